using System.Text.Json;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Reporting.Output;

/// <summary>A model's area rows as features, with the boundaries at their full detail.</summary>
internal static class ResultMap
{
    public const string FileName = "estimates.geojson";

    public static void Write(Stream stream, AnalysisOutcome analysis, AreaMap map)
    {
        var shapes = map.Shapes.ToLookup(shape => shape.Area);
        var columns = TableSchema.Of(typeof(SaeEstimateRow)).Columns.Where(column => column.Name != "name").ToList();
        string[] names = ["name", .. columns.Select(column => column.Name)];

        using var json = new Utf8JsonWriter(stream, JsonTable.Options with { Indented = false });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        if (!map.Geographic) json.WriteString("note", "Coordinates are in the projection of the study's boundary file.");
        json.WriteStartArray("features");
        foreach (var row in analysis.Rows<SaeEstimateRow>().Where(row => row.Level == Level.Area))
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WritePropertyName("properties");
            JsonTable.WriteRow(json, names, [analysis.AreaName(row.Id), .. columns.Select(column => column.ValueOf(row))]);
            json.WritePropertyName("geometry");
            WriteGeometry(json, [.. shapes[row.Id].SelectMany(shape => shape.Polygons)]);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteGeometry(Utf8JsonWriter json, double[][][] polygons)
    {
        if (polygons.Length == 0)
        {
            json.WriteNullValue();
            return;
        }
        json.WriteStartObject();
        json.WriteString("type", "MultiPolygon");
        json.WriteStartArray("coordinates");
        foreach (var polygon in polygons)
        {
            json.WriteStartArray();
            for (var i = 0; i < polygon.Length; i++)
                WriteRing(json, polygon[i], anticlockwise: i == 0);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    // RFC 7946 winds shells anticlockwise and holes clockwise; shapefiles do the opposite.
    private static void WriteRing(Utf8JsonWriter json, double[] ring, bool anticlockwise)
    {
        var twiceArea = 0.0;
        for (var i = 2; i < ring.Length; i += 2)
            twiceArea += (ring[i - 2] - ring[i]) * (ring[i - 1] + ring[i + 1]);

        json.WriteStartArray();
        for (var i = 0; i < ring.Length; i += 2)
        {
            var at = twiceArea > 0 == anticlockwise ? i : ring.Length - 2 - i;
            json.WriteStartArray();
            json.WriteNumberValue(ring[at]);
            json.WriteNumberValue(ring[at + 1]);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }
}

using System.Text;
using System.Text.Json;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats.Maps;

/// <summary>Reads a FeatureCollection one feature at a time, and accepts rings that a strict reader would refuse.</summary>
internal sealed class GeoJson(string file)
{
    private const string FormatRemedy = "Export the boundaries as a GeoJSON FeatureCollection, or as a shapefile.";

    private readonly List<MapFeature> features = [];
    private long points;

    public static List<MapFeature> Read(byte[] bytes, string file, Encoding? fallback)
    {
        // Spaces, a byte-order mark and the zeros of UTF-16 may come before the brace.
        if (!bytes.AsSpan(0, Math.Min(bytes.Length, 1024)).Contains((byte)'{') || bytes.AsSpan().StartsWith("SQLite"u8))
            throw new InputException(file, null, "This is neither GeoJSON nor a shapefile.", FormatRemedy);
        var text = EncodedText.Detect(bytes, fallback, file);
        // Python and GDAL write a missing number as NaN, which is not JSON.
        var isPlain = text.Encoding is UTF8Encoding && text.Bytes.AsSpan().IndexOf("NaN"u8) < 0
            && text.Bytes.AsSpan().IndexOf("Infinity"u8) < 0;
        var reader = new Utf8JsonReader(
            isPlain ? text.Bytes : WithoutNonNumbers(Encoding.Convert(text.Encoding, Encoding.UTF8, [.. text.Bytes])),
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = (int)Limits.Nesting.Most,
            });
        var collection = new GeoJson(file);
        try
        {
            collection.ReadRoot(ref reader);
        }
        catch (JsonException error)
        {
            var line = (int?)error.LineNumber + 1;
            throw error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? new InputException(Limits.Nesting.Exceeded(file, FormatRemedy, line))
                : new InputException(file, line, "This is not valid JSON, or it ends too soon.", FormatRemedy);
        }
        catch (InvalidOperationException)
        {
            throw new InputException(file, null, "This is not valid JSON: a name holds half a character.", FormatRemedy);
        }
        return collection.features.Count > 0
            ? collection.features
            : throw new InputException(file, null, "There is no list of features here. TopoJSON cannot be read.", FormatRemedy);
    }

    /// <summary>Overwrites each NaN and Infinity that is outside quotes with an empty text of the same length.</summary>
    private static byte[] WithoutNonNumbers(byte[] json)
    {
        var inQuotes = false;
        for (var at = 0; at < json.Length; at += inQuotes && json[at] == '\\' ? 2 : 1)
        {
            inQuotes ^= json[at] == '"';
            var rest = json.AsSpan(at);
            var length = inQuotes
                ? 0
                : rest.StartsWith("NaN"u8) ? 3 : rest.StartsWith("Infinity"u8) ? 8 : rest.StartsWith("-Infinity"u8) ? 9 : 0;
            if (length == 0)
                continue;
            rest[..length].Fill((byte)' ');
            rest[..2].Fill((byte)'"');
            at += length - 1;
        }
        return json;
    }

    /// <summary>Null for a value that can be no id. Text that cannot be decoded is one, and must not fail the file.</summary>
    private static string? TextOf(Func<string?> read)
    {
        try
        {
            return read() is { } text && Spelling.Clean(text) is not "" and var clean ? clean : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static string? IdIn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => TextOf(value.GetString),
        JsonValueKind.Number => Cell.FormatId(value.GetRawText()),
        _ => null,
    };

    private static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    private void ReadRoot(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            if (reader is not { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } || !reader.ValueTextEquals("features"u8))
                continue;
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartArray)
                continue;
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                Limits.MapFeatures.Check(features.Count + 1, file, "Keep only the features that are areas.");
                using var feature = JsonDocument.ParseValue(ref reader);
                features.Add(FeatureOf(feature.RootElement));
            }
        }
    }

    private MapFeature FeatureOf(JsonElement feature)
    {
        var properties = new Dictionary<string, string>();
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } all)
        {
            foreach (var property in all.EnumerateObject())
            {
                if (IdIn(property.Value) is { } value && TextOf(() => property.Name) is { } name)
                    properties[name] = value;
            }
        }
        if (IdIn(Member(feature, "id")) is { } id)
            properties.TryAdd("id", id);
        return new MapFeature(properties, [.. PolygonsOf(Member(feature, "geometry")).Where(polygon => polygon.Length > 0)]);
    }

    private IEnumerable<double[][]> PolygonsOf(JsonElement geometry) => IdIn(Member(geometry, "type")) switch
    {
        "Polygon" => [PolygonOf(Member(geometry, "coordinates"))],
        "MultiPolygon" => Items(Member(geometry, "coordinates")).Select(PolygonOf),
        "GeometryCollection" => Items(Member(geometry, "geometries")).SelectMany(PolygonsOf),
        _ => [],
    };

    private double[][] PolygonOf(JsonElement rings) =>
        Items(rings).Select(RingOf).ToList() is [not null, ..] closed ? [.. closed.OfType<double[]>()] : [];

    private double[]? RingOf(JsonElement positions)
    {
        var (items, at) = (Items(positions), 0);
        Limits.MapPoints.Check(points += positions.GetArrayLength(), file, MapFile.SimplifyRemedy);
        var ring = new double[2 * positions.GetArrayLength()];
        foreach (var position in items)
        {
            var coordinates = Items(position);
            for (var axis = 0; axis < 2; axis++, at++)
            {
                if (!coordinates.MoveNext() || coordinates.Current.ValueKind != JsonValueKind.Number
                    || !coordinates.Current.TryGetDouble(out ring[at]) || !Ring.IsCoordinate(ring[at]))
                {
                    throw BadCoordinates();
                }
            }
        }
        return Ring.Close(ring);
    }

    private JsonElement.ArrayEnumerator Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray() : throw BadCoordinates();

    private InputException BadCoordinates() =>
        new(file, null, $"The coordinates of feature {features.Count + 1} are not those of a polygon.", FormatRemedy);
}

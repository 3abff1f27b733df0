using System.Security.Cryptography;
using System.Text;
using HivPipeline.Formats.Tables;
using HivPipeline.Formats.Text;
using NetTopologySuite.Index.Strtree;

namespace HivPipeline.Formats.Maps;

/// <summary>The polygons of a .shp file, after ESRI's Shapefile Technical Description, with the attributes of its .dbf.</summary>
internal static class Shapefile
{
    private const int NullShape = 0, Polygon = 5, PolygonZ = 15, PolygonM = 25;

    public static bool IsShapefile(ReadOnlySpan<byte> bytes) => bytes is [0, 0, 0x27, 0x0A, ..];

    public static MapFile Read(IStudyFiles files, StudyPath path, byte[] shp, string name, Encoding? fallback)
    {
        byte[]? Beside(string extension) =>
            files.Sidecar(path, extension) is { } sidecar ? files.TryRead(sidecar, Limits.FileBytes) : null;
        string TextBeside(string extension) => Spelling.Clean(EncodedText.Decode(Beside(extension), null));

        var dbf = Beside(".dbf") ?? throw new InputException(
            name,
            null,
            $"The shapefile's table, {Path.ChangeExtension(path.Name, ".dbf")}, is missing.",
            "Put it beside the .shp file.");
        var shapes = ReadShapes(new ByteCursor(shp, name, "shapefile"));
        var file = new ByteCursor(dbf, name, "shapefile's .dbf table");
        var table = new DbfTable(file, DbfTable.StatedEncoding(files, path) ?? fallback);
        if (table.Records != shapes.Count)
            throw file.Damaged($"it has {Spelling.Count(table.Records, "row")} for {Spelling.Count(shapes.Count, "shape")}");

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(shp);
        hash.AppendData(dbf);
        return new MapFile(
            name,
            Convert.ToHexStringLower(hash.GetCurrentHash()),
            [.. table.RowNumbers.Select(number => new MapFeature(table.Attributes(number), shapes[number - 1]))],
            Projected: TextBeside(".prj").StartsWith("PROJ", StringComparison.OrdinalIgnoreCase));
    }

    private static List<double[][][]> ReadShapes(ByteCursor file)
    {
        // Lengths are big-endian and count 16-bit words; everything else is little-endian.
        long Length(ByteCursor from) => 2 * ByteCursor.Signed(from.Read(4), bigEndian: true);
        file.Skip(24);
        var length = Length(file);
        file.Skip(4);
        if (file.Int32() is not (Polygon or PolygonZ or PolygonM))
        {
            throw new InputException(
                file.File, null, "The shapefile holds points or lines.", "Use the one that holds the areas as polygons.");
        }
        file.Skip(64);

        var (records, shapes, points) = (file.Part(length - file.Position), new List<double[][][]>(), 0L);
        while (records.Left > 0)
        {
            records.Skip(4);
            var rings = ReadRings(records.Part(Length(records)));
            Limits.MapPoints.Check(points += rings.Sum(ring => ring.Length / 2), file.File, MapFile.SimplifyRemedy);
            Limits.MapFeatures.Check(shapes.Count + 1, file.File, "Keep only the features that are areas.");
            shapes.Add(IntoPolygons(rings));
        }
        return shapes;
    }

    private static List<double[]> ReadRings(ByteCursor record)
    {
        var type = record.Int32();
        if (type is not (Polygon or PolygonZ or PolygonM))
            return type == NullShape ? [] : throw record.Damaged("a shape has an unknown type");
        record.Skip(32);
        var (parts, points) = (record.Count(4), record.Count(16));
        int[] starts = [.. Enumerable.Range(0, parts).Select(_ => record.Int32()), points];
        var rings = new List<double[]>();
        for (var part = 0; part < parts; part++)
        {
            if (starts[0] != 0 || starts[part + 1] < starts[part] || starts[part + 1] > points)
                throw record.Damaged("a shape's rings are out of order");
            var ring = new double[2 * (starts[part + 1] - starts[part])];
            for (var i = 0; i < ring.Length; i++)
            {
                ring[i] = record.Double() is var value && Ring.IsCoordinate(value)
                    ? value
                    : throw record.Damaged("a coordinate is impossible");
            }
            if (Ring.Close(ring) is { } closed)
                rings.Add(closed);
        }
        return rings;
    }

    /// <summary>
    /// Shells wind clockwise and holes the other way, but a "hole" that lies in no shell is a shell wound wrongly.
    /// </summary>
    private static double[][][] IntoPolygons(List<double[]> rings)
    {
        if (rings.Count == 1)
            return [[rings[0]]];
        var byWinding = rings.ToLookup(Ring.IsClockwise);
        var polygons = byWinding[true].Select(shell => new List<double[]> { shell }).ToList();
        var index = new STRtree<(List<double[]> Polygon, NetTopologySuite.Geometries.Envelope Box)>();
        foreach (var polygon in polygons)
            index.Insert(Ring.Envelope(polygon[0]), (polygon, Ring.Envelope(polygon[0])));
        foreach (var ring in byWinding[false])
        {
            // A hole may touch its shell at a corner, so the middle of an edge is tested.
            var (box, x, y) = (Ring.Envelope(ring), (ring[0] + ring[2]) / 2, (ring[1] + ring[3]) / 2);
            var around = index.Query(box).Where(shell => shell.Box.Contains(box) && Ring.Contains(shell.Polygon[0], x, y));
            if (around.OrderBy(shell => shell.Box.Area).FirstOrDefault().Polygon is { } owner)
                owner.Add(ring);
            else
                polygons.Add([ring]);
        }
        return [.. polygons.Select(polygon => polygon.ToArray())];
    }
}

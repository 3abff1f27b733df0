using System.Text;

namespace HivPipeline.Formats.Maps;

/// <param name="Properties">As text, without the empty ones.</param>
/// <param name="Polygons">Each a shell and its holes, as <see cref="Ring"/> holds them. Points and lines give none.</param>
internal sealed record MapFeature(IReadOnlyDictionary<string, string> Properties, double[][][] Polygons);

/// <summary>The features of a GeoJSON file or a shapefile, either of which may be zipped.</summary>
/// <param name="Sha256">For a loose shapefile, of its .shp followed by its .dbf.</param>
/// <param name="Projected">Whether the file says that its coordinates are projected.</param>
internal sealed record MapFile(string File, string Sha256, IReadOnlyList<MapFeature> Features, bool Projected = false)
{
    public const string SimplifyRemedy = "Simplify the boundaries, for example with mapshaper or QGIS.";

    public IReadOnlyList<string> Properties { get; } = [.. Features.SelectMany(feature => feature.Properties.Keys).Distinct()];

    /// <summary>Many files do not say, or say wrongly, so the coordinates must also be possible as degrees.</summary>
    public bool Geographic => !Projected && Features.SelectMany(feature => feature.Polygons).All(polygon =>
        Ring.Envelope(polygon[0]) is { MinX: >= -181, MaxX: <= 361, MinY: >= -91, MaxY: <= 91 });

    public static MapFile Read(IStudyFiles files, StudyPath path, Encoding? fallback)
    {
        var bytes = files.Read(path, Limits.FileBytes);
        if (!ZipFiles.IsZip(bytes))
            return Parse(files, path, bytes, path.File, fallback);
        using var zip = new ZipFiles(bytes, path.File);
        var inner = new StudyPath(zip.Choose(path.Sheet, [".shp", ".geojson", ".json"]), null);
        return Parse(zip, inner, zip.Read(inner, Limits.UnzippedBytes), path.ToString(), fallback) with
        {
            Sha256 = StudyFiles.Sha256(bytes),
        };
    }

    private static MapFile Parse(IStudyFiles files, StudyPath path, byte[] bytes, string name, Encoding? fallback) =>
        Shapefile.IsShapefile(bytes)
            ? Shapefile.Read(files, path, bytes, name, fallback)
            : new MapFile(name, StudyFiles.Sha256(bytes), GeoJson.Read(bytes, name, fallback));
}

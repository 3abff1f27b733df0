using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Maps;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>A table or a map that a study can name.</summary>
/// <param name="Path">With any <c>#sheet</c>.</param>
/// <param name="Size">Its rows or features.</param>
/// <param name="Names">Its columns or properties.</param>
internal sealed record FileContent(string Path, bool IsMap, int Size, IReadOnlyList<string> Names);

/// <summary>What the form shows of an uploaded file, which is none of its values.</summary>
/// <param name="Problem">Why nothing could be read from it.</param>
internal sealed record DraftFile(string Path, IReadOnlyList<FileContent> Contents, Problem? Problem)
{
    private const int MostParts = 50;

    private static readonly string[] Maps = [".shp", ".geojson", ".json"];
    private static readonly string[] Sidecars = [".prj", ".cpg", ".shx", ".sbn", ".sbx", ".qix", ".qmd", ".xml"];

    public static DraftFile Of(IStudyFiles files, string path)
    {
        var extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        if (Sidecars.Contains(extension)) return new(path, [], null);

        var (reader, problems) = (new TableReader(files), new Problems());
        List<FileContent> contents = [];
        foreach (var part in Maps.Contains(extension) ? [] : reader.TablesIn(path).Take(MostParts))
        {
            if (reader.Read(part, ReadOptions.Detect, [], problems) is { } table)
                contents.Add(new(part, IsMap: false, table.RowCount, [.. table.Names.Where(name => name.Length > 0)]));
        }
        if ((extension == ".zip" || Maps.Contains(extension)) && MapIn(files, path, problems) is { } map)
            contents.Insert(0, map);
        return new(path, contents, contents.Count == 0 && problems.ToList() is [var first, ..] ? first : null);
    }

    /// <summary>Null for points, such as a survey's clusters, of which only the table is of use.</summary>
    private static FileContent? MapIn(IStudyFiles files, string path, Problems problems)
    {
        try
        {
            var map = MapFile.Read(files, new StudyPath(path, null), fallback: null);
            return map.Features.Any(feature => feature.Polygons.Length > 0)
                ? new(path, IsMap: true, map.Features.Count, map.Properties)
                : null;
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
            return null;
        }
    }
}

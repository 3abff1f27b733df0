using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Areas;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Reads <c>neighbours</c>, <c>extra_neighbours</c> and <c>boundaries</c>.</summary>
internal static class MapReader
{
    /// <summary>The links between areas, where the study gives any. They also serve Moran's I of an independent model.</summary>
    public static AreaLink[]? Read(AnalysisReading reading, AreaRows data, bool needsLinks)
    {
        var boundaries = reading.Keys.Text("boundaries") is { } path ? ReadBoundaries(reading, path, data) : null;
        if (reading.Keys.Has("extra_neighbours") && !reading.Keys.Mentions("boundaries") && !reading.Keys.Mentions("neighbours"))
        {
            reading.Keys.Refuse(
                "extra_neighbours", "There are no neighbours to add these to.", "Set `boundaries`, or call this `neighbours`.");
        }

        // A map of the whole country still serves a model of the part that `where` keeps.
        var areas = new AreaNames([.. data.Ids, .. data.FilteredOut.Names]);
        bool IsKept(AreaLink link) => link.From < data.Ids.Length && link.To < data.Ids.Length;
        var extra = ReadTable(reading, "extra_neighbours") is { } more
            ? NeighbourFile.Links(more, areas, reading.Problems)?.FindAll(IsKept)
            : null;
        if (reading.Keys.Has("neighbours"))
        {
            return ReadTable(reading, "neighbours") is { } table
                ? NeighbourFile.Read(table, areas, reading.Problems, extra)?.Where(IsKept).ToArray()
                : null;
        }
        return boundaries is not null && (needsLinks || boundaries.AreasWithoutShape.Count == 0)
            ? boundaries.Links(reading.Problems, extra)
            : null;
    }

    private static Boundaries? ReadBoundaries(AnalysisReading reading, string path, AreaRows data)
    {
        var id = reading.Keys.List("boundary_id") is [_, ..] properties ? properties : null;
        var boundaries = Boundaries.Read(reading.Tables.Files, path, id, data.Names, reading.Options, reading.Problems);
        if (boundaries is null) return null;
        reading.Map = boundaries.Map;
        reading.Keys.Settings["boundary_id"] = string.Join(", ", boundaries.IdProperties);
        var used = boundaries.Map.Shapes.Count;
        Dictionary<string, int> leftOut = used < boundaries.Features
            ? new() { ["not an area of the model"] = boundaries.Features - used }
            : [];
        reading.Files.Add(new FileUse("boundaries", boundaries.File, boundaries.Sha256, boundaries.Features, used, leftOut));
        return boundaries;
    }

    private static Table? ReadTable(AnalysisReading reading, string key)
    {
        if (reading.Keys.Text(key) is not { } path
            || reading.Tables.Read(path, reading.Options with { HeaderRow = null }, [], reading.Problems) is not { } table)
            return null;
        reading.Files.Add(
            new FileUse(key, table.File, table.Sha256, table.RowCount, table.RowCount, new Dictionary<string, int>()));
        return table;
    }
}

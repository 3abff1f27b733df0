using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Areas;

/// <summary>Reads which areas are neighbours from a table of pairs, or from a square matrix labelled by area.</summary>
internal static class NeighbourFile
{
    /// <summary>The links between places in <paramref name="areas"/>, sorted; null after a problem.</summary>
    /// <param name="extra">See <see cref="Finish"/>.</param>
    public static AreaLink[]? Read(Table table, AreaNames areas, Problems problems, IEnumerable<AreaLink>? extra = null) =>
        Links(table, areas, problems) is { } links ? Finish(links, extra, areas, table.File, problems) : null;

    /// <summary>The links as the table lists them, which need not reach every area; null after a problem.</summary>
    public static List<AreaLink>? Links(Table table, AreaNames areas, Problems problems)
    {
        var before = problems.Count;
        try
        {
            var links = NeighbourMatrix.Find(table, areas)?.Links(problems)
                ?? new NeighbourPairs(table, areas, problems).Links();
            if (problems.Count > before)
                return null;
            if (links.RemoveAll(link => link.From == link.To) > 0)
            {
                problems.Warn(Warning.Safe(
                    "own-neighbour",
                    $"{table.File} makes some areas their own neighbours; those links were left out.",
                    $"Remove them from the file."));
            }
            return links;
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
            return null;
        }
    }

    /// <summary>Sorts links, counts a repeat once, and warns of islands. Null, after a problem, if every area is one.</summary>
    /// <param name="extra">Links to add, where the two areas are not yet linked.</param>
    public static AreaLink[]? Finish(
        IEnumerable<AreaLink> links, IEnumerable<AreaLink>? extra, AreaNames areas, string file, Problems problems)
    {
        static long Pair(AreaLink link) => ((long)link.From << 32) + link.To;
        AreaLink[] sorted = [.. links.Concat(extra ?? []).DistinctBy(link => (link.From, link.To)).OrderBy(Pair)];
        if (sorted.Length == 0)
        {
            problems.Add(
                file,
                null,
                null,
                "No two areas are neighbours.",
                "Check that this is the right file, or use `effects: independent`.");
            return null;
        }
        var linked = sorted.Select(link => link.From).ToHashSet();
        if (areas.Names.Where((_, area) => !linked.Contains(area)).ToList() is [_, ..] islands)
        {
            problems.Warn(Warning.Safe(
                "islands",
                $"{file} gives no neighbour to {Spelling.List(islands)}.",
                $"Nothing is needed for a true island. Otherwise list its pairs in a file under `extra_neighbours`."));
        }
        return sorted;
    }

    public static string NoSuchArea(string name, AreaNames areas) =>
        $"{Spelling.Quote(name)} is not an area of the analysis.{areas.Suggest(name)}";

    public const string NoSuchAreaRemedy = "Spell it as the data does, or add the area to the data.";

    public static bool HoldsNumbers(Column column) => column.Values.Any(cell => WrittenNumber.Parse(cell.Text).IsNumber);

    /// <summary>By row. Yes and TRUE are 1, no and FALSE are 0, and an empty or refused cell is NaN.</summary>
    public static double[] Weights(Column column, int[] rows, bool required, Problems problems)
    {
        var marks = column.YesNo();
        int[] unmarked = [.. Enumerable.Range(0, rows.Length).Where(i => marks[column.Codes[rows[i]]] is null)];
        var weights = Array.ConvertAll(rows, row => marks[column.Codes[row]] == true ? 1.0 : 0);
        foreach (var (i, weight) in unmarked.Zip(column.Numbers(Array.ConvertAll(unmarked, i => rows[i]), problems, required)))
        {
            weights[i] = weight < 0 ? double.NaN : weight;
            if (weight < 0)
                problems.Add(column.ProblemAt(rows[i], $"The weight {Cell.Format(weight)} is negative.", "Use 0 for no link."));
        }
        return weights;
    }
}

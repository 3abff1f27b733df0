using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Areas;

/// <summary>Reads which areas are neighbours from a table of pairs, or from a square matrix labelled by area.</summary>
internal static class NeighbourFile
{
    /// <summary>The links between places in <paramref name="areas"/>, sorted; null after a problem.</summary>
    public static AreaLink[]? Read(Table table, AreaNames areas, Problems problems)
    {
        var before = problems.Count;
        try
        {
            var links = NeighbourMatrix.Find(table, areas)?.Links(problems) ?? FromPairs(table, areas, problems);
            if (problems.Count > before)
                return null;
            if (links.RemoveAll(link => link.From == link.To) > 0)
            {
                problems.Warn(Warning.Safe(
                    "own-neighbour",
                    $"{table.File} makes some areas their own neighbours; those links were left out.",
                    $"Remove them from the file."));
            }
            return Finish(links, areas, table.File, problems);
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
            return null;
        }
    }

    /// <summary>Sorts links, counts a repeat once, and warns of islands. Null, after a problem, if every area is one.</summary>
    public static AreaLink[]? Finish(IEnumerable<AreaLink> links, AreaNames areas, string file, Problems problems)
    {
        AreaLink[] sorted = [.. links.Distinct().OrderBy(link => ((long)link.From << 32) + link.To)];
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
                $"Nothing is needed for a true island. Otherwise list its neighbours in a `neighbours` file."));
        }
        return sorted;
    }

    public static string NoSuchArea(string name, AreaNames areas) =>
        $"{Spelling.Quote(name)} is not an area of the analysis.{areas.Suggest(name)}";

    public const string NoSuchAreaRemedy = "Spell it as the data does, or add the area to the data.";

    public static bool HoldsNumbers(Column column) => column.Values.Any(cell => WrittenNumber.Parse(cell.Text).IsNumber);

    private static List<AreaLink> FromPairs(Table table, AreaNames areas, Problems problems)
    {
        Limits.Links.Check(2L * table.RowCount, table.File, "List each pair once.");
        Limits.Cells.Check((long)table.RowCount * table.Names.Count, table.File, "Keep only the two columns of areas.");
        // Row numbers, as R writes them, have no heading.
        var columns = table.ColumnsAt([.. Enumerable.Range(0, table.Names.Count).Where(place => table.Names[place] != "")]);
        var count = columns.Length;
        // Names and remarks may stand beside the pairs. Numbers may not: they could be weights, or say which pairs touch.
        if (count > 2)
        {
            columns = Array.FindAll(columns, column =>
                column.Values.Any(cell => areas.IndexOf(cell) >= 0) || HoldsNumbers(column));
        }
        if (columns.Length != 2)
        {
            throw new InputException(
                table.File,
                null,
                $"This is neither a list of pairs nor a matrix: it has {Spelling.Count(count, "column")}, "
                + "and none of them lists the areas that head the others.",
                "Give two columns of areas under a header, or a square matrix with the same areas along its top and its side.");
        }

        var links = new List<AreaLink>();
        void Link(int a, int b) => links.AddRange(a >= 0 && b >= 0 ? [new AreaLink(a, b, 1), new AreaLink(b, a, 1)] : []);
        // A header of two areas is the first pair of a file that has none.
        var (first, second) = (areas.IndexOf(columns[0].Name), areas.IndexOf(columns[1].Name));
        if (first >= 0 != second >= 0)
            problems.Add(table.File, null, null, NoSuchArea(columns[first < 0 ? 0 : 1].Name, areas), NoSuchAreaRemedy);
        Link(first, second);
        foreach (var (a, b) in AreasIn(columns[0], areas, problems).Zip(AreasIn(columns[1], areas, problems)))
            Link(a, b);
        return links;
    }

    /// <summary>By row, the area or -1. An empty cell is how a list shows an island.</summary>
    private static int[] AreasIn(Column column, AreaNames areas, Problems problems)
    {
        int[] areaOfCode = [.. column.Values.Select(areas.IndexOf)];
        var reported = new bool[areaOfCode.Length];
        var found = new int[column.Codes.Length];
        for (var row = 0; row < found.Length; row++)
        {
            var code = column.Codes[row];
            found[row] = areaOfCode[code];
            if (found[row] >= 0 || reported[code] || column[row].IsMissing)
                continue;
            reported[code] = true;
            problems.Add(column.ProblemAt(row, NoSuchArea(column[row].Name, areas), NoSuchAreaRemedy));
        }
        return found;
    }
}

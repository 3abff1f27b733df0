using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Formats.Areas;

/// <summary>A list of pairs of areas. A further column may give each pair's weight, or say whether it is a link at all.</summary>
internal sealed class NeighbourPairs(Table table, AreaNames areas, Problems problems)
{
    private static readonly string[] WeightHeadings = ["weight", "weights", "w", "wij", "poids", "peso", "pesos"];

    private static readonly string[] MarkHeadings =
    [
        .. ("adjacent adjacency neighbour neighbours neighbor neighbors isneighbour isneighbor touch touches link linked "
            + "contiguous connected voisin voisins vizinho vizinhos vecino vecinos adjacente adyacente").Split(' '),
    ];

    /// <summary>ArcGIS's row numbers and measures of the shared border. R's row numbers have no heading.</summary>
    private static readonly string[] IdleHeadings = ["", "oid", "objectid", "fid", "rowid", "field1", "length", "nodecount"];

    public List<AreaLink> Links()
    {
        Limits.Links.Check(table.RowCount, table.File, "Keep only the links between near areas.");
        Limits.Cells.Check((long)table.RowCount * table.Names.Count, table.File, "Keep only the two columns of areas.");
        List<Column> columns =
            [.. table.ColumnsAt([.. Enumerable.Range(0, table.Names.Count).Where(place => table.Names[place] != "")])];
        var weights = Take(columns, column => IsHeaded(column, WeightHeadings));
        var marks = Take(columns, column => IsHeaded(column, MarkHeadings) && (!NamesAreas(column) || IsYesNo(column)));
        while (Take(columns, column => IsHeaded(column, IdleHeadings)) is not null)
        {
        }
        var (from, to) = Sides(columns);

        var rows = table.AllRows();
        var strengths = weights is null ? Array.ConvertAll(rows, _ => 1.0) : NeighbourFile.Weights(weights, rows, true, problems);
        foreach (var row in marks is null ? [] : Unlinked(marks))
            strengths[row] = 0;

        // A header of two areas is the first pair of a file that has none.
        var (first, second) = (areas.IndexOf(from.Name), areas.IndexOf(to.Name));
        if (first >= 0 != second >= 0)
        {
            problems.Add(
                table.File, null, null, NeighbourFile.NoSuchArea((first < 0 ? from : to).Name, areas),
                NeighbourFile.NoSuchAreaRemedy);
        }
        var listed = first >= 0 && second >= 0 ? new Dictionary<(int, int), double> { [(first, second)] = 1 } : [];
        foreach (var (row, pair) in AreasIn(from).Zip(AreasIn(to)).Index())
        {
            if (pair.First < 0 || pair.Second < 0 || double.IsNaN(strengths[row])) continue;
            if (!listed.TryAdd(pair, strengths[row]) && listed[pair] != strengths[row])
                problems.Add(from.ProblemAt(row, "An earlier row says otherwise of this pair.", "Keep one of the two rows."));
        }
        return BothWays(listed, asGiven: weights is not null);
    }

    /// <summary>Weights that are given for both directions of any pair are used as they stand, as a matrix's are.</summary>
    private List<AreaLink> BothWays(Dictionary<(int From, int To), double> listed, bool asGiven)
    {
        asGiven &= listed.Keys.Any(pair => pair.From != pair.To && listed.ContainsKey((pair.To, pair.From)));
        List<AreaLink> links = [];
        foreach (var ((a, b), weight) in listed.Where(pair => pair.Value > 0))
        {
            links.Add(new AreaLink(a, b, weight));
            if (!asGiven && !listed.ContainsKey((b, a))) links.Add(new AreaLink(b, a, weight));
        }
        Limits.Links.Check(links.Count, table.File, "Keep only the links between near areas.");
        return links;
    }

    /// <summary>Removes the first column that fits, unless only the two sides are left.</summary>
    private static Column? Take(List<Column> columns, Predicate<Column> fits)
    {
        var found = columns.Count > 2 ? columns.Find(fits) : null;
        if (found is not null) columns.Remove(found);
        return found;
    }

    private static bool IsHeaded(Column column, string[] headings) => headings.Contains(Spelling.Letters(column.Name));

    private static bool IsYesNo(Column column) =>
        column.YesNo().Zip(column.Values).All(each => each.First is not null || each.Second.IsMissing);

    private bool NamesAreas(Column column) => column.Values.Any(cell => areas.IndexOf(cell) >= 0);

    /// <summary>Names and remarks may stand beside the pairs. Numbers and noes may not, as they could mean anything.</summary>
    private (Column From, Column To) Sides(List<Column> columns)
    {
        if (columns is [var first, var second]) return (first, second);
        var sides = columns.FindAll(NamesAreas);
        if (sides is not [var from, var to])
        {
            throw new InputException(
                table.File,
                null,
                $"This is neither a list of pairs nor a matrix: it has {Spelling.Count(columns.Count, "column")}, "
                + "and none of them lists the areas that head the others.",
                "Give two columns of areas under a header, or a square matrix with the same areas along its top and its side.");
        }
        if (columns.Except(sides).FirstOrDefault(column => NeighbourFile.HoldsNumbers(column) || column.YesNo().Contains(false))
            is { } unclear)
        {
            throw new InputException(new(
                table.File,
                null,
                unclear.Name,
                "It is unclear what this column says of the pairs.",
                "Head it `weight` if it holds their weights, or `adjacent` if it says which are neighbours, or else remove it."));
        }
        return (from, to);
    }

    private List<int> Unlinked(Column marks)
    {
        var meaning = marks.YesNo();
        foreach (var row in table.AllRows().Where(row => meaning[marks.Codes[row]] is null))
        {
            problems.Add(marks.ProblemAt(
                row, $"{Spelling.Quote(marks[row].Name)} does not say whether the two are neighbours.", "Write yes or no."));
        }
        return [.. table.AllRows().Where(row => meaning[marks.Codes[row]] == false)];
    }

    /// <summary>By row, the area or -1. An empty cell is how a list shows an island.</summary>
    private int[] AreasIn(Column column)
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
            problems.Add(
                column.ProblemAt(row, NeighbourFile.NoSuchArea(column[row].Name, areas), NeighbourFile.NoSuchAreaRemedy));
        }
        return found;
    }
}

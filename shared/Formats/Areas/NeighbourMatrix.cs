using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Formats.Areas;

/// <summary>A square matrix of weights, matched by its labels, and used as given.</summary>
/// <param name="labelsAt">The place of the column of row labels.</param>
/// <param name="headings">By column, the area that its heading stands for.</param>
/// <param name="byPosition">Whether the columns are only numbered, and so taken to be in the order of the rows.</param>
internal sealed class NeighbourMatrix(
    Table table, int labelsAt, IReadOnlyList<string> headings, AreaNames areas, bool byPosition = false)
{
    private const int LeadingColumnsSearched = 12;
    private const string SquareRemedy = "Give every area one row and one column.";

    /// <summary>Null unless a leading column mostly holds the names that head the columns after it.</summary>
    public static NeighbourMatrix? Find(Table table, AreaNames areas)
    {
        if (FromR(table, areas) is { } written) return written;
        var leading = table.ColumnsAt([.. Enumerable.Range(0, Math.Clamp(table.Names.Count - 2, 0, LeadingColumnsSearched))]);
        var best = new List<(int Place, List<string> Labels)>();
        var most = Math.Max(1, table.RowCount / 2);
        foreach (var (place, column) in leading.Index())
        {
            var headings = table.Names.Skip(place + 1).Where(name => name != "").Select(AreaNames.Key).ToHashSet();
            var labels = table.AllRows().Select(row => AreaNames.Key(column[row].Name)).ToList();
            var shared = labels.Distinct().Count(headings.Contains);
            if (shared > most)
                (best, most) = ([(place, labels)], shared);
            else if (shared == most && best.Count > 0 && !labels.SequenceEqual(best[0].Labels))
                best.Add((place, labels));
        }
        return best switch
        {
            [] => null,
            [var only] => new NeighbourMatrix(table, only.Place, table.Names, areas),
            _ => throw new InputException(
                table.File,
                null,
                $"Columns {best[0].Place + 1} and {best[1].Place + 1} could each be the labels of the rows, and they disagree.",
                "Delete the one that only numbers the rows."),
        };
    }

    /// <summary>R heads a matrix's columns V1 to Vn, or with its rows' names made fit for variables: X101, Nkhata.Bay.</summary>
    private static NeighbourMatrix? FromR(Table table, AreaNames areas)
    {
        bool IsNumbered(int from) =>
            "VX".Any(letter => table.Names.Skip(from).Index().All(h => h.Item == $"{letter}{h.Index + 1}"));
        if (table.Names.Count == table.RowCount && table.RowCount > 2 && IsNumbered(0))
        {
            throw new InputException(
                table.File, null, "The matrix does not say which area each row is.",
                "Put the areas' ids in a first column: in R, set the matrix's rownames and write them too.");
        }
        if (table.Names.Count != table.RowCount + 1 || table.RowCount < 2) return null;

        var column = table.ColumnsAt([0])[0];
        string[] labels = [.. table.AllRows().Select(row => column[row].Name)];
        var byVariable = labels.ToLookup(label =>
            (label is [var first, ..] && char.IsLetter(first) ? "" : "X")
            + string.Concat(label.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.')));
        return table.Names.Skip(1).All(name => byVariable[name].Count() == 1)
            ? new NeighbourMatrix(table, 0, ["", .. table.Names.Skip(1).Select(name => byVariable[name].Single())], areas)
            : IsNumbered(1) ? new NeighbourMatrix(table, 0, ["", .. labels], areas, byPosition: true)
            : null;
    }

    public List<AreaLink> Links(Problems problems)
    {
        Limits.Cells.Check((long)table.RowCount * table.Names.Count, table.File, "List the neighbours as pairs instead.");
        var labels = table.ColumnsAt([.. Enumerable.Range(labelsAt, table.Names.Count - labelsAt)])[0];
        var before = problems.Count;
        var rowOfArea = RowOfEachArea(labels, problems);
        if (problems.Count > before) return [];
        var placeOfArea = PlaceOfEachArea(problems);
        foreach (var (area, row) in rowOfArea.Where(pair => !placeOfArea.ContainsKey(pair.Key)))
            problems.Add(labels.ProblemAt(row, $"{Spelling.Quote(areas.Names[area])} has a row but no column.", SquareRemedy));
        foreach (var area in placeOfArea.Keys.Where(area => !rowOfArea.ContainsKey(area)))
            problems.Add(table.File, null, null, $"{Spelling.Quote(areas.Names[area])} has a column but no row.", SquareRemedy);

        var links = new List<AreaLink>();
        var (fromAreas, rows) = (rowOfArea.Keys.ToArray(), rowOfArea.Values.ToArray());
        foreach (var (to, column) in placeOfArea.Keys.Zip(table.ColumnsAt([.. placeOfArea.Values])))
        {
            // An empty cell, which is NaN here, is no link.
            foreach (var (i, weight) in NeighbourFile.Weights(column, rows, required: false, problems).Index())
            {
                if (weight > 0) links.Add(new AreaLink(fromAreas[i], to, weight));
            }
            // What is wrong with one column is usually wrong with all.
            if (problems.Count > before) return [];
            Limits.Links.Check(links.Count, table.File, "Keep only the links between near areas.");
        }
        if (byPosition) RefuseIfReordered(links, problems);
        WarnIfTriangular(links, problems);
        return links;
    }

    /// <summary>Sorting the rows afterwards leaves few links that run both ways.</summary>
    private void RefuseIfReordered(List<AreaLink> links, Problems problems)
    {
        var pairs = links.Select(link => (link.From, link.To)).ToHashSet();
        if (pairs.All(pair => pairs.Contains((pair.To, pair.From)))) return;
        problems.Add(
            table.File, null, null,
            "The columns are only numbered, and some links run one way, so the columns may not be in the order of the rows.",
            "Head the columns with the areas' ids: in R, set the matrix's colnames.");
    }

    private void WarnIfTriangular(List<AreaLink> links, Problems problems)
    {
        var pairs = links.Where(link => link.From != link.To).Select(link => (link.From, link.To)).ToHashSet();
        if (pairs.Count > 0 && !pairs.Any(pair => pairs.Contains((pair.To, pair.From))))
        {
            problems.Warn(Warning.Safe(
                "one-way-links",
                $"{table.File}: every link runs one way only, and was used so.",
                $"If half the matrix was left empty, fill it in."));
        }
    }

    private Dictionary<int, int> RowOfEachArea(Column labels, Problems problems)
    {
        var rows = new Dictionary<int, int>();
        for (var row = 0; row < table.RowCount; row++)
        {
            var (area, name) = (areas.IndexOf(labels[row]), labels[row].Name);
            if (area < 0 && AreaNames.IsTotal(name))
                continue;
            if (area < 0)
                problems.Add(labels.ProblemAt(row, NeighbourFile.NoSuchArea(name, areas), NeighbourFile.NoSuchAreaRemedy));
            else if (!rows.TryAdd(area, row))
                problems.Add(labels.ProblemAt(row, $"{Spelling.Quote(name)} has a second row.", SquareRemedy));
        }
        return rows;
    }

    private Dictionary<int, int> PlaceOfEachArea(Problems problems)
    {
        var places = new Dictionary<int, int>();
        // Columns between the labels and the first area describe the rows too.
        var named = headings.Index().Skip(labelsAt + 1).SkipWhile(heading => areas.IndexOf(heading.Item) < 0);
        foreach (var (place, name) in named.Where(heading => heading.Item != ""))
        {
            var area = areas.IndexOf(name);
            if (area < 0 && (AreaNames.IsTotal(name) || !NeighbourFile.HoldsNumbers(table.ColumnsAt([place])[0])))
                continue;
            if (area < 0)
                problems.Add(
                    table.File, null, null, $"The heading {NeighbourFile.NoSuchArea(name, areas)}",
                    NeighbourFile.NoSuchAreaRemedy);
            else if (!places.TryAdd(area, place))
                problems.Add(table.File, null, null, $"{Spelling.Quote(name)} has a second column.", SquareRemedy);
        }
        return places;
    }
}

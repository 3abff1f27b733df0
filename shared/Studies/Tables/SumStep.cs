using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary><c>sum</c> and <c>within</c>: a row for each group, in the order that the groups first appear.</summary>
internal sealed class SumStep(IReadOnlyList<string> summed, IReadOnlyList<string> within) : ITableStep
{
    public static IEnumerable<ITableStep> Read(Keys keys)
    {
        var (summed, within) = (keys.List("sum"), keys.List("within"));
        if (summed.Count == 0 && within.Count > 0 && !keys.Refused.Contains("sum"))
            keys.Refuse("within", "`within` has nothing to add up.", "List the columns under `sum`.");
        if (summed.IntersectBy(within.Select(HeaderFinder.Key), HeaderFinder.Key).FirstOrDefault() is { } both)
            keys.Refuse("sum", $"{Spelling.Quote(both)} is under both `sum` and `within`.", "Remove it from one of them.");
        return summed.Count == 0 ? [] : [new SumStep(summed, within)];
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) => [.. summed, .. within];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        var problems = making.Problems;
        var (sumPlaces, keyPlaces) =
            (NamePattern.Places(table, summed, "sum", problems), NamePattern.Places(table, within, "within", problems));
        if (sumPlaces is null || keyPlaces is null) return null;
        var (columns, keyColumns) = (table.Vouched(sumPlaces, problems), table.Vouched(keyPlaces, problems));
        if (problems.Any) return null;

        var groups = new int[table.RowCount];
        foreach (var column in keyColumns)
            RowKeys.Refine(cell => cell.IsBlank ? "" : cell.Text, (groups, column));
        double[][] numbers = [.. columns.Select(column => column.Numbers(table.AllRows(), problems))];
        if (problems.Any) return null;
        var rows = HiddenTotals.PartsOf(table, [.. sumPlaces, .. keyPlaces], groups, numbers[0], making);
        if (problems.Any) return null;

        foreach (var column in keyColumns)
        {
            if (rows.Count(row => column[row].IsMissing) is not (> 0 and var unplaced)) continue;
            problems.Warn(Warning.Safe(
                "sum-without-group",
                $"In {making.Title}, {column.Name} is empty or NA on {Spelling.Count(unplaced, "row")}, which were added up "
                + $"apart from every named group.",
                $"If a value stands only on its group's first row, fill it in on the others."));
        }

        var firstRows = new int[groups.Max() + 1];
        for (var i = rows.Length - 1; i >= 0; i--)
            firstRows[groups[rows[i]]] = rows[i];
        List<RowCount> counts = [new($"of totals, left out", table.RowCount - rows.Length)];
        var sums = table.WithColumns([.. keyColumns.Select(column => column.Name)], at => at.Select(i => keyColumns[i]))
            .Rows(firstRows);
        foreach (var (column, values) in columns.Zip(numbers))
        {
            NoValueCodes.WarnOfHeaps(column, table.AllRows(), values, problems);
            sums = sums.With(Sum(column, values, rows, groups, firstRows));
            var empty = rows.Count(row => double.IsNaN(values[row]));
            counts.Add(new RowCount($"with no value of {column.Name}", empty));
            if (empty == 0) continue;
            problems.Warn(Warning.Safe(
                "empty-cells-in-sum",
                $"In {making.Title}, {column.Name} is empty on {Spelling.Count(empty, "row")}, which added nothing to its sums.",
                $"If empty means unknown and not 0, leave those rows out of every sum with `where: {{{column.Name}: 0..}}`."));
        }
        var detail = string.Join(", ", summed) + (within.Count == 0 ? "" : $" within {string.Join(", ", within)}");
        return making.Account("sum", detail, table.RowCount, sums, counts);
    }

    /// <summary>A group without any number has no sum.</summary>
    private static Column Sum(Column column, double[] values, int[] rows, int[] groups, int[] firstRows)
    {
        // Adding in the order of the values makes the last digit the same however the file is sorted.
        int[] counted = [.. rows.Where(row => !double.IsNaN(values[row]))];
        Array.Sort(Array.ConvertAll(counted, row => values[row]), counted);
        var sums = new double?[firstRows.Length];
        foreach (var row in counted)
            sums[groups[row]] = (sums[groups[row]] ?? 0) + values[row];
        var coder = new CellCoder(sums.Length);
        foreach (var sum in sums)
            coder.Add(sum is { } number ? Cell.OfNumber(number) : default);
        return new Column(column.Name, column.File, coder.Finish(), group =>
            column.PlaceOf(firstRows[group]) with { Remark = $"{column.Name} is the sum over this row's group." });
    }
}

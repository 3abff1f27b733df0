using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary>Keeps a sum from counting people twice, as it would over a census's rows for women, men and both sexes.</summary>
internal static class HiddenTotals
{
    private const int MostColumnsSearched = 200, MostLevels = 150, SmallestTellingSum = 1000;

    /// <summary>The rows that are not totals of others in their group.</summary>
    /// <param name="used">The places of the columns that are summed or grouped by.</param>
    /// <param name="values">By row, one of the summed columns.</param>
    public static int[] PartsOf(Table table, int[] used, int[] groups, double[] values, TableMaking making)
    {
        var rows = table.AllRows();
        double SumOf(IEnumerable<int> some) => some.Sum(row => double.IsNaN(values[row]) ? 0 : values[row]);
        var others = Enumerable.Range(0, table.Names.Count).Except(used).Take(MostColumnsSearched);
        foreach (var column in table.ColumnsAt([.. others]))
        {
            TotalSign[] signs = [.. column.Values.Select(cell =>
                cell.Kind == CellKind.Text || cell.Label is not null ? Vocabulary.SignOfTotal(cell.Name) : TotalSign.None)];
            bool IsTotal(int row) => signs[column.Codes[row]] != TotalSign.None;
            var mixed = signs.Any(sign => sign != TotalSign.None)
                ? rows.GroupBy(row => groups[row]).Where(own => own.Any(IsTotal) && !own.All(IsTotal)).SelectMany(own => own)
                    .ToLookup(IsTotal)
                : null;
            if (mixed is not { Count: > 0 })
            {
                WarnOfUnnamed(column, rows, values, making);
                continue;
            }

            var (first, total, parts) = (mixed[true].First(), SumOf(mixed[true]), SumOf(mixed[false]));
            if (!TotalRows.Agree(total, parts))
            {
                if (mixed[true].All(row => signs[column.Codes[row]] == TotalSign.Doubtful)) continue;
                making.Problems.Add(column.ProblemAt(
                    first,
                    $"{Spelling.Quote(column[first].Name)} reads like a total, but its rows add up to {Cell.Format(total)} and "
                    + $"the others of their groups to {Cell.Format(parts)}.",
                    $"Keep either the totals or their parts with `where`. If it is no total, `recode` {column.Name} in place."));
                return rows;
            }
            making.Problems.Warn(Warning.Safe(
                "rows-of-totals",
                $"{column.File} has {Spelling.Count(mixed[true].Count(), "row")} of totals "
                + $"({Spelling.Quote(column[first].Name)} in {column.Name}), left out of the sums of {making.Title}.",
                $"Nothing is needed, since the other rows add up to them."));
            rows = [.. rows.Except(mixed[true])];
        }
        return rows;
    }

    /// <summary>A total may be called T, or 15-49, and is then known only by its size.</summary>
    private static void WarnOfUnnamed(Column column, int[] rows, double[] values, TableMaking making)
    {
        if (column.Values.Count > MostLevels) return;
        var sums = new double[column.Values.Count];
        foreach (var row in rows.Where(row => values[row] > 0))
            sums[column.Codes[row]] += values[row];
        var (largest, all) = (sums.Max(), sums.Sum());
        if (sums.Count(sum => sum > 0) < 3 || largest < SmallestTellingSum || !TotalRows.Agree(largest, all - largest)) return;
        making.Problems.Warn(Warning.Safe(
            "possible-rows-of-totals",
            $"In {making.Title}, the rows whose {column.Name} is {Spelling.Quote(column.Values[sums.IndexOf(largest)].Name)} "
            + $"add up to as much as all the others, so the sums may count everyone twice.",
            $"If they are totals, keep either them or the others with `where`."));
    }
}

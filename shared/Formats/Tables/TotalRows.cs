namespace HivPipeline.Formats.Tables;

/// <summary>Tells a row of totals from a place whose name reads like one: Soma is a town, and the Somme a department.</summary>
internal static class TotalRows
{
    private const int MostColumnsSummed = 200;

    /// <summary>By code of <paramref name="names"/>, whether its rows are totals.</summary>
    /// <param name="rows">Those that a total would add up.</param>
    /// <param name="ofPeople">Whether a row is one respondent, so that a stratum "National" on many rows is a stratum.</param>
    public static bool[] In(Table table, Column names, int[] rows, bool ofPeople)
    {
        bool IsTotal(Cell cell, int code)
        {
            var sign = Vocabulary.SignOfTotal(cell.Name);
            if (sign is TotalSign.None or TotalSign.Sure) return sign == TotalSign.Sure;
            return (!ofPeople || names.Codes.Count(code) == 1)
                && (sign == TotalSign.Usual || AddsUpTheRest(table, rows, row => names.Codes[row] == code));
        }
        return [.. names.Values.Select(IsTotal)];
    }

    /// <summary>Whether a total and the sum of its parts differ by no more than rounding.</summary>
    public static bool Agree(double total, double parts) => parts > 0 && Math.Abs(total - parts) <= 1e-3 * parts;

    private static bool AddsUpTheRest(Table table, int[] rows, Predicate<int> isCandidate) =>
        table.ColumnsAt([.. Enumerable.Range(0, Math.Min(table.Names.Count, MostColumnsSummed))]).Any(column =>
        {
            var numbers = column.Numbers(rows, new Problems()).Index().Where(each => each.Item > 0)
                .ToLookup(each => isCandidate(rows[each.Index]), each => each.Item);
            return numbers[false].Count() >= 2 * numbers[true].Count() && Agree(numbers[true].Sum(), numbers[false].Sum());
        });
}

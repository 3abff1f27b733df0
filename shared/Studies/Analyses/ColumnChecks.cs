using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses;

/// <summary>Checks that several readers make of a column's kept rows.</summary>
internal static class ColumnChecks
{
    /// <summary>Reports each number that fails, and turns it into NaN so that it causes no second problem.</summary>
    /// <param name="fault">Completes "'-2' …", as in "is negative".</param>
    public static double[] Require(
        this double[] numbers, Column column, SourceRows rows, Predicate<double> holds, string fault, string remedy)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            if (double.IsNaN(numbers[i]) || holds(numbers[i])) continue;
            rows.Problems.Add(column.ProblemAt(rows.Kept[i], $"{Spelling.Quote(column[rows.Kept[i]].Text)} {fault}.", remedy));
            numbers[i] = double.NaN;
        }
        return numbers;
    }

    /// <summary>The one value that a column has in each group, or NaN where it has none.</summary>
    /// <param name="groups">Null for a single group.</param>
    /// <param name="noun">What a group is called: stratum or site.</param>
    public static double[] OnePerGroup(this double[] numbers, Column column, SourceRows rows, Labels? groups, string noun)
    {
        var first = new int[groups?.Names.Length ?? 1];
        Array.Fill(first, -1);
        for (var i = 0; i < numbers.Length; i++)
        {
            var group = groups?.Index[i] ?? 0;
            if (group < 0 || double.IsNaN(numbers[i])) continue;
            if (first[group] < 0) first[group] = i;
            if (numbers[i] == numbers[first[group]]) continue;
            rows.Problems.Add(column.ProblemAt(
                rows.Kept[i],
                $"{Spelling.Quote(column[rows.Kept[i]].Text)} differs from the value in "
                + $"{rows.Table.RowName(rows.Kept[first[group]], rows.Kept[i])}.",
                groups is null
                    ? $"Give every row the same value, or name the {noun} column."
                    : $"Give every row of a {noun} the same value."));
        }
        return [.. first.Select(i => i < 0 ? double.NaN : numbers[i])];
    }

    /// <summary>Reports each kept row whose cell is missing, among those that need one.</summary>
    /// <param name="needed">By place among the kept rows; null for all.</param>
    public static void RequireValues(this Column column, SourceRows rows, string remedy, Predicate<int>? needed = null)
    {
        var missing = column.MissingByCode();
        for (var i = 0; i < rows.Kept.Length; i++)
        {
            if (missing[column.Codes[rows.Kept[i]]] && needed?.Invoke(i) != false)
                rows.Problems.Add(column.ProblemAt(rows.Kept[i], "There is no value.", remedy));
        }
    }

    /// <summary>A failed lookup leaves <c>#REF!</c> on many rows, which would otherwise be a group of their own.</summary>
    public static void RefuseErrors(this Column column, SourceRows rows)
    {
        if (!column.Values.Any(cell => cell.IsError)) return;
        foreach (var row in rows.Kept.Where(row => column[row].IsError))
        {
            rows.Problems.Add(column.ProblemAt(
                row, $"{Spelling.Quote(column[row].Text)} is a spreadsheet's error.", "Correct the formula."));
        }
    }

    /// <summary>The kept rows by a column of names, with a warning of names that may be one misspelt.</summary>
    public static RowLabels Group(this Column column, SourceRows rows)
    {
        column.RefuseErrors(rows);
        var labels = RowLabels.Of(column, rows.Kept);
        if (AreaNames.Lookalikes(labels.Names) is [_, ..] alike)
        {
            rows.Problems.Warn(Warning.Safe(
                "similar-names",
                $"In {column.Name}, names that differ only in accents, spaces or punctuation were kept apart: "
                + $"{Spelling.List(alike)}.",
                $"If they mean the same, spell them alike."));
        }
        return labels;
    }

    public static bool[] MissingByCode(this Column column) => [.. column.Values.Select(cell => cell.IsMissing)];
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>A column as its distinct values and each row's code among them: judge each value once, then look rows up.</summary>
internal sealed class Column(string name, CodedCells cells, ColumnOrigin origin)
{
    /// <summary>As the file spells it.</summary>
    public string Name => name;

    /// <summary>The file that the column came from, which after a join may not be the table's.</summary>
    public string File => origin.File;

    /// <summary>By code. A value may be in no row, and two may have the same text.</summary>
    public IReadOnlyList<Cell> Values => cells.Values;

    /// <summary>By row, the place of its cell in <see cref="Values"/>.</summary>
    public ReadOnlySpan<int> Codes => cells.Codes;

    public DecimalHabit Decimals => origin.Decimals;

    public Cell this[int row] => cells.Values[cells.Codes[row]];

    /// <summary>A problem that names this cell's own file, row and column.</summary>
    public Problem ProblemAt(int row, string message, string remedy) =>
        origin.RowNumbers[row] == 0 && origin.JoinedTo is { } table
            ? new Problem(table.File, table.RowNumber(row), name, $"{message} No row of {File} matches this one.", remedy)
            : new Problem(File, origin.RowNumbers[row], name, message, remedy);

    /// <summary>By code, whether any of the typed values <see cref="Cell.Matches"/> it.</summary>
    public bool[] Matching(IReadOnlyCollection<string> typed) => [.. cells.Values.Select(cell => typed.Any(cell.Matches))];

    /// <summary>By code, the built-in reading of 1/0, yes/no, positive/negative and true/false; null for anything else.</summary>
    public bool?[] YesNo()
    {
        // Where labels give the answer, codes do not: 0 may be "not asked" beside 1 "yes" and 2 "no".
        var byLabel = cells.Values.Any(cell => cell.Label is not null && Vocabulary.YesNo(cell.Label) is not null);
        return [.. cells.Values.Select(cell => cell.IsMissing ? null : Vocabulary.YesNo(byLabel ? cell.Name : cell.Text))];
    }

    /// <summary>
    /// A number for each of the rows, in their order: finite, or NaN where the cell is missing or a problem was reported.
    /// No other row is checked.
    /// </summary>
    /// <param name="required">Whether a missing cell is a problem.</param>
    /// <param name="percent">Whether plain numbers are percentages. A cell marked as one is a proportion either way.</param>
    /// <param name="missing">More values that mean no number.</param>
    public double[] Numbers(
        ReadOnlySpan<int> rows, Problems problems, bool required = false, bool percent = false,
        IReadOnlyCollection<string>? missing = null) =>
        new NumberReading(this, rows, percent, missing ?? []).Read(rows, required, problems);

    /// <summary>This column beside another table's rows, each of which has a row of ours or -1.</summary>
    public Column Beside(Table table, int[] matches, int[] rowNumbers)
    {
        int[] codes = [.. matches.Select(row => row < 0 ? CodedCells.Blank : cells.Codes[row])];
        return new Column(name, cells with { Codes = codes }, origin with { RowNumbers = rowNumbers, JoinedTo = table });
    }
}

/// <param name="RowNumbers">By row; 0 where a join found no match in this file.</param>
internal sealed record ColumnOrigin(string File, int[] RowNumbers, DecimalHabit Decimals, Table? JoinedTo = null);

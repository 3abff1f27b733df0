using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Workbooks;

/// <param name="Cells">Up to the last that is not empty.</param>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public TopRow AsText() => new(Number, [.. Cells.Select(cell => cell.Text)]);
}

/// <summary>The rows of the reader's current worksheet, with each cell as its user sees it.</summary>
internal sealed partial class SheetRows(IExcelDataReader reader, SheetSurvey survey, string file)
{
    private readonly Dictionary<string, bool> isPercentFormat = [];

    public IReadOnlyList<CellRange> Merged { get; } = reader.MergeCells ?? [];

    /// <summary>The rows that are not empty. They can be walked once.</summary>
    public IEnumerable<SheetRow> From(int firstRow)
    {
        const string Remedy = "Copy the table alone into a new workbook, or save it as CSV.";
        var (rows, columns) = (
            Math.Min(reader.RowCount, survey.Extent?.Rows ?? int.MaxValue),
            Math.Min(reader.FieldCount, survey.Extent?.Columns ?? int.MaxValue));
        Limits.Columns.Check(reader.FieldCount, file, Remedy);
        Limits.Rows.Check(rows, file, Remedy);
        Limits.Cells.Check((long)rows * columns, file, Remedy);
        var (cells, faults) = (new Cell[columns], survey.Faults);
        for (var row = 0; row < rows && reader.Read(); row++)
        {
            var width = 0;
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = faults.Count > 0 && faults.TryGetValue((row, column), out var fault)
                    ? Cell.OfText(fault)
                    : CellAt(column);
                width = cells[column].IsBlank ? width : column + 1;
            }
            if (width > 0 && row + 1 >= firstRow)
                yield return new SheetRow(row + 1, cells[..width]);
        }
    }

    /// <summary>Quoted, escaped and bracketed parts of a number format, where a % sign is only decoration.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();

    private Cell CellAt(int column) => reader.GetValue(column) switch
    {
        null => default,
        double number => NumberCell(number, reader.GetNumberFormatString(column) ?? ""),
        int number => NumberCell(number, reader.GetNumberFormatString(column) ?? ""),
        bool truth => Cell.OfText(truth ? "TRUE" : "FALSE"),
        DateTime date => Cell.OfText(date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)),
        var other => Cell.OfText(Spelling.Clean(Convert.ToString(other, CultureInfo.InvariantCulture) ?? "")),
    };

    private Cell NumberCell(double number, string format)
    {
        // A code that a format such as 000 shows as 001 is that code, here as in a CSV file saved from the sheet.
        if (format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number) && number >= 0)
            return Cell.OfText(Cell.Format(number).PadLeft(format.Length, '0'));
        if (!isPercentFormat.TryGetValue(format, out var percent))
            isPercentFormat[format] = percent = Literals().Replace(format, "").Contains('%');
        return percent ? Cell.OfPercentage(number) : Cell.OfNumber(number);
    }
}

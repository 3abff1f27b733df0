using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Tables;

/// <summary>Writes UTF-8 CSV with a decimal point, round-trip precision and an empty cell for no value.</summary>
internal static partial class CsvTable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\";\t\r\n");

    public static void Write(Stream stream, ResultTable table) => Write(stream, TableView.Of(table));

    public static void Write(Stream stream, TableView table)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);
        Write(writer, table);
    }

    public static void Write(TextWriter writer, TableView table)
    {
        WriteRow(writer, table.Columns);
        foreach (var row in table.Rows)
            WriteRow(writer, row);
    }

    private static void WriteRow(TextWriter writer, IReadOnlyList<object?> cells)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            if (i > 0) writer.Write(',');
            writer.Write(Cell(cells[i]));
        }
        writer.Write('\n');
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        string text => Quoted(Inert(text)),
        bool flag => flag ? "true" : "false",
        double number when !double.IsFinite(number) => throw new ArgumentException($"A table cannot hold {number}."),
        double or long or int => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
        DateTimeOffset time => JsonTable.Timestamp(time),
        _ => throw new ArgumentException($"A table cannot hold a {value.GetType().Name}."),
    };

    /// <summary>
    /// An apostrophe makes a spreadsheet keep a cell as text. An id such as -1 is harmless, and stays as it is.
    /// </summary>
    private static string Inert(string text) =>
        text.AsSpan().ContainsAny("=+-@") && !PlainNumber().IsMatch(text) ? FormulaStart().Replace(text, "'") : text;

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    // Excel in French or Portuguese splits at semicolons whatever our quotes say, so a cell may also start after one.
    [GeneratedRegex("""^(?=\s*[=+\-@])|(?<=[;\t\r\n])(?="*[=+\-@])""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"^[+\-][0-9]+(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();
}

using System.Globalization;
using System.Text.Json;
using HivPipeline.Reporting.Tables;
using Spectre.Console;

namespace HivPipeline.Cli.Output;

/// <summary>Prints a table on standard output.</summary>
internal static class TablePrinter
{
    /// <param name="title">Shown above a table for reading, and left out of csv and json.</param>
    public static void Print(OutputFormat format, TableView table, string? title = null)
    {
        if (format == OutputFormat.Table)
        {
            PrintForReading(table, title);
            return;
        }
        using var output = Console.OpenStandardOutput();
        if (format == OutputFormat.Csv) CsvTable.Write(output, table);
        else JsonTable.Write(output, table);
    }

    /// <summary>Prints several tables as the members of one JSON object.</summary>
    public static void PrintObject(Action<Utf8JsonWriter> writeMembers)
    {
        using var output = Console.OpenStandardOutput();
        JsonTable.WriteDocument(output, json =>
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        });
    }

    /// <summary>Four significant digits, or every whole one.</summary>
    public static string Rounded(double number) => Math.Abs(number) switch
    {
        >= 1000 => number.ToString("N0", CultureInfo.InvariantCulture),
        >= 1e-6 or 0 => double.Parse(number.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("0.#########", CultureInfo.InvariantCulture),
        _ => number.ToString("0.0e0", CultureInfo.InvariantCulture),
    };

    private static void PrintForReading(TableView table, string? title)
    {
        var rows = table.Rows.Select(row => row.Select(Shown).ToArray()).ToList();
        var (grid, bold) = (new Table().Border(TableBorder.Simple), new Style(decoration: Decoration.Bold));
        for (var i = 0; i < table.Columns.Count; i++)
        {
            var column = new TableColumn(new Text(table.Columns[i], bold));
            var numeric = rows.All(row => row[i].All(c => char.IsAsciiDigit(c) || c is '.' or ',' or '-' or '+' or '%' or 'e'));
            grid.AddColumn(numeric ? column.RightAligned().NoWrap() : column);
        }
        foreach (var row in rows)
            grid.AddRow(row.Select(cell => new Text(cell)));

        var console = Terminal.Results();
        if (title is not null)
            console.Write(new Text(Terminal.Printable(title) + "\n", bold));
        console.Write(grid);
    }

    private static string Shown(object? value) => value switch
    {
        null => "",
        double number => Rounded(number),
        bool flag => flag ? "yes" : "no",
        DateTimeOffset time => JsonTable.Timestamp(time),
        _ => Terminal.Printable(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}

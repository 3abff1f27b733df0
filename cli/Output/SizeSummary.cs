using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Output;

/// <summary>Population sizes for a terminal, in whole people.</summary>
internal static class SizeSummary
{
    public static void Print(List<SizeRow> rows, double confidence, string heading)
    {
        static string? Whole(double? people) => people?.ToString("N0", CultureInfo.InvariantCulture);
        static string? Limits(double? lower, double? upper) =>
            lower is null ? null : upper is null ? $"at least {Whole(lower)}" : $"{Whole(lower)} to {Whole(upper)}";

        var notes = rows.Select(row => row.Note).OfType<string>().Distinct().ToList();
        (string Name, Func<SizeRow, object?> Cell)[] columns =
        [
            ("id", row => row.Name ?? row.Id),
            ("method", row => row.Method),
            ("estimate", row => Whole(row.Estimate)),
            ($"{TablePrinter.Rounded(100 * confidence)}% interval", row => Limits(row.Lower, row.Upper)),
            ("plhiv", row => Whole(row.Plhiv)),
            ("note", row => row.Note is null ? null : $"[{notes.IndexOf(row.Note) + 1}]"),
        ];
        var used = columns.Where(column => rows.Exists(row => column.Cell(row) is not null)).ToList();
        var table = new TableView(
            [.. used.Select(column => column.Name)], rows.Select(row => used.Select(column => column.Cell(row)).ToArray()));
        TablePrinter.Print(OutputFormat.Table, table, heading);
        for (var i = 0; i < notes.Count; i++)
            Console.WriteLine($"  [{i + 1}] {Terminal.Printable(notes[i])}");
    }
}

using HivPipeline.Contracts;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace HivPipeline.Reporting.Output;

/// <summary>
/// results.xlsx: a sheet of contents, then a sheet per table. Text is stored as text, so it is never a formula.
/// </summary>
internal static class ResultWorkbook
{
    // Excel's own limits.
    private const int LongestSheetName = 31, LongestText = 32_767;

    private sealed record Sheet(string Name, AnalysisOutcome Analysis, ResultTable Table);

    // The library is asynchronous only, and on a memory stream it never waits.
    public static void Write(Stream stream, RunResults run)
    {
        using var buffer = new MemoryStream();
        WriteAsync(buffer, run).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    private static async Task WriteAsync(MemoryStream buffer, RunResults run)
    {
        var options = new SpreadCheetahOptions
        {
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            DocumentProperties = null,
        };
        await using var book = await Spreadsheet.CreateNewAsync(buffer, options);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });

        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        List<Sheet> sheets =
        [
            .. run.Analyses.SelectMany(
                a => (a.Result?.Tables ?? []).Select(t => new Sheet(FreeName(a.Id, t.Schema.Name, taken), a, t))),
        ];
        await AddAsync(book, "contents", Contents(run, sheets), bold, columnWidth: 28);
        foreach (var sheet in sheets)
            await AddAsync(book, sheet.Name, TableView.Of(sheet.Table), bold, columnWidth: 14);
        await book.FinishAsync();
    }

    private static TableView Contents(RunResults run, List<Sheet> sheets) => new(
        ["sheet", "analysis", "table", "rows", "note", "who", "period"],
        [
            .. sheets.Select(object?[] (s) =>
            [
                s.Name, s.Analysis.Id, s.Table.Schema.Name, s.Table.Rows.Count, null,
                run.SubjectOf(s.Analysis).People(), run.SubjectOf(s.Analysis).Period,
            ]),
            .. run.Analyses.Where(a => a.Result is null).Select(a => Remark(a.Id, a.Error ?? a.State.Word())),
            .. run.Analyses.SelectMany(a => a.Warnings(), (a, w) => Remark(a.Id, $"Warning: {w.Message} {w.Remedy}")),
            Remark(null, $"{run.Study}, round {run.Round}: run {run.RunId} of HivPipeline {run.Version}."),
            Remark(null, "Prevalences are proportions. Nothing is withheld here, as it is in the report."),
        ]);

    private static object?[] Remark(string? analysis, string note) => [null, analysis, null, null, note, null, null];

    private static async Task AddAsync(Spreadsheet book, string name, TableView table, StyleId bold, int columnWidth)
    {
        await book.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = columnWidth });
        await book.AddHeaderRowAsync(table.Columns.ToArray(), bold);
        var cells = new DataCell[table.Columns.Count];
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < cells.Length; i++)
                cells[i] = Cell(row[i]);
            await book.AddRowAsync(cells);
        }
    }

    private static DataCell Cell(object? value) => value switch
    {
        double number => new(number),
        long number => new(number),
        int number => new(number),
        bool flag => new(flag),
        string { Length: > LongestText } => new("Too long for a cell: see the CSV table."),
        _ => new((string?)value),
    };

    private static string FreeName(string analysis, string table, HashSet<string> taken)
    {
        var safe = string.Concat(analysis.Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' or ' ' ? c : '_'));
        for (var attempt = 1; ; attempt++)
        {
            var ending = attempt == 1 ? $" {table}" : $"~{attempt} {table}";
            var name = safe[..Math.Min(safe.Length, LongestSheetName - ending.Length)] + ending;
            if (taken.Add(name)) return name;
        }
    }
}

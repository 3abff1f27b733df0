using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace HivPipeline.Reporting.Output;

/// <summary>
/// results.xlsx: a sheet of contents, a sheet per table, and a glossary. Text is stored as text, so it is never a formula. A
/// number keeps every digit, and its format rounds it for the eye.
/// </summary>
internal static class ResultWorkbook
{
    // Excel's own limits.
    private const int LongestSheetName = 31, LongestText = 32_767, Widest = 70;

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
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        List<Sheet> sheets =
        [
            .. run.Analyses.SelectMany(
                a => (a.Result?.Tables ?? []).Select(t => new Sheet(FreeName(a.Id, t.Schema.Name, taken), a, t))),
        ];
        await AddAsync(book, Tr($"contents"), Contents(run, sheets));
        foreach (var sheet in sheets)
        {
            var (table, quantity) = (WithNames(sheet), run.SubjectOf(sheet.Analysis).Quantity);
            await AddAsync(book, sheet.Name, table, column => Format(Glossary.Of(sheet.Table.Schema, column)?.Unit, quantity));
        }

        await AddAsync(book, Tr($"glossary"), Meanings(sheets));
        await book.FinishAsync();
    }

    /// <summary>Where the study names its areas, a table with ids and no names gains them as its last column.</summary>
    private static TableView WithNames(Sheet sheet)
    {
        var columns = sheet.Table.Schema.Columns.Select(InReadersWords).ToList();
        if (sheet.Analysis.Provenance.AreaNames is not { } names
            || columns.Find(column => column.Name == "id") is not { } id
            || columns.Exists(column => column is { Name: "name", IsNullable: true }))
        {
            return TableView.Of(columns, sheet.Table.Rows);
        }

        var level = columns.Find(column => column.Name == "level");
        columns.Add(new ColumnSchema("area_name", typeof(string), row =>
            level?.ValueOf(row) is null or Level.Area ? names.GetValueOrDefault((string)id.ValueOf(row)!) : null));
        return TableView.Of(columns, sheet.Table.Rows);
    }

    private static ColumnSchema InReadersWords(ColumnSchema column)
    {
        if (column.Name != "note") return column;
        Dictionary<string, string> told = [];
        return new(column.Name, typeof(string), row =>
            column.ValueOf(row) is string note ? told.GetValueOrDefault(note) ?? (told[note] = Retold(note)) : null);
    }

    private static string? Format(Unit? unit, Quantity quantity) => (unit, quantity) switch
    {
        (Unit.Share, _) or (Unit.Measure, Quantity.Share) => "0.0%",
        (Unit.Fine, _) => "0.00%",
        (Unit.Count, _) or (Unit.Measure, Quantity.Count) => "#,##0",
        _ => null,
    };

    private static TableView Meanings(List<Sheet> sheets) => new(
        [Tr($"table"), Tr($"column"), Tr($"meaning")],
        sheets.Select(sheet => sheet.Table.Schema).Distinct()
            .SelectMany(table => table.Columns, (table, column) => (table.Name, column.Name, Glossary.Of(table, column.Name)))
            .Distinct().Select(object?[] (entry) => [entry.Item1, entry.Item2, Retold(entry.Item3?.Meaning)]));

    private static TableView Contents(RunResults run, List<Sheet> sheets) => new(
        [Tr($"sheet"), Tr($"analysis"), Tr($"table"), Tr($"rows"), Tr($"note"), Tr($"who"), Tr($"period")],
        [
            .. sheets.Select(object?[] (s) =>
            [
                s.Name, s.Analysis.Id, s.Table.Schema.Name, s.Table.Rows.Count, null,
                run.SubjectOf(s.Analysis).People(), run.SubjectOf(s.Analysis).Period,
            ]),
            .. run.Analyses.Where(a => a.Result is null).Select(a => Remark(a.Id, Retold(a.Error) ?? Labels.State(a.State))),
            .. run.Analyses.SelectMany(
                a => a.Warnings(), (a, w) => Remark(a.Id, Tr($"Warning: {Retold(w.Finding)} {Retold(w.Advice)}"))),
            Remark(null, Tr($"{run.Study}, round {run.Round}: run {run.RunId} of HivPipeline {run.Version}.")),
            Remark(null, Tr($"A percentage is stored as a proportion. Nothing is withheld here, as it is in the report.")),
            .. Labels.TranslationNotice is { } notice ? [Remark(null, notice)] : Array.Empty<object?[]>(),
        ]);

    private static object?[] Remark(string? analysis, string note) => [null, analysis, null, null, note, null, null];

    /// <param name="formatOf">A column's number format, by its name.</param>
    private static async Task AddAsync(Spreadsheet book, string name, TableView table, Func<string, string?>? formatOf = null)
    {
        // The heading, and the columns that say whose row it is, stay in view.
        var keys = table.Columns.ToList().IndexOf("id") + 1;
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = keys > 0 ? keys : null };
        var first = table.Rows.Take(200).ToList();
        foreach (var (i, column) in table.Columns.Index())
        {
            var longest = first.Select(row => (row[i] as string)?.Length ?? 9).Append(column.Length).Max();
            options.Column(i + 1).Width = Math.Min(longest + 2, Widest);
        }

        StyleId?[] styles =
        [
            .. table.Columns.Select(column => formatOf?.Invoke(column) is { } format
                ? book.AddStyle(new Style { Format = NumberFormat.Custom(format) })
                : null),
        ];
        await book.StartWorksheetAsync(name, options);
        await book.AddHeaderRowAsync(table.Columns.ToArray(), book.AddStyle(new Style { Font = { Bold = true } }));
        var cells = new Cell[table.Columns.Count];
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < cells.Length; i++)
                cells[i] = Cell(row[i], styles[i]);
            await book.AddRowAsync(cells);
        }
    }

    private static Cell Cell(object? value, StyleId? style) => value switch
    {
        double number => new(number, style),
        long number => new(number, style),
        int number => new(number, style),
        bool flag => new(flag),
        string { Length: > LongestText } => new(Tr($"Too long for a cell: see the CSV table.")),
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

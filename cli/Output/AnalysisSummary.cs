using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Output;

/// <summary>The few columns of an analysis that fit a terminal, rounded for reading.</summary>
internal static class AnalysisSummary
{
    private const int MostRows = 200;

    public static void Print(AnalysisOutcome analysis)
    {
        if (analysis.Result is not { Tables: [var first, ..] }) return;
        var shown = first with { Rows = [.. first.Rows.Take(MostRows)] };
        var notes = shown.Rows.OfType<IPrevalenceRow>().Select(row => row.Note).OfType<string>().Distinct().ToList();
        var table = analysis.Kind == AnalysisKind.Sweep
            ? Cells(shown)
            : Estimates(analysis, [.. shown.Rows.Cast<IPrevalenceRow>()], notes);

        TablePrinter.Print(OutputFormat.Table, table, $"{analysis.Id}: {analysis.Setting("title") ?? Method(analysis)}");
        for (var i = 0; i < notes.Count; i++)
            Console.WriteLine($"  [{i + 1}] {Terminal.Printable(notes[i])}");
        if (first.Rows.Count > MostRows)
            Console.WriteLine($"  The first {MostRows} of {first.Rows.Count} rows. --out or --format csv gives them all.");
        if (analysis.Kind == AnalysisKind.Sae) Console.WriteLine($"  {Terminal.Printable(Fit(analysis))}\n");
    }

    private static string Method(AnalysisOutcome analysis) => analysis.Kind switch
    {
        AnalysisKind.Survey => "survey estimates",
        AnalysisKind.Rr => $"randomized response, {analysis.Setting("design")}",
        AnalysisKind.Rds => "respondent-driven sample",
        AnalysisKind.Sweep => "RDS simulation",
        _ => "Fay-Herriot estimates",
    };

    private static TableView Estimates(AnalysisOutcome analysis, IReadOnlyList<IPrevalenceRow> rows, List<string> notes)
    {
        // Untransformed values may be of any quantity, so they are not shown as percentages.
        var percent = analysis.Setting("transform") != "none";
        string? Value(double? value) => value is not { } number ? null
            : percent ? (100 * number).ToString("0.0", CultureInfo.InvariantCulture) + "%" : TablePrinter.Rounded(number);

        (string Name, Func<IPrevalenceRow, object?> Cell)[] columns =
        [
            ("level", row => row.Level),
            ("id", row => row.Level == Level.Area ? analysis.AreaName(row.Id) : row.Id),
            ("estimator", row => (row as RdsEstimateRow)?.Estimator),
            ("n", row => (row as IDirectRow)?.N),
            ("direct", row => Value((row as SaeEstimateRow)?.Direct)),
            ("estimate", row => Value(row.Estimate)),
            ("se", row => row is SaeEstimateRow ? null : Value(row.Se)),
            ($"{TablePrinter.Rounded(100 * analysis.Confidence())}% interval",
                row => row.Lower is null ? null : $"{Value(row.Lower)} to {Value(row.Upper)}"),
            ("plhiv", row => (row as SaeEstimateRow)?.Plhiv?.ToString("N0", CultureInfo.InvariantCulture)),
            ("note", row => row.Note is null ? null : $"[{notes.IndexOf(row.Note) + 1}]"),
        ];
        var used = columns.Where(column => rows.Any(row => column.Cell(row) is not null)).ToList();
        return new TableView(
            [.. used.Select(column => column.Name)], rows.Select(row => used.Select(column => column.Cell(row)).ToArray()));
    }

    /// <summary>The keys that differ between cells, then the error's summary.</summary>
    private static TableView Cells(ResultTable cells)
    {
        var keys = cells.Schema.Columns.TakeWhile(column => column.Name != "estimator")
            .Where(column => cells.Rows.Select(column.ValueOf).Distinct().Count() > 1);
        var figures = cells.Schema.Columns
            .Where(column => column.Name is "estimator" or "bias" or "bias_se" or "mse" or "coverage" or "width" or "deff")
            .Where(column => cells.Rows.Any(row => column.ValueOf(row) is not null));
        var columns = keys.Concat(figures).ToList();

        static object? Cell(string name, object? value) => (name, value) switch
        {
            ("bias" or "bias_se", double number) => number.ToString("0.0000", CultureInfo.InvariantCulture),
            ("mse", double number) => number.ToString("0.000000", CultureInfo.InvariantCulture),
            _ => value,
        };
        return new TableView(
            [.. columns.Select(column => column.Name)],
            cells.Rows.Select(row => columns.Select(column => Cell(column.Name, column.ValueOf(row))).ToArray()));
    }

    private static string Fit(AnalysisOutcome analysis)
    {
        var chosen = analysis.Rows<SaeCandidateRow>().Where(row => row.Chosen).Select(row => $"model {row.Model}");
        var figures = analysis.Rows<SaeFitRow>()
            .Where(row => row is { Name: "variance" or "rho" or "aic", Value: not null })
            .Select(row => $"{row.Name} {TablePrinter.Rounded(row.Value.GetValueOrDefault())}");
        return "Fit: " + string.Join(", ", chosen.Concat(figures));
    }
}

using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Report;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Output;

/// <summary>The few columns of an analysis that fit a terminal, rounded for reading.</summary>
internal static class AnalysisSummary
{
    private const int MostRows = 200;

    public static void Print(RunResults run, AnalysisOutcome analysis)
    {
        if (analysis.Result is not { Tables: [var first, ..] }) return;
        var kind = KindReport.Of(analysis.Kind);
        var heading = $"{analysis.Id}: {analysis.Setting("title") ?? kind.Name}"
            + (kind.IsAboutPeople ? $" ({run.About(analysis)})" : "");
        var shown = first with { Rows = [.. first.Rows.Take(MostRows)] };
        if (shown.Rows is [IPrevalenceRow, ..])
            PrintEstimates(run, analysis, [.. shown.Rows.Cast<IDomainEstimate>()], heading);
        else if (shown.Rows is [SizeRow, ..])
            SizeSummary.Print([.. shown.Rows.Cast<SizeRow>()], run.SubjectOf(analysis).Confidence, heading);
        else
            TablePrinter.Print(OutputFormat.Table, OtherTable(shown), heading);
        if (first.Rows.Count > MostRows)
            Console.WriteLine($"  The first {MostRows} of {first.Rows.Count} rows. --out or --format csv gives them all.");
        if (Fit(analysis) is { } fit) Console.WriteLine($"  {Terminal.Printable(fit)}\n");

        // Each indicator as a whole, and by one column at a time; of other periods, only the whole.
        var period = run.SubjectOf(analysis).Period;
        List<IDomainEstimate> margins =
        [
            .. analysis.Result.Breakdown()
                .Where(row => row.Domain.Level == Level.Total
                && row.Domain.Groups.Chosen.Count() <= (row.Domain.Period == period ? 1 : 0))
                .Take(MostRows),
        ];
        if (margins is []) return;
        PrintEstimates(run, analysis, margins, $"{analysis.Id}: overall, by indicator and group");
        Console.WriteLine("  The table breakdown has every place and combination. --out or --format json gives it.\n");
    }

    private static void PrintEstimates(RunResults run, AnalysisOutcome analysis, List<IDomainEstimate> rows, string heading)
    {
        var subject = run.SubjectOf(analysis);
        var notes = rows.Select(row => row.Figures.Note).OfType<string>().Distinct().ToList();
        var isBreakdown = rows[0] is not IPrevalenceRow;
        var periods = rows.DistinctBy(row => row.Domain.Period).Count();
        string? Value(double? value) => value is not { } number ? null
            : subject.Quantity == Quantity.Share ? (100 * number).ToString("0.0", CultureInfo.InvariantCulture) + "%"
            : TablePrinter.Rounded(number);

        (string Name, Func<Domain, IPrevalenceRow, object?> Cell)[] columns =
        [
            ("level", (domain, _) => isBreakdown ? null : domain.Level),
            ("id", (domain, _) => isBreakdown ? null : domain.Level == Level.Area ? analysis.AreaName(domain.Id) : domain.Id),
            ("indicator", (domain, _) => domain.Indicator),
            ("period", (domain, _) => periods > 1 ? domain.Period?.ToString(CultureInfo.InvariantCulture) : null),
            ("group", (domain, _) => !isBreakdown ? null : domain.Groups.IsEveryone ? Level.All : domain.Groups.ToString()),
            ("estimator", (_, row) => (row as RdsEstimateRow)?.Estimator),
            ("n", (_, row) => (row as IDirectRow)?.N),
            ("direct", (_, row) => Value((row as SaeEstimateRow)?.Direct)),
            ("estimate", (_, row) => Value(row.Estimate)),
            ("se", (_, row) => row is IDirectRow ? Value(row.Se) : null),
            ($"{TablePrinter.Rounded(100 * subject.Confidence)}% interval",
                (_, row) => row.Lower is null ? null : $"{Value(row.Lower)} to {Value(row.Upper)}"),
            ("plhiv", (_, row) => (row as SaeEstimateRow)?.Plhiv?.ToString("N0", CultureInfo.InvariantCulture)),
            ("note", (_, row) => row.Note is null ? null : $"[{notes.IndexOf(row.Note) + 1}]"),
        ];
        var used = columns.Where(column => rows.Exists(row => column.Cell(row.Domain, row.Figures) is not null)).ToList();
        var table = new TableView(
            [.. used.Select(column => column.Name)],
            rows.Select(row => used.Select(column => column.Cell(row.Domain, row.Figures)).ToArray()));
        TablePrinter.Print(OutputFormat.Table, table, heading);
        for (var i = 0; i < notes.Count; i++)
            Console.WriteLine($"  [{i + 1}] {Terminal.Printable(notes[i])}");
    }

    private static TableView OtherTable(ResultTable table) =>
        table.Rows is [SweepCellRow, ..] ? Cells(table) : TableView.Of(table);

    /// <summary>The keys that differ between cells, then the error's summary.</summary>
    private static TableView Cells(ResultTable cells)
    {
        var keys = SweepCellRow.KeyColumns().Where(column => cells.Rows.Select(column.ValueOf).Distinct().Count() > 1);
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

    private static string? Fit(AnalysisOutcome analysis)
    {
        var chosen = analysis.Rows<SaeCandidateRow>().Where(row => row.Chosen).Select(row => $"model {row.Model}");
        var figures = analysis.Rows<SaeFitRow>()
            .Where(row => row is { Name: "variance" or "rho" or "aic", Value: not null })
            .Select(row => $"{row.Name} {TablePrinter.Rounded(row.Value.GetValueOrDefault())}");
        return string.Join(", ", chosen.Concat(figures)) is { Length: > 0 } fit ? $"Fit: {fit}" : null;
    }
}

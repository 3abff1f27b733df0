using System.CommandLine;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Output;

/// <summary>Hands a finished run to the user, wherever it ran.</summary>
internal static class RunPresenter
{
    public static Option<string?> OutOption() =>
        new("--out") { Description = "A folder for the report, every table and run.json.", HelpName = "DIR" };

    /// <returns>The exit status.</returns>
    public static int Present(
        RunResults run, RunResults? previousRound, OutputFormat format, string? folder, Language? language = null)
    {
        // Files first: a closed pipe on standard output must not cost the user their results.
        var writeError = folder is null ? null : TryWrite(folder, run, previousRound, language);
        Print(run, format);
        foreach (var analysis in run.Analyses)
            ProblemPrinter.Print(analysis.Id, analysis.Provenance, analysis.Warnings());
        foreach (var analysis in run.Analyses.Where(analysis => analysis.State == AnalysisState.Failed))
            Terminal.Say($"error: {analysis.Id} failed: {analysis.Error}");
        if (run.State == RunState.Cancelled) Terminal.Say("The run was cancelled.");

        if (writeError is not null)
        {
            Terminal.Say($"error: {writeError}");
            return ExitCode.BadInput;
        }
        if (folder is not null) Terminal.Say($"Report: {Path.Combine(folder, OutputNames.Report)}, with the tables beside it.");
        return run.State == RunState.Succeeded ? ExitCode.Done : ExitCode.Failed;
    }

    private static string? TryWrite(string folder, RunResults run, RunResults? previousRound, Language? language)
    {
        try
        {
            OutputFiles.WriteTo(folder, run, previousRound, language);
            return null;
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }

    private static void Print(RunResults run, OutputFormat format)
    {
        if (format == OutputFormat.Json) PrintJson(run);
        else if (format == OutputFormat.Csv) TablePrinter.Print(format, Stacked(run));
        else PrintForReading(run);
    }

    private static void PrintForReading(RunResults run)
    {
        foreach (var analysis in run.Analyses)
            AnalysisSummary.Print(run, analysis);
        if (ClosingSummary.Of(run).ToList() is not [_, ..] lines) return;
        Console.WriteLine("Summary");
        lines.ForEach(line => Console.WriteLine(Terminal.Printable(line)));
    }

    /// <summary>Every analysis's first table in one, so that standard output is a single CSV file.</summary>
    private static TableView Stacked(RunResults run)
    {
        var tables = run.Analyses
            .SelectMany(analysis => (analysis.Result?.Tables ?? []).Take(1), (analysis, table) => (analysis.Id, Table: table))
            .ToList();
        var columns = tables.SelectMany(each => each.Table.Schema.Columns).OrderBy(column => column.IsAdded)
            .Select(column => column.Name).Distinct().ToList();
        return new TableView(["analysis", .. columns], tables.SelectMany(each =>
        {
            Func<object, object?>?[] own =
            [
                _ => each.Id,
                .. columns.Select(name => each.Table.Schema.Columns.FirstOrDefault(column => column.Name == name)?.ValueOf),
            ];
            return each.Table.Rows.Select(row => Array.ConvertAll(own, valueOf => valueOf?.Invoke(row)));
        }));
    }

    private static void PrintJson(RunResults run) => TablePrinter.PrintObject(json =>
    {
        foreach (var analysis in run.Analyses)
        {
            json.WriteStartObject(analysis.Id);
            foreach (var table in analysis.Result?.Tables ?? [])
            {
                json.WritePropertyName(table.Schema.Name);
                JsonTable.Write(json, TableView.Of(table));
            }
            json.WriteEndObject();
        }
    });
}

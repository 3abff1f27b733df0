using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Tables;
using HivPipeline.Storage;

namespace HivPipeline.Cli.Server.Commands;

/// <summary>The commands that fetch stored results.</summary>
internal static class ResultCommands
{
    public static Command Results()
    {
        var (run, server) = (RunArgument.Create(), new ServerOption());
        var table = new Argument<string?>("TABLE")
        {
            Description = "Print only this table: an analysis's id for its main table, or ANALYSIS/TABLE.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("results", "Print a run's results, or write its report and tables.") { run, table, server };
        var wait = new WaitOptions(command);
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var (runId, chosen) = (given.GetRequiredValue(run), given.GetValue(table));
            if (wait.AreGiven(given))
                return chosen is null
                    ? wait.WaitAndPresent(given, client, runId)
                    : throw new SetupException("Give a table, or --wait or --out; not both.");

            var (results, previous) = client.Results(runId);
            if (chosen is not null)
            {
                TablePrinter.Print(wait.Format(given), TableView.Of(Choose(results, chosen)));
                return ExitCode.Done;
            }

            return results.State != RunState.Running
                ? RunPresenter.Present(results, previous, wait.Format(given), folder: null)
                : throw new RefusalException(
                    Refusal.Conflict, $"Run {runId} is still running. Add --wait, or see `hivpipe status {runId}`.");
        });
        return command.WithExamples(
            "hivpipe results 3f9c1a7be204 --out out", "hivpipe results 3f9c1a7be204 districts/coefficients --format csv");
    }

    public static Command Compare()
    {
        var before = new Argument<string>("BEFORE") { Description = "A run's id or, with --study, a round." };
        var after = new Argument<string>("AFTER") { Description = "The same." };
        var study = new Option<string?>("--study")
        {
            Description = "Compare this study's rounds, each by its latest successful run.",
            HelpName = "NAME",
        };
        var breakdown = new Option<bool>("--breakdown") { Description = "Compare every group and indicator too." };
        var (server, format) = (new ServerOption(), FormatOption.Create());
        var command = new Command("compare", "Show the change by area between two runs or two rounds.")
        {
            before, after, study, breakdown, server, format,
        };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            RunResults Side(Argument<string> side) =>
                client.Results(RunIdOf(client, given.GetValue(study), given.GetRequiredValue(side))).Run;
            var comparison = RunComparison.Between(Side(before), Side(after));
            foreach (var sentence in comparison.NotCompared)
                Terminal.Say($"warning: {sentence}");
            if (comparison.Analyses.Count == 0)
                throw new RefusalException(
                    Refusal.Conflict, "The two runs share no analysis with estimates, so there is nothing to compare.");
            if (given.GetValue(format) == OutputFormat.Table) ComparisonSummary.Print(comparison, given.GetValue(breakdown));
            else TablePrinter.Print(given.GetValue(format), comparison.ToTable(given.GetValue(breakdown)));
        });
        return command.WithExamples(
            "hivpipe compare --study malawi 2010 2016", "hivpipe compare 3f9c1a7be204 b81d04c5e97a --format csv");
    }

    private static string RunIdOf(IRunClient client, string? study, string runOrRound) =>
        study is null ? runOrRound : client.Rounds(study).FirstOrDefault(round => round.Round == runOrRound) switch
        {
            null => throw RefusalException.NoRound(study, runOrRound),
            { ResultsRunId: { } runId } => runId,
            _ => throw new RefusalException(Refusal.Conflict, $"No run of round '{runOrRound}' of '{study}' has succeeded."),
        };

    private static ResultTable Choose(RunResults run, string name)
    {
        var tables = (
            from analysis in run.Analyses
            from table in analysis.Result?.Tables ?? []
            select (analysis.Id, Name: $"{analysis.Id}/{table.Schema.Name}", Table: table)).ToList();
        var known = tables.Count == 0 ? "none" : string.Join(", ", tables.Select(each => each.Name));
        return tables.Find(each => name == each.Id || name == each.Name).Table ?? throw new RefusalException(
            Refusal.NotFound, $"Run {run.RunId} ({run.State.Word()}) has no table '{name}'. It has {known}.");
    }
}

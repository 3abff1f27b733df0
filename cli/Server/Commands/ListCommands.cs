using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Cli.Server.Commands;

/// <summary>The commands that show what has run, is running and will run.</summary>
internal static class ListCommands
{
    private const int DefaultRuns = 50;

    public static Command Runs()
    {
        var study = new Option<string?>("--study") { Description = "Only this study's runs.", HelpName = "NAME" };
        var round = new Option<string?>("--round") { Description = "Only this round's runs.", HelpName = "NAME" };
        var limit = CountOption.Create("--limit", $"How many to list. The default is {DefaultRuns}.", RunsApi.MostRuns);
        var (server, format) = (new ServerOption(), FormatOption.Create());
        var command = new Command("runs", "List runs, newest first.") { study, round, limit, server, format };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var most = given.GetValue(limit) ?? DefaultRuns;
            var runs = client.Runs(given.GetValue(study), given.GetValue(round), most);
            TablePrinter.Print(given.GetValue(format), TableOf(runs));
            if (runs.Count == most)
                Terminal.Say($"These are the latest {most}. Raise --limit to look further back.");
        });
        return command.WithExamples("hivpipe runs", $"hivpipe runs --study malawi --server {ServerHost.DefaultUrl}");
    }

    public static Command Status()
    {
        var (run, server, format) = (RunArgument.Create(), new ServerOption(), FormatOption.Create());
        var command = new Command("status", "Show the state of a run's analyses. Exits 1 if the run failed or was cancelled.")
        {
            run, server, format,
        };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var progress = client.Progress(given.GetRequiredValue(run));
            var table = new TableView(
                ["analysis", "kind", "state", "jobs_done", "jobs", "waiting_for", "error"],
                progress.Analyses.Select(object?[] (each) =>
                [
                    each.Id, each.Kind.Word(), each.State.Word(), each.JobsDone, each.Jobs,
                    string.Join(", ", each.WaitingFor), each.Error,
                ]));
            TablePrinter.Print(given.GetValue(format), table, $"Run {progress.RunId}: {progress.State.Word()}");
            return progress.State is RunState.Running or RunState.Succeeded ? ExitCode.Done : ExitCode.Failed;
        });
        return command.WithExamples("hivpipe status 3f9c1a7be204");
    }

    public static Command Schedules()
    {
        var (server, format) = (new ServerOption(), FormatOption.Create());
        var remove = new Option<string?>("--remove")
        {
            Description = "First end the schedule of a study that is gone for good.",
            HelpName = "PATH",
        };
        var command = new Command(
            "schedules", "List each schedule's last and next tick. Exits 1 if one failed, was refused or is overdue.")
        {
            remove, server, format,
        };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var schedules = given.GetValue(remove) is { } path ? client.RemoveSchedule(path) : client.Schedules();
            TablePrinter.Print(given.GetValue(format), new TableView(
                ["study", "path", "cron", "time_zone", "last_tick", "last_run", "problems", "next_tick", "last_run_state"],
                schedules.Select(object?[] (each) =>
                [
                    each.Study, each.Path, each.Cron, each.TimeZone, each.LastTick, each.LastRunId, each.Problems.Count,
                    each.NextTick, each.LastRunState?.Word(),
                ])));
            var troubled = false;
            foreach (var schedule in schedules)
                troubled |= PrintTrouble(schedule);
            return troubled ? ExitCode.Failed : ExitCode.Done;
        });
        return command.WithExamples(
            $"hivpipe schedules --server {ServerHost.DefaultUrl}", "hivpipe schedules --remove malawi/study.yaml");
    }

    public static TableView TableOf(IEnumerable<RunSummary> runs) => new(
        ["run_id", "study", "round", "state", "started", "finished"],
        runs.Select(object?[] (run) => [run.RunId, run.Study, run.Round, run.State.Word(), run.Started, run.Finished]));

    /// <returns>Whether there was any.</returns>
    private static bool PrintTrouble(ScheduleStatus schedule)
    {
        var (refused, failed) = (schedule.Problems.Count > 0, schedule.LastRunState == RunState.Failed);
        if (refused)
        {
            Terminal.Say($"{schedule.Path} was refused:");
            ProblemPrinter.Print(schedule.Problems);
        }

        if (failed)
            Terminal.Say($"error: The last run of {schedule.Path} failed. `hivpipe status {schedule.LastRunId}` says why.");
        if (schedule.Overdue)
            Terminal.Say($"error: {schedule.Path} is overdue. Check that `hivpipe serve --studies` is running.");
        return refused || failed || schedule.Overdue;
    }
}

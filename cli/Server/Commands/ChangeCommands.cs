using System.CommandLine;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Cli.Server.Commands;

/// <summary>The commands that change a stored run or round.</summary>
internal static class ChangeCommands
{
    public static Command Cancel()
    {
        var (run, server) = (RunArgument.Create(), new ServerOption());
        var command = new Command("cancel", "Stop a run. Its finished analyses keep their results.") { run, server };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            client.Cancel(given.GetRequiredValue(run));
            Terminal.Say($"Cancelled run {given.GetValue(run)}.");
        });
        return command.WithExamples("hivpipe cancel 3f9c1a7be204");
    }

    public static Command Retry()
    {
        var (run, server) = (RunArgument.Create(), new ServerOption(needed: true));
        var command = new Command("retry", "Run a run's failed and cancelled analyses again, on the same inputs.")
        {
            run, server,
        };
        var wait = new WaitOptions(command);
        command.SetAction(given =>
        {
            using var client = server.Server(given);
            var runId = given.GetRequiredValue(run);
            client.Retry(runId);
            Terminal.Say($"Restarted run {runId}.");
            return wait.AreGiven(given) ? wait.WaitAndPresent(given, client, runId) : ExitCode.Done;
        });
        return command.WithExamples($"hivpipe retry 3f9c1a7be204 --server {ServerHost.DefaultUrl} --wait");
    }

    public static Command Forget()
    {
        var study = new Argument<string>("STUDY") { Description = "The study's name, as `hivpipe runs` lists it." };
        var round = new Argument<string>("ROUND") { Description = "The round." };
        var server = new ServerOption();
        var command = new Command("forget", "Delete a round's stored respondent rows, and keep its results.")
        {
            study, round, server,
        };
        command.SetAction(given =>
        {
            using var client = server.Client(given);
            var forgotten = client.Forget(given.GetRequiredValue(study), given.GetRequiredValue(round));
            Terminal.Say($"Forgot round '{forgotten.Round}' (stored inputs deleted: {forgotten.Deleted}). Its results remain.");
            foreach (var other in forgotten.StillUsedBy)
                Terminal.Say($"warning: Round '{other.Round}' of '{other.Study}' keeps the very same rows. Forget it too.");
        });
        return command.WithExamples("hivpipe forget malawi 2016");
    }

    public static Command Rekey()
    {
        var command = new Command("rekey", $"Encrypt all stored respondent rows with {RowKeys.Variable}.");
        command.SetAction(_ =>
        {
            using var client = new DatabaseClient();
            Terminal.Say($"All stored rows are now under {RowKeys.Variable} (inputs encrypted anew: {client.Rekey()}).");
        });
        return command.WithExamples($"{RowKeys.OldVariable}=... {RowKeys.Variable}=... hivpipe rekey");
    }
}

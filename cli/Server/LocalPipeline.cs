using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Observability;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Cli.Server;

/// <summary>Runs one study in this process, through the same consumers as a cluster, on the in-memory bus.</summary>
internal static class LocalPipeline
{
    // Our own commits wake the watcher at once. The poll notices `hivpipe cancel` in another process.
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    /// <summary>On cancellation the run is marked as cancelled before the exception is thrown.</summary>
    /// <exception cref="SetupException">The database cannot be used.</exception>
    public static async Task<(RunResults Run, RunResults? PreviousRound)> RunAsync(
        CheckedStudy study, Action<RunProgress> report, CancellationToken cancellation)
    {
        WarmUp.BeginFor(study);
        using var telemetry = new Telemetry("hivpipe");
        using var database = Database.FromEnvironment();
        try
        {
            return await RunAsync(database, study, report, cancellation);
        }
        catch (Exception fault) when (database.IsToBlame(fault))
        {
            throw database.Unusable(fault);
        }
    }

    public static async Task<(RunResults Run, RunResults? PreviousRound)> RunAsync(
        Database database, CheckedStudy study, Action<RunProgress> report, CancellationToken cancellation)
    {
        // The bus and the database each take a while to start, so they start side by side.
        var starting = OwnThread.Run(() => Start(database, study));
        var channel = Guid.NewGuid().ToString("N");
        database.Migrate();
        using var attendance = database.Attend(channel);
        var runId = new RunIntake(database).Start(study, reuse: false, channel);
        var runs = new RunQueries(database);

        var node = await starting;
        using var ended = new CancellationTokenSource();
        var relay = node.RelayAsync(channel, ended.Token);
        var progress = default(RunProgress);
        try
        {
            while (true)
            {
                var written = database.NextWrite;
                report(progress = runs.Progress(runId));
                if (progress.State != RunState.Running)
                    break;
                if (await Task.WhenAny(written, node.Runner.Broken, Task.Delay(Poll, cancellation)) == node.Runner.Broken)
                    throw database.Unusable(await node.Runner.Broken);
                cancellation.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            await ended.CancelAsync();
            await relay;
            // Nothing waits for the bus: it holds no result, and a job that is still computing can no longer store one.
            _ = node.StopAsync(ended.Token);
            if (progress?.State is not (RunState.Succeeded or RunState.Failed))
                Abandon(database, runId, channel);
        }

        new RespondentRows(database).DeleteLeftovers();
        var run = runs.Results(runId);
        return (run, runs.PreviousRound(run));
    }

    private static Node Start(Database database, CheckedStudy study)
    {
        var queues = Roles.AllQueues.Where(queue => study.Analyses.Any(analysis => analysis.Kind == queue.Kind)).ToList();
        var node = new Node(database, new InMemoryTransport(), queues, Environment.ProcessorCount, NullLogger.Instance);
        node.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        return node;
    }

    private static void Abandon(Database database, string runId, string channel)
    {
        try
        {
            new RunStore(database).Cancel(runId);
        }
        catch (RefusalException)
        {
            // It ended at the last moment.
        }

        new Outbox(database, channel).Clear();
    }
}

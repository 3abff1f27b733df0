using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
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
    private const long WorthCollecting = 64 << 20;

    // Our own commits wake the watcher at once. The poll notices `hivpipe cancel` in another process.
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    /// <summary>On cancellation the run is marked as cancelled before the exception is thrown.</summary>
    /// <param name="compare">Whether to read the previous round's results too.</param>
    /// <exception cref="SetupException">The database cannot be used.</exception>
    public static (RunResults Run, RunResults? PreviousRound) Run(
        CheckedStudy study, bool compare, Action<RunProgress> report, CancellationToken cancellation)
    {
        using var telemetry = new Telemetry("hivpipe");
        using var database = Database.FromEnvironment();
        try
        {
            var run = Run(database, study, report, cancellation);
            return (run, compare ? new RunQueries(database).PreviousRound(run) : null);
        }
        catch (Exception fault) when (database.IsToBlame(fault))
        {
            throw database.Unusable(fault);
        }
    }

    public static RunResults Run(
        Database database, CheckedStudy study, Action<RunProgress> report, CancellationToken cancellation)
    {
        var channel = Guid.NewGuid().ToString("N");
        database.Migrate();
        using var attendance = database.Attend(channel);
        var runId = new RunIntake(database).Start(study, reuse: false, channel);
        var runs = new RunQueries(database);

        var node = new Node(database, new InMemoryTransport(), Roles.AllQueues, Environment.ProcessorCount, NullLogger.Instance);
        node.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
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
                Task.WaitAny([written, node.Runner.Broken], (int)Poll.TotalMilliseconds, cancellation);
                if (node.Runner.Broken.IsCompleted)
                    throw database.Unusable(node.Runner.Broken.Result);
            }
        }
        finally
        {
            ended.Cancel();
            relay.GetAwaiter().GetResult();
            // Nothing waits for a job that is still computing: it can no longer store a result.
            if (progress?.State != RunState.Succeeded)
                _ = node.StopAsync(ended.Token);
            if (progress?.State is not (RunState.Succeeded or RunState.Failed))
                Abandon(database, runId, channel);
        }

        new RespondentRows(database).DeleteLeftovers();
        // The results then take the place of the jobs' large arrays, which would otherwise stay until the process ended.
        if (GC.GetTotalMemory(forceFullCollection: false) > WorthCollecting)
            GC.Collect();
        return runs.Results(runId);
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

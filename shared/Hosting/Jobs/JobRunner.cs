using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Observability;
using HivPipeline.Statistics;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Jobs;

/// <summary>Computes a job's outcome from its stored input. It changes nothing, so it may be repeated.</summary>
internal delegate TOutcome Method<in TInput, out TOutcome>(TInput input, Job job, CancellationToken cancellation);

/// <summary>
/// The one way to run a job once: claim it, compute, and store the outcome under that claim.
/// A message only starts a job. From then on its lease protects it, so it goes on when the broker takes the message back,
/// and a repeat of the message is dropped.
/// </summary>
/// <param name="jobs">How many of each queue's jobs run at once.</param>
[SuppressMessage("Design", "CA1001", Justification = "A cancelled job may still use the token as the process ends.")]
internal sealed class JobRunner(Database database, ILogger logger, int jobs = 1)
{
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(5);

    private readonly JobStore store = new(database);
    private readonly Leases leases = new(database);
    private readonly JobSlots slots = new(jobs);
    private readonly Stalls databaseSteps = new();
    private readonly ConcurrentDictionary<Task, bool> inHand = new();
    private readonly CancellationTokenSource shutdown = new();
    private readonly TaskCompletionSource<Exception> broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private long lastHandled;

    /// <summary>The steps of this process that only a restart can end, should they hang.</summary>
    public Stalls Stalls { get; } = new();

    /// <summary>Whether no message has been in hand for a while.</summary>
    public bool IsIdle => inHand.IsEmpty && Stopwatch.GetElapsedTime(Volatile.Read(ref lastHandled)) > database.Timing.Overdue;

    /// <summary>Whether a job has long been waiting for the database, or for a lock in it.</summary>
    public bool IsHeldUp => databaseSteps.LongerThan(database.Timing.Overdue) is not null;

    public JobInputs Inputs { get; } = new(database);

    /// <summary>The first fault that could not even be stored as an analysis's failure.</summary>
    public Task<Exception> Broken => broken.Task;

    public void Break(Exception fault) => broken.TrySetResult(fault);

    /// <summary>Runs the job that gives an analysis its result, if its upstream analyses are in.</summary>
    public Task AnalyseAsync<TInput>(Delivery delivery, JobKey key, int methodVersion, Method<TInput, AnalysisResult> method)
        where TInput : AnalysisInput =>
        RunAsync(delivery, new Work<TInput, AnalysisResult>(key, methodVersion, method, store.Complete));

    public Task RunShardAsync(Delivery delivery, JobKey key, int methodVersion, Method<SweepInput, byte[]> method) =>
        RunAsync(delivery, new Work<SweepInput, byte[]>(key, methodVersion, method, store.Complete));

    /// <summary>Gives each ready analysis of a kind a message of its own, so that they spread over the workers.</summary>
    public Task ReleaseAsync(Delivery delivery, AnalysisKind kind, string runId, string upstreamId) => HandleAsync(
        delivery, cancellation => Persist(() => store.Release(kind, runId, upstreamId), cancellation));

    /// <summary>Waits for the jobs in hand. Those that <paramref name="impatience"/> cancels are handed back.</summary>
    public async Task DrainAsync(CancellationToken impatience)
    {
        var all = Task.WhenAll(inHand.Keys);
        await all.WaitAsync(impatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await shutdown.CancelAsync();
        await all.WaitAsync(LastWait, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task RunAsync<TInput, TOutcome>(Delivery delivery, Work<TInput, TOutcome> work) where TInput : AnalysisInput
    {
        var key = work.Key;
        return HandleAsync(delivery, cancellation =>
        {
            if (delivery.IsRepeat)
                Persist(() => leases.Doubt(key), cancellation);
            if (Persist(() => store.Interruptions(key), cancellation) is not { } interruptions)
                return;
            if (interruptions > 0)
                logger.JobRunsAlone(key.RunId, key.AnalysisId, interruptions);
            slots.Run(delivery.Queue, alone: interruptions > 0, () => RunOrRelease(work), cancellation);
        });
    }

    private async Task HandleAsync(Delivery delivery, Action<CancellationToken> handle)
    {
        var withdrawn = CancellationTokenSource.CreateLinkedTokenSource(delivery.Withdrawn, shutdown.Token);
        var handling = OwnThread.Run(() =>
        {
            using (withdrawn)
            {
                try
                {
                    handle(withdrawn.Token);
                }
                catch (Exception fault) when (fault is not OperationCanceledException && !shutdown.IsCancellationRequested)
                {
                    // The message is done with. The job is still in the database, and a sweeper will announce it again.
                    logger.JobHeldUp(fault.Message);
                    Break(fault);
                }

                Volatile.Write(ref lastHandled, Stopwatch.GetTimestamp());
            }
        });
        inHand[handling] = true;
        _ = handling.ContinueWith(ended => inHand.TryRemove(ended, out _), TaskScheduler.Default);
        // The bus cannot reconnect until its consumers have returned.
        await handling.WaitAsync(delivery.Withdrawn);
    }

    private void RunOrRelease<TInput, TOutcome>(Work<TInput, TOutcome> work) where TInput : AnalysisInput
    {
        var claim = Guid.NewGuid().ToString("N");
        try
        {
            Run(work, claim, shutdown.Token);
        }
        catch (Exception) when (shutdown.IsCancellationRequested)
        {
            leases.Release(work.Key, claim);
            throw;
        }
    }

    private T Persist<T>(Func<T> step, CancellationToken cancellation)
    {
        using var watched = databaseSteps.Watch("A job");
        return database.RetryWhileUnavailable(step, logger, cancellation);
    }

    private void Persist(Action step, CancellationToken cancellation)
    {
        using var watched = databaseSteps.Watch("A job");
        database.RetryWhileUnavailable(step, logger, cancellation);
    }

    private void Run<TInput, TOutcome>(Work<TInput, TOutcome> work, string claim, CancellationToken cancellation)
        where TInput : AnalysisInput
    {
        var key = work.Key;
        using var span = Instruments.Source.StartActivity("job")
            ?.SetTag("hivpipe.run", key.RunId).SetTag("hivpipe.analysis", key.AnalysisId).SetTag("hivpipe.shard", key.Shard);
        void Failed(AnalysisKind kind, string error) => ReportFailure(key, kind, error, fault: null);
        var job = Persist(() => store.Claim(key, claim, work.MethodVersion, Failed), cancellation);
        if (job is null)
            return;

        var started = Stopwatch.GetTimestamp();
        Instruments.Wait.Record(Math.Max(0, (DateTimeOffset.UtcNow - job.Queued).TotalSeconds), Instruments.Tag(job.Kind));
        try
        {
            using var watch = new ClaimWatch(leases, job, database.Timing.Beat, Stalls, cancellation);
            TOutcome Compute() => work.Method((TInput)Inputs.Input(job), job, watch.Token);
            var outcome = database.RetryWhileUnavailable(Compute, logger, cancellation);
            if (Persist(() => work.Complete(job, outcome), cancellation))
                ReportSuccess(job, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            var cause = fault is AggregateException several ? several.Flatten().InnerExceptions[0] : fault;
            var foreseen = cause is EstimationException or RefusalException;
            var error = foreseen ? cause.Message
                : cause is OutOfMemoryException ? "It ran out of memory. Give the worker more, or make the analysis smaller."
                : $"It met a fault that hivpipe does not expect ({cause.GetType().Name}: {cause.Message}). Please report it.";
            if (Persist(() => store.Fail(job, error), cancellation))
                ReportFailure(key, job.Kind, error, foreseen ? null : cause);
        }
    }

    private void ReportSuccess(Job job, double seconds)
    {
        Instruments.Jobs.Add(1, Instruments.Tag(job.Kind));
        Instruments.Duration.Record(seconds, Instruments.Tag(job.Kind));
        if (job.Key.Shard == JobKey.Whole)
            logger.AnalysisSucceeded(job.Key.RunId, job.Key.AnalysisId, seconds);
        else
            logger.ShardSucceeded(job.Key.RunId, job.Key.AnalysisId, job.Key.Shard, seconds);
    }

    private void ReportFailure(JobKey key, AnalysisKind kind, string error, Exception? fault)
    {
        Activity.Current?.SetStatus(ActivityStatusCode.Error);
        Instruments.Failures.Add(1, Instruments.Tag(kind));
        logger.AnalysisFailed(key.RunId, key.AnalysisId, error, fault);
    }

    private sealed record Work<TInput, TOutcome>(
        JobKey Key, int MethodVersion, Method<TInput, TOutcome> Method, Func<Job, TOutcome, bool> Complete);
}

using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Observability;
using HivPipeline.Statistics;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Jobs;

/// <summary>Computes a job's outcome from its stored input. It changes nothing, so it may be repeated.</summary>
internal delegate TOutcome Method<in TInput, out TOutcome>(TInput input, Job job, CancellationToken cancellation);

/// <summary>
/// The one way to run a job once: claim it, compute, and store the outcome under that claim.
/// A repeat of a running job's message is dropped, which is safe because the first stays with the broker until the job ends.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A cancelled job may still hold the lock as the process ends.")]
internal sealed class JobRunner(Database database, ILogger logger)
{
    private readonly JobStore store = new(database);
    private readonly TaskCompletionSource<Exception> broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // A job that has been cut short runs alone, so that if it kills the process again no other job shares the blame.
    private readonly ReaderWriterLockSlim exclusiveRunLock = new();

    private volatile bool declining;

    public JobInputs Inputs { get; } = new(database);

    /// <summary>The first fault that could not even be stored as an analysis's failure.</summary>
    public Task<Exception> Broken => broken.Task;

    public void Break(Exception fault) => broken.TrySetResult(fault);

    /// <summary>Drops every further message. Only for a bus whose jobs are announced anew at the next start.</summary>
    public void Decline() => declining = true;

    /// <summary>Runs the job that gives an analysis its result, if its upstream analyses are in.</summary>
    public Task AnalyseAsync<TInput>(
        ConsumeContext delivery, JobKey key, int methodVersion, Method<TInput, AnalysisResult> method)
        where TInput : AnalysisInput =>
        RunAsync(delivery, new Work<TInput, AnalysisResult>(key, methodVersion, method, store.Complete));

    public Task RunShardAsync(ConsumeContext delivery, JobKey key, int methodVersion, Method<SweepInput, byte[]> method) =>
        RunAsync(delivery, new Work<SweepInput, byte[]>(key, methodVersion, method, store.Complete));

    /// <summary>Gives each fit that is now ready a message of its own, so that many fits spread over the workers.</summary>
    public Task ReleaseFitsAsync(ConsumeContext delivery, string runId, string upstreamId) => HandleAsync(
        delivery,
        cancellation => database.RetryWhileUnavailable(() => store.ReleaseFits(runId, upstreamId), logger, cancellation));

    private Task RunAsync<TInput, TOutcome>(ConsumeContext delivery, Work<TInput, TOutcome> work) where TInput : AnalysisInput =>
        HandleAsync(delivery, cancellation =>
        {
            var (key, claim) = (work.Key, Guid.NewGuid().ToString("N"));
            try
            {
                if (delivery.ReceiveContext.Redelivered)
                    database.RetryWhileUnavailable(() => store.Reclaim(key), logger, cancellation);
                if (database.RetryWhileUnavailable(() => store.Interruptions(key), logger, cancellation) is { } interruptions)
                    Admit(key, interruptions, () => Run(work, claim, cancellation));
            }
            catch (Exception) when (cancellation.IsCancellationRequested)
            {
                // Nothing waits for this, or a database that is away would keep the bus from stopping or reconnecting.
                _ = OwnThread.Run(
                    () => database.RetryWhileUnavailable(() => store.Abandon(key, claim), logger, CancellationToken.None));
                throw;
            }
        });

    private Task HandleAsync(ConsumeContext delivery, Action<CancellationToken> handle) =>
        declining ? Task.CompletedTask : OwnThread.Run(() =>
        {
            try
            {
                handle(delivery.CancellationToken);
            }
            catch (Exception fault) when (!delivery.CancellationToken.IsCancellationRequested)
            {
                Break(fault);
                throw;
            }
        });

    private void Admit(JobKey key, int interruptions, Action run)
    {
        if (interruptions == 0)
        {
            exclusiveRunLock.EnterReadLock();
        }
        else
        {
            logger.JobRunsAlone(key.RunId, key.AnalysisId, interruptions);
            exclusiveRunLock.EnterWriteLock();
        }

        try
        {
            run();
        }
        finally
        {
            if (interruptions == 0)
                exclusiveRunLock.ExitReadLock();
            else
                exclusiveRunLock.ExitWriteLock();
        }
    }

    private void Run<TInput, TOutcome>(Work<TInput, TOutcome> work, string claim, CancellationToken cancellation)
        where TInput : AnalysisInput
    {
        cancellation.ThrowIfCancellationRequested();
        var key = work.Key;
        using var span = Instruments.Source.StartActivity("job")
            ?.SetTag("hivpipe.run", key.RunId).SetTag("hivpipe.analysis", key.AnalysisId).SetTag("hivpipe.shard", key.Shard);
        void Failed(AnalysisKind kind, string error) => ReportFailure(key, kind, error, fault: null);
        var job = database.RetryWhileUnavailable(() => store.Claim(key, claim, work.MethodVersion, Failed), logger, cancellation);
        if (job is null)
            return;

        var started = Stopwatch.GetTimestamp();
        Instruments.Wait.Record(Math.Max(0, (DateTimeOffset.UtcNow - job.Queued).TotalSeconds), Instruments.Tag(job.Kind));
        try
        {
            using var watch = new ClaimWatch(store, job, cancellation);
            TOutcome Compute() => work.Method((TInput)Inputs.Input(job), job, watch.Token);
            var outcome = database.RetryWhileUnavailable(Compute, logger, cancellation);
            if (database.RetryWhileUnavailable(() => work.Complete(job, outcome), logger, cancellation))
                ReportSuccess(job, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            var cause = fault is AggregateException several ? several.Flatten().InnerExceptions[0] : fault;
            var foreseen = cause is EstimationException or RefusalException;
            var error = foreseen ? cause.Message
                : cause is OutOfMemoryException ? "It ran out of memory. Give the worker more, or make the analysis smaller."
                : $"It met a fault that hivpipe does not expect ({cause.GetType().Name}: {cause.Message}). Please report it.";
            if (database.RetryWhileUnavailable(() => store.Fail(job, error), logger, cancellation))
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

using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using HivPipeline.Studies;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Ingest.Runs;

/// <param name="RunId">Null if there are problems, in which case nothing was stored.</param>
internal sealed record Submission(string? RunId, IReadOnlyList<Problem> Problems);

/// <summary>Takes a study in: stores its inputs and announces its analyses, in one transaction.</summary>
internal sealed class RunIntake(Database database)
{
    public Task<Submission> SubmitAsync(
        IStudyFiles files, string studyFile, bool reuse, string by, CancellationToken cancellation) => StudyReaders.InTurnAsync(
        () =>
        {
            var reading = StudyReader.Read(files, studyFile);
            return new Submission(reading.Study is { } study ? Start(study, reuse, by: by) : null, reading.Problems);
        },
        cancellation);

    /// <param name="reuse">Whether unchanged analyses may take their results from an earlier run.</param>
    /// <returns>The run's id.</returns>
    public string Start(CheckedStudy study, bool reuse = false, string channel = Outbox.Served, string? by = null)
    {
        using var span = Instruments.StartAlways("ingest");
        var run = new NewRun(new EarlierRounds(database, study).Attach(), channel, reuse, by);
        span.SetTag("hivpipe.run", run.Id);
        // A failover takes seconds, and the sender should not have to upload the files again.
        using var patience = new CancellationTokenSource(database.Timing.Lease);
        try
        {
            database.RetryWhileUnavailable(() => new RunStore(database).Add(run), NullLogger.Instance, patience.Token);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            throw new TimeoutException("It has taken no writes for too long.");
        }

        return run.Id;
    }
}

using HivPipeline.Contracts.Studies;

namespace HivPipeline.Storage.Jobs;

internal sealed record JobKey(string RunId, string AnalysisId, int Shard = JobKey.Whole)
{
    /// <summary>In place of a shard: the job that gives the analysis's result. For a sweep, that is the merge.</summary>
    public const int Whole = -1;

    /// <summary>SQL that picks the job, given this key as the parameters.</summary>
    public const string Filter = "run_id = @RunId and analysis_id = @AnalysisId and shard = @Shard";
}

/// <summary>A job that one delivery of a message has claimed. Only the holder of the latest claim can end it.</summary>
/// <param name="InputHash">Null if the round has been forgotten.</param>
/// <param name="Queued">When the job was announced.</param>
internal sealed record Job(JobKey Key, string Claim, AnalysisKind Kind, string? InputHash, DateTimeOffset Queued);

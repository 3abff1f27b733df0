using HivPipeline.Statistics.Size;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>What one method says of one area's people.</summary>
/// <param name="Size">Null if it says nothing.</param>
/// <param name="Respondents">Those behind the survey estimate that it rests on, if any.</param>
internal sealed record MethodSize(string Area, string Method, Bounded? Size, string? Note = null, long? Respondents = null)
{
    /// <summary>The different people whom it met, in a survey or on lists.</summary>
    public long Seen { get; init; } = Respondents ?? 0;
}

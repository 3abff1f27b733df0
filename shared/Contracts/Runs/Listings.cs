namespace HivPipeline.Contracts.Runs;

internal sealed record RunSummary(
    string RunId, string Study, string Round, RunState State, DateTimeOffset Started, DateTimeOffset? Finished);

/// <param name="ResultsRunId">The latest run that succeeded, whose results stand for the round; null if none has.</param>
internal sealed record RoundSummary(string Study, string Round, int Runs, RunSummary LatestRun, string? ResultsRunId);

internal sealed record StudySummary(string Study, int Rounds, int Runs, RunSummary LatestRun);

/// <param name="Deleted">The stored inputs that were deleted.</param>
/// <param name="StillUsedBy">Other rounds that hold the very same rows, which therefore remain.</param>
internal sealed record ForgottenRound(string Study, string Round, int Deleted, IReadOnlyList<RoundName> StillUsedBy);

internal sealed record RoundName(string Study, string Round);

/// <param name="Path">The study file, relative to the server's folder of studies.</param>
/// <param name="LastTick">When the study was last read on schedule.</param>
/// <param name="LastRunId">The last run that the schedule started. If there are problems, it is from an earlier tick.</param>
/// <param name="Problems">Why the last tick started no run.</param>
/// <param name="Overdue">Whether the next tick is well past, as it is when no Ingest has the folder of studies.</param>
internal sealed record ScheduleStatus(
    string Path, string Study, string Cron, string TimeZone, DateTimeOffset? LastTick, string? LastRunId,
    IReadOnlyList<Studies.Problem> Problems, DateTimeOffset? NextTick, RunState? LastRunState = null, bool Overdue = false);

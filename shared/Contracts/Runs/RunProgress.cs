using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Runs;

internal sealed record RunProgress(string RunId, RunState State, IReadOnlyList<AnalysisProgress> Analyses);

/// <param name="Jobs">A sweep's shards; otherwise 1.</param>
/// <param name="WaitingFor">The upstream analyses that are not yet in.</param>
internal sealed record AnalysisProgress(
    string Id, AnalysisKind Kind, AnalysisState State, int JobsDone, int Jobs, IReadOnlyList<string> WaitingFor, string? Error);

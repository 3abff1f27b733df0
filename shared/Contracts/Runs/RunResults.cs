using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Runs;

internal enum RunState { Running, Succeeded, Failed, Cancelled }

internal enum AnalysisState { Queued, Waiting, Running, Succeeded, Failed, Cancelled }

/// <summary>All that a run's output files are written from.</summary>
/// <param name="Version">The version of hivpipe that took the run in.</param>
internal sealed record RunResults(
    string RunId, string Study, string Round, long Seed, string Version, string? TraceId, RunState State,
    DateTimeOffset Started, DateTimeOffset? Finished, Disclosure Disclosure, IReadOnlyList<AnalysisOutcome> Analyses);

/// <param name="Error">Why it failed.</param>
/// <param name="Result">Null unless it succeeded.</param>
/// <param name="InputHash">The hash of its stored input.</param>
/// <param name="ReusedFrom">The earlier run that computed it, if nothing had changed since.</param>
internal sealed record AnalysisOutcome(
    string Id, AnalysisKind Kind, AnalysisState State, string? Error, IReadOnlyList<string> Upstream, Provenance Provenance,
    AreaMap? Map, AnalysisResult? Result, string InputHash, string? ReusedFrom);

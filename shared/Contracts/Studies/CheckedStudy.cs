using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Contracts.Studies;

/// <summary>A study whose files have been read and found sound: all that a run stores.</summary>
internal sealed record CheckedStudy(
    string Study, string Round, long Seed, Schedule? Schedule, Disclosure Disclosure, IReadOnlyList<CheckedAnalysis> Analyses);

/// <param name="Upstream">The ids of the analyses that this one waits for.</param>
/// <param name="Map">Boundaries, for drawing only: the model's neighbours are in its input.</param>
internal sealed record CheckedAnalysis(
    string Id, AnalysisKind Kind, AnalysisInput Input, IReadOnlyList<string> Upstream, Provenance Provenance, AreaMap? Map);

/// <param name="TimeZone">An IANA name, such as Africa/Blantyre.</param>
internal sealed record Schedule(string Cron, string TimeZone);

/// <summary>The respondent counts below which a report withholds, or flags, a direct estimate.</summary>
internal sealed record Disclosure(int WithholdBelow = 25, int FlagBelow = 50)
{
    /// <summary>Whether the results that it comes with have already had their small cells withheld.</summary>
    public bool IsApplied { get; init; }
}

using HivPipeline.Contracts.Messages;

namespace HivPipeline.Contracts.Studies;

internal enum AnalysisKind { Survey, Rr, Rds, Sweep, Sae, Size }

/// <summary>What storage and the bus must know of a kind of analysis.</summary>
/// <param name="Announcement">The message that tells a worker to compute its result, from a run's id and an analysis's.</param>
/// <param name="HoldsRespondents">Whether its stored input has a row for each person.</param>
internal sealed record KindDescription(AnalysisKind Kind, Type Announcement, bool HoldsRespondents)
{
    /// <summary>The message that tells a worker that the analyses it waited for have ended.</summary>
    public Type Release { get; init; } = Announcement;
}

internal static class Kinds
{
    public static IReadOnlyList<KindDescription> All { get; } =
    [
        new(AnalysisKind.Survey, typeof(SurveyDataIngested), HoldsRespondents: true),
        new(AnalysisKind.Rr, typeof(RrDataIngested), HoldsRespondents: true),
        new(AnalysisKind.Rds, typeof(RdsDataIngested), HoldsRespondents: true),
        new(AnalysisKind.Sweep, typeof(SweepShardsCompleted), HoldsRespondents: false),
        new(AnalysisKind.Sae, typeof(AreaDataIngested), HoldsRespondents: false) { Release = typeof(FitInputsCompleted) },
        new(AnalysisKind.Size, typeof(SizeDataIngested), HoldsRespondents: false),
    ];

    public static KindDescription Description(this AnalysisKind kind) => All.Single(each => each.Kind == kind);
}

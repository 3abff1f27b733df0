using HivPipeline.Contracts;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Studies.Analyses.Respondents;
using HivPipeline.Studies.Analyses.Size;
using HivPipeline.Studies.Analyses.SmallArea;
using HivPipeline.Studies.Analyses.Sweep;

namespace HivPipeline.Studies.Analyses;

/// <summary>A kind of analysis: its keys, and how they and its files become a stored input.</summary>
/// <param name="Read">May return null only after reporting a problem.</param>
internal sealed record AnalysisReader(
    AnalysisKind Kind, IReadOnlyList<StudyKey> OwnKeys, Func<AnalysisReading, AnalysisInput?> Read)
{
    public static StudyKey KindKey { get; } = new("kind", KeyType.Text, "The method: survey, rr, rds, sweep, sae or size.")
    {
        Required = true,
        Choices = [.. Enum.GetValues<AnalysisKind>().Select(kind => kind.Word())],
    };

    public static IReadOnlyList<AnalysisReader> All { get; } =
    [
        new(AnalysisKind.Survey, SurveyReader.Keys, SurveyReader.Read),
        new(AnalysisKind.Rr, RrReader.Keys, RrReader.Read),
        new(AnalysisKind.Rds, RdsReader.Keys, RdsReader.Read),
        new(AnalysisKind.Sweep, SweepKeys.All, SweepReader.Read),
        new(AnalysisKind.Sae, SaeKeys.All, SaeReader.Read),
        new(AnalysisKind.Size, SizeKeys.All, SizeReader.Read),
    ];

    public IReadOnlyList<StudyKey> Keys { get; } =
        [KindKey, .. OwnKeys.Concat(CommonKeys.Subject).DistinctBy(key => key.Name)];
}

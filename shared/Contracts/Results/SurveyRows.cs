using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Clusters">Clusters that hold a respondent with a result; without <c>cluster</c>, the respondents.</param>
/// <param name="NKish">Kish's effective size, (Σw)² / Σw².</param>
[Table(AnalysisKind.Survey, "estimates")]
internal sealed record SurveyEstimateRow(
    string Level, string Id, long N, double? Estimate, double? Se, double? Lower, double? Upper, double? Deff,
    long Clusters, double NKish, string? Note) : IDirectRow;

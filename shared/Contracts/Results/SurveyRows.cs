using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Clusters">Clusters that hold a respondent with a result; without <c>cluster</c>, the respondents.</param>
/// <param name="NKish">Kish's effective size, (Σw)² / Σw².</param>
/// <param name="WeightedN">The sum of the weights of those with a result.</param>
[Table(AnalysisKind.Survey, "estimates", Shown.ByDomain, HasBreakdown = true)]
internal sealed record SurveyEstimateRow(
    [Safe] string Level, [Safe] string Id, [Safe] long N, double? Estimate, double? Se, double? Lower, double? Upper,
    double? Deff, [Safe] long Clusters, [Safe] double NKish, string? Note, [Safe] string? Name = null, double? WeightedN = null)
    : IDirectRow;

/// <param name="Estimate">New infections a year, for each person without HIV.</param>
/// <param name="Tested">People with HIV who have a recency result.</param>
[Table(AnalysisKind.Survey, "incidence", Shown.ByDomain)]
internal sealed record SurveyIncidenceRow(
    Domain Domain, double? Estimate, double? Se, double? Lower, double? Upper, string? Note, long? Tested) : IDomainRow
{
    double? IDomainRow.Respondents => Tested;
}

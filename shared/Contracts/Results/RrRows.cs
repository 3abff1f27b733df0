using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Clusters">As in <see cref="SurveyEstimateRow"/>.</param>
/// <param name="NoiseIfNegative">
/// The device's variance of one negative person's unmasked answer, averaged by squared weight. With
/// <paramref name="NoiseIfPositive"/>, the device adds ((1−p)·negative + p·positive) / <paramref name="NKish"/> to the variance.
/// </param>
[Table(AnalysisKind.Rr, "estimates", Shown.ByDomain, HasBreakdown = true)]
internal sealed record RrEstimateRow(
    [Safe] string Level, [Safe] string Id, [Safe] long N, double? Estimate, double? Se, double? Lower, double? Upper,
    double? Deff, double? Unbounded, [Safe] long Clusters, [Safe] double NKish, double? NoiseIfNegative, double? NoiseIfPositive,
    string? Note, [Safe] string? Name = null, double? WeightedN = null) : IDirectRow;

/// <param name="Yes">Null only where it is withheld.</param>
[Table(AnalysisKind.Rr, "devices", Shown.ByDomain)]
internal sealed record RrDeviceRow(
    [Safe] string Stratum, [Safe] string Device, [Safe] long N, long? Yes, double? Lambda, double? Estimate) : IDomainRow
{
    Domain IDomainRow.Domain => Domain.Of(Level.Stratum, Stratum);

    double? IDomainRow.Respondents => N;
}

using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Clusters">As in <see cref="SurveyEstimateRow"/>.</param>
/// <param name="NoiseIfNegative">
/// The device's variance of one negative person's unmasked answer, averaged by squared weight. With
/// <paramref name="NoiseIfPositive"/>, the device adds ((1−p)·negative + p·positive) / <paramref name="NKish"/> to the variance.
/// </param>
[Table(AnalysisKind.Rr, "estimates")]
internal sealed record RrEstimateRow(
    string Level, string Id, long N, double? Estimate, double? Se, double? Lower, double? Upper, double? Deff, double? Unbounded,
    long Clusters, double NKish, double? NoiseIfNegative, double? NoiseIfPositive, string? Note) : IDirectRow;

[Table(AnalysisKind.Rr, "devices")]
internal sealed record RrDeviceRow(string Stratum, string Device, long N, long Yes, double? Lambda, double? Estimate);

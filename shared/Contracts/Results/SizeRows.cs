using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <summary>One method's estimate of an area's people. Where the data give only a bound, it has only a lower limit.</summary>
/// <param name="Method">A multiplier's name, <see cref="Captures"/>, a given method, or <see cref="Consensus"/>.</param>
/// <param name="N">The fewest respondents behind any survey estimate that the row rests on; null if there is none.</param>
[Table(AnalysisKind.Size, "sizes", Shown.ByDomain)]
internal sealed record SizeRow(
    [Safe] string Id, [Safe] string Method, double? Estimate, double? Lower, double? Upper, double? Plhiv, double? PlhivLower,
    double? PlhivUpper, string? Note, [Safe] string? Name, [Safe] long? N) : IDomainRow
{
    public const string Captures = "captures", Consensus = "consensus";

    Domain IDomainRow.Domain => Domain.Of(Level.Area, Id);

    double? IDomainRow.Respondents => N;
}

/// <summary>The sum over the areas, then each area's consensus: what rounds are compared by.</summary>
/// <param name="N">As in <see cref="SizeRow"/>.</param>
[Table(AnalysisKind.Size, "estimates", Shown.ByDomain)]
internal sealed record SizeEstimateRow(
    [Safe] string Level, [Safe] string Id, double? Estimate, double? Lower, double? Upper, double? Plhiv, double? PlhivLower,
    double? PlhivUpper, string? Note, [Safe] string? Name, [Safe] long? N) : IPrevalenceRow
{
    double? IPrevalenceRow.Se => null;

    double? IDomainRow.Respondents => N;
}

/// <param name="Model"><c>chapman</c> for two lists; for three, <c>independent</c> or the dependent pairs.</param>
[Table(AnalysisKind.Size, "captures", Shown.Always)]
internal sealed record CaptureRow(
    string Id, string Model, double? Estimate, double? Se, double Lower, double? Upper, double? Deviance, double? Aic,
    bool Chosen, long Seen, string? Note);

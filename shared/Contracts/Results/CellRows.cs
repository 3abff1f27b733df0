using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="Since">The period before.</param>
/// <param name="PDecrease">The probability that the difference is below 0.</param>
[Table(AnalysisKind.Sae, "changes", Shown.ByDomain)]
internal sealed record SaeChangeRow(
    Domain Domain, [Safe] double Since, [Modelled] double? Difference, [Modelled] double? Lower, [Modelled] double? Upper,
    [Modelled] double? PDecrease) : IDomainRow
{
    double? IDomainRow.Respondents => null;
}

/// <param name="Probability">That the estimated share is above the threshold.</param>
[Table(AnalysisKind.Sae, "exceedance", Shown.ByDomain)]
internal sealed record SaeExceedanceRow(Domain Domain, [Safe] double Threshold, [Modelled] double? Probability) : IDomainRow
{
    double? IDomainRow.Respondents => null;
}

/// <param name="Sd">On the logit scale.</param>
[Table(AnalysisKind.Sae, "terms", Shown.Always)]
internal sealed record SaeTermRow(string Term, double Sd, double Lower, double Upper);

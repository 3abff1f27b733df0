using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <summary>The rows of the study's first estimator come first; they are the ones that go downstream.</summary>
/// <param name="Se">
/// In <c>estimates</c> it is a bootstrap's, as is <paramref name="Deff"/>. The interfaces give those of the interval.
/// </param>
/// <param name="IntervalMethod"><c>tree</c>, <c>bootstrap</c>, <c>baraff</c> or <c>binomial</c>.</param>
[Table(AnalysisKind.Rds, "estimates", Shown.ByDomain, HasBreakdown = true)]
internal sealed record RdsEstimateRow(
    [Safe] string Level, [Safe] string Id, [Safe] string Estimator, [Safe] long N, double? Estimate, double? Se, double? Lower,
    double? Upper, double? Deff, string? Note, [Safe] string? Name = null, double? SeTree = null,
    [Safe] string? IntervalMethod = null) : IDirectRow
{
    double? IPrevalenceRow.Se => HasTreeInterval ? SeTree : Se;

    double? IDirectRow.Deff => !HasTreeInterval ? Deff : SeTree > 0 ? SeTree * SeTree * N / (Estimate * (1 - Estimate)) : null;

    private bool HasTreeInterval => IntervalMethod == "tree";
}

[Table(AnalysisKind.Rds, "diagnostics", Shown.ByDomain)]
internal sealed record RdsDiagnosticRow([Safe] string Id, [Safe] string Name, double? Value) : IDomainRow
{
    Domain IDomainRow.Domain => Domain.Of(Level.Area, Id);

    double? IDomainRow.Respondents => null;
}

/// <summary>Recruitments by outcome, each <c>positive</c> or <c>negative</c>, to the nearest 5.</summary>
[Table(AnalysisKind.Rds, "recruitment", Shown.ByDomain)]
internal sealed record RdsRecruitmentRow(string Id, string Recruiter, string Recruit, long Count, double? Share)
    : IDomainRow
{
    Domain IDomainRow.Domain => Domain.Of(Level.Area, Id);

    double? IDomainRow.Respondents => null;
}

/// <summary>The RDS-II estimate from waves 0 to <paramref name="Wave"/>, in steps too wide to reveal anyone's outcome.</summary>
[Table(AnalysisKind.Rds, "convergence", Shown.ByDomain)]
internal sealed record RdsConvergenceRow(string Id, long Wave, long N, double? Estimate) : IDomainRow
{
    Domain IDomainRow.Domain => Domain.Of(Level.Area, Id);

    double? IDomainRow.Respondents => N;
}

/// <summary>
/// The same within one seed's chain. Seeds are numbered from 1 by falling size, and small chains have no estimate.
/// </summary>
[Table(AnalysisKind.Rds, "bottlenecks", Shown.ByDomain)]
internal sealed record RdsBottleneckRow(string Id, long Seed, long Wave, long N, double? Estimate) : IDomainRow
{
    Domain IDomainRow.Domain => Domain.Of(Level.Area, Id);

    double? IDomainRow.Respondents => N;
}

/// <param name="Shape">Each person's number of recruits, breadth first and space-separated: no outcome, degree or id.</param>
[Table(AnalysisKind.Rds, "chains", Shown.Always)]
internal sealed record RdsChainRow(string Id, long Seed, long People, long Waves, string Shape);

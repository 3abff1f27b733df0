using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <summary>The rows of the study's first estimator come first; they are the ones that go downstream.</summary>
[Table(AnalysisKind.Rds, "estimates")]
internal sealed record RdsEstimateRow(
    string Level, string Id, string Estimator, long N, double? Estimate, double? Se, double? Lower, double? Upper, double? Deff,
    string? Note) : IDirectRow;

[Table(AnalysisKind.Rds, "diagnostics")]
internal sealed record RdsDiagnosticRow(string Id, string Name, double? Value);

/// <summary>Recruitments by outcome, each <c>positive</c> or <c>negative</c>, to the nearest 5.</summary>
[Table(AnalysisKind.Rds, "recruitment")]
internal sealed record RdsRecruitmentRow(string Id, string Recruiter, string Recruit, long Count, double? Share);

/// <summary>The RDS-II estimate from waves 0 to <paramref name="Wave"/>, in steps too wide to reveal anyone's outcome.</summary>
[Table(AnalysisKind.Rds, "convergence")]
internal sealed record RdsConvergenceRow(string Id, long Wave, long N, double? Estimate);

/// <summary>
/// The same within one seed's chain. Seeds are numbered from 1 by falling size, and small chains have no estimate.
/// </summary>
[Table(AnalysisKind.Rds, "bottlenecks")]
internal sealed record RdsBottleneckRow(string Id, long Seed, long Wave, long N, double? Estimate);

/// <param name="Shape">Each person's number of recruits, breadth first and space-separated: no outcome, degree or id.</param>
[Table(AnalysisKind.Rds, "chains")]
internal sealed record RdsChainRow(string Id, long Seed, long People, long Waves, string Shape);

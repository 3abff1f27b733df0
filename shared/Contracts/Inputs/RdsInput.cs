namespace HivPipeline.Contracts.Inputs;

/// <param name="Sites">Sorted by name. Without <c>area</c> there is one, with no name.</param>
/// <param name="Estimators">Names as the study gives them; the first goes downstream.</param>
internal sealed record RdsInput(
    IReadOnlyList<RdsSite> Sites, IReadOnlyList<string> Estimators, int Resamples, double Confidence, long Seed) : AnalysisInput
{
    /// <summary><c>tree</c>, <c>bootstrap</c> or <c>baraff</c>.</summary>
    public string Interval { get => field ?? "tree"; init; }
}

/// <summary>One sample, in the file's order. Ids and coupons are replaced by row numbers, and there is no cycle.</summary>
/// <param name="Recruiter">The recruiter's row, or -1 for a seed.</param>
/// <param name="Degree">Above 0: missing degrees are already replaced.</param>
/// <param name="Outcome">See <see cref="Inputs.Outcome"/>.</param>
/// <param name="Breakdown">Null without <c>by</c> or <c>indicators</c>. Every site has the same levels and indicators.</param>
internal sealed record RdsSite(
    string? Name, double? Population, int[] Recruiter, double[] Degree, sbyte[] Outcome, BreakdownPlan? Breakdown = null);

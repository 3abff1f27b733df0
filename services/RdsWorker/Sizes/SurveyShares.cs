using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Size;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>The shares of everyone in each place that the upstream analyses found, each by its first estimator.</summary>
internal sealed class SurveyShares(IReadOnlyDictionary<string, AnalysisResult> upstream)
{
    private readonly Dictionary<string, ILookup<Domain, IPrevalenceRow>> rows = upstream.ToDictionary(
        source => source.Key,
        source => source.Value.Tables.SelectMany(table => table.Rows).OfType<IDomainEstimate>()
            .ToLookup(row => row.Domain with { Period = null }, row => row.Figures));

    public static Bounded? ShareOf(IPrevalenceRow? row) =>
        row is { Estimate: { } estimate, Lower: { } lower, Upper: { } upper } ? new Bounded(estimate, lower, upper) : null;

    /// <param name="site">An area, or <c>all</c> for an analysis that has none.</param>
    /// <param name="indicator">Null for the analysis's own outcome.</param>
    public IPrevalenceRow? Find(string analysisId, string site, string? indicator = null) =>
        rows[analysisId][Domain.Of(Level.Area, site) with { Indicator = indicator }].FirstOrDefault();
}

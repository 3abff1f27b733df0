using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>An upstream analysis's estimate of one area, and the sample that it amounts to.</summary>
internal sealed record UpstreamSample(IDirectRow Row, AreaSample Sample);

/// <summary>
/// Gives each area of a survey, randomized-response or RDS analysis its effective sample size. With few positives an area's own
/// variance rises and falls with its estimate, so the design effect is pooled over the analysis's areas.
/// </summary>
internal static class UpstreamSamples
{
    /// <param name="Size">The effective size, but for clustering or recruitment.</param>
    /// <param name="Exposure">
    /// How much of the pooled correlation or excess the area takes: its design effect is 1 + that × this.
    /// </param>
    /// <param name="Units">The independent units behind the area's variance.</param>
    private sealed record Domain(
        IDirectRow Row, double Estimate, double Size, double Exposure, long Units, double IfNegative = 0, double IfPositive = 0);

    public static IEnumerable<UpstreamSample> Of(UpstreamAreas source, AnalysisResult result)
    {
        var all = result.Tables.SelectMany(table => table.Rows).OfType<IDirectRow>().ToList();
        var firstEstimator = all.OfType<RdsEstimateRow>().FirstOrDefault()?.Estimator;
        var rows = all.Where(row => row.Level == Level.Area && (row as RdsEstimateRow)?.Estimator == firstEstimator).ToList();
        var domains = rows.Where(row => row.Estimate is not null).Select(Describe).ToList();
        var strataSplitAreas = firstEstimator is not null || all.Count(row => row.Level == Level.Stratum) >= rows.Count;
        var excess = PooledExcess(domains, strataSplitAreas, most: firstEstimator is null ? 1 : double.PositiveInfinity);

        var byId = domains.ToDictionary(domain => domain.Row.Id);
        foreach (var (area, id) in source.Areas.Index())
        {
            if (id is null || !byId.TryGetValue(id, out var domain)) continue;
            var size = Math.Max(domain.Size / (1 + excess * domain.Exposure), 1);
            yield return new UpstreamSample(domain.Row, new AreaSample(area, domain.Estimate, size)
            {
                NoiseIfNegative = domain.IfNegative / domain.Size,
                NoiseIfPositive = domain.IfPositive / domain.Size,
            });
        }
    }

    private static Domain Describe(IDirectRow row) => row switch
    {
        SurveyEstimateRow s => new(row, s.Estimate!.Value, s.NKish, (double)s.N / s.Clusters - 1, s.Clusters),
        RrEstimateRow r => new(
            row, Possible(r), r.NKish, (double)r.N / r.Clusters - 1, r.Clusters, r.NoiseIfNegative ?? 0, r.NoiseIfPositive ?? 0),
        _ => new(row, row.Estimate!.Value, row.N, 1, row.N),
    };

    /// <summary>Where a device adds no noise on one side, only rounding can carry the estimate out of range there.</summary>
    private static double Possible(RrEstimateRow row) => Math.Clamp(
        row.Unbounded!.Value,
        row.NoiseIfNegative > 0 ? double.NegativeInfinity : 0,
        row.NoiseIfPositive > 0 ? double.PositiveInfinity : 1);

    /// <summary>Solves size·variance = p(1 − p)(1 + excess·exposure) + noise, summed over areas by degrees of freedom.</summary>
    private static double PooledExcess(List<Domain> domains, bool strataSplitAreas, double most)
    {
        double seen = 0, possible = 0;
        foreach (var domain in domains.Where(domain => domain.Units > 1))
        {
            // Within a larger stratum, linearisation misses the degree of freedom that the area's own mean takes.
            var (p, se, freedom) = (domain.Estimate, domain.Row.Se ?? 0, domain.Units - 1.0);
            var variance = se * se * (strataSplitAreas ? 1 : domain.Units / freedom);
            var spread = p * (1 - p) + variance;
            seen += freedom * (domain.Size * variance - spread - (1 - p) * domain.IfNegative - p * domain.IfPositive);
            possible += freedom * spread * domain.Exposure;
        }

        return possible > 0 ? Math.Clamp(seen / possible, 0, most) : 0;
    }
}

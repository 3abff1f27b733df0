using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>An upstream analysis's estimate of one area, and the sample that it amounts to.</summary>
/// <param name="Units">The clusters, or else respondents, that its own variance rests on.</param>
internal sealed record UpstreamSample(string Source, IDirectRow Row, AreaSample Sample, long Units);

/// <summary>The same of any domain. The sample's area is not set.</summary>
internal sealed record DomainSample(Domain Domain, IDirectRow Row, AreaSample Sample, long Units);

/// <summary>Gives each area of a survey, randomized-response or RDS analysis its effective sample size.</summary>
internal static class UpstreamSamples
{
    public static IEnumerable<UpstreamSample> Of(UpstreamAreas source, AnalysisResult result)
    {
        var byId = ByDomain(result, source.Indicator).Where(each => each.Domain is { Level: Level.Area, Groups.IsEveryone: true })
            .ToDictionary(each => each.Domain.Id);
        foreach (var (place, id) in source.Areas.Index())
        {
            if (id is not null && byId.TryGetValue(id, out var area))
                yield return new UpstreamSample(source.AnalysisId, area.Row, area.Sample with { Area = place }, area.Units);
        }
    }

    /// <summary>
    /// One indicator's estimates of every area and group, or of the total and its groups where there are no areas. The groups of
    /// an area share its clusters, and so take its design effect.
    /// </summary>
    /// <param name="indicator">Null for the analysis's own.</param>
    public static List<DomainSample> ByDomain(AnalysisResult result, string? indicator)
    {
        var all = result.Breakdown() is [_, ..] breakdown
            ? breakdown.Where(row => string.Equals(
                row.Domain.Indicator, indicator ?? breakdown[0].Domain.Indicator, StringComparison.OrdinalIgnoreCase)).ToList()
            : [.. result.Tables.Where(table => table.Schema.Name == "estimates").SelectMany(table => table.Rows)
            .OfType<IDirectRow>()];
        var firstEstimator = (all.FirstOrDefault()?.Figures as RdsEstimateRow)?.Estimator;
        var levels = all.Where(row => (row.Figures as RdsEstimateRow)?.Estimator == firstEstimator)
            .ToLookup(row => row.Domain.Level);
        var rows = levels[levels.Contains(Level.Area) ? Level.Area : Level.Total].Where(row => row.Figures.Estimate is not null)
            .Select(row => (row.Domain, Row: (IDirectRow)row.Figures, Own: Describe((IDirectRow)row.Figures))).ToList();
        var wholes = rows.Where(row => row.Domain.Groups.IsEveryone).ToDictionary(row => row.Domain.Id, row => row.Own);
        var excess = EffectiveSizes.PooledExcess(
            wholes.Values,
            strataSplitAreas: firstEstimator is not null || levels[Level.Stratum].Count() >= levels[Level.Area].Count(),
            most: firstEstimator is null ? 1 : double.PositiveInfinity);

        AreaSample SampleOf(Domain domain, DesignEstimate own) =>
            domain.Groups.IsEveryone || !wholes.TryGetValue(domain.Id, out var whole)
            ? own.AsSample(0, excess)
            : own.AsSample(0, excess) with { EffectiveSize = own.Size / whole.Size * whole.AsSample(0, excess).EffectiveSize };
        return rows.ConvertAll(row => new DomainSample(row.Domain, row.Row, SampleOf(row.Domain, row.Own), row.Own.Units));
    }

    private static DesignEstimate Describe(IDirectRow row) => row switch
    {
        SurveyEstimateRow s => DesignEstimate.Clustered(s.Estimate!.Value, s.Se ?? 0, s.NKish, s.N, s.Clusters),
        RrEstimateRow r => DesignEstimate.Clustered(r.Unbounded!.Value, r.Se ?? 0, r.NKish, r.N, r.Clusters)
            .Randomised(r.NoiseIfNegative ?? 0, r.NoiseIfPositive ?? 0),
        _ => DesignEstimate.Recruited(row.Estimate!.Value, row.Se ?? 0, row.N),
    };
}

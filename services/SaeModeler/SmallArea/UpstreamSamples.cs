using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>An upstream analysis's estimate of one area, and the sample that it amounts to.</summary>
/// <param name="Units">The clusters, or else respondents, that its own variance rests on.</param>
internal sealed record UpstreamSample(string Source, IDirectRow Row, AreaSample Sample, long Units);

/// <summary>Gives each area of a survey, randomized-response or RDS analysis its effective sample size.</summary>
internal static class UpstreamSamples
{
    public static IEnumerable<UpstreamSample> Of(UpstreamAreas source, AnalysisResult result)
    {
        var all = result.Tables.Where(table => table.Schema.Name == "estimates")
            .SelectMany(table => table.Rows).OfType<IDirectRow>().ToList();
        var firstEstimator = all.OfType<RdsEstimateRow>().FirstOrDefault()?.Estimator;
        var rows = all.Where(row => row.Level == Level.Area && (row as RdsEstimateRow)?.Estimator == firstEstimator).ToList();
        var byId = rows.Where(row => row.Estimate is not null).ToDictionary(row => row.Id, row => (Row: row, Own: Describe(row)));
        var excess = EffectiveSizes.PooledExcess(
            byId.Values.Select(area => area.Own),
            strataSplitAreas: firstEstimator is not null || all.Count(row => row.Level == Level.Stratum) >= rows.Count,
            most: firstEstimator is null ? 1 : double.PositiveInfinity);

        foreach (var (place, id) in source.Areas.Index())
        {
            if (id is not null && byId.TryGetValue(id, out var area))
                yield return new UpstreamSample(source.AnalysisId, area.Row, area.Own.AsSample(place, excess), area.Own.Units);
        }
    }

    private static DesignEstimate Describe(IDirectRow row) => row switch
    {
        SurveyEstimateRow s => DesignEstimate.Clustered(s.Estimate!.Value, s.Se ?? 0, s.NKish, s.N, s.Clusters),
        RrEstimateRow r => DesignEstimate.Clustered(r.Unbounded!.Value, r.Se ?? 0, r.NKish, r.N, r.Clusters)
            .Randomised(r.NoiseIfNegative ?? 0, r.NoiseIfPositive ?? 0),
        _ => DesignEstimate.Recruited(row.Estimate!.Value, row.Se ?? 0, row.N),
    };
}

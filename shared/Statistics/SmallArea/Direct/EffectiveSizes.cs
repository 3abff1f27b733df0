namespace HivPipeline.Statistics.SmallArea.Direct;

/// <summary>A design's estimate of one area, and what its variance rests on.</summary>
/// <param name="Size">The effective size, but for clustering or recruitment.</param>
/// <param name="Exposure">How much of the pooled excess the area takes: its design effect is 1 + excess × this.</param>
/// <param name="Units">The independent units behind the area's variance.</param>
/// <param name="IfNegative">The variance that a randomising device adds to one negative person's answer.</param>
internal sealed record DesignEstimate(
    double Estimate, double Se, double Size, double Exposure, long Units, double IfNegative = 0, double IfPositive = 0)
{
    /// <summary>The excess is the correlation within clusters.</summary>
    public static DesignEstimate Clustered(double estimate, double se, double kishSize, long people, long clusters) =>
        new(estimate, se, kishSize, (double)people / clusters - 1, clusters);

    /// <summary>The excess is the design effect less 1.</summary>
    public static DesignEstimate Recruited(double estimate, double se, long people) => new(estimate, se, people, 1, people);

    /// <summary>Where a device adds no noise on one side, only rounding can carry the estimate out of range there.</summary>
    public DesignEstimate Randomised(double ifNegative, double ifPositive) => this with
    {
        Estimate = Math.Clamp(
            Estimate, ifNegative > 0 ? double.NegativeInfinity : 0, ifPositive > 0 ? double.PositiveInfinity : 1),
        IfNegative = ifNegative,
        IfPositive = ifPositive,
    };

    /// <summary>The sample that it amounts to, given <see cref="EffectiveSizes.PooledExcess"/>.</summary>
    public AreaSample AsSample(int area, double excess) => new(area, Estimate, Math.Max(Size / (1 + excess * Exposure), 1))
    {
        NoiseIfNegative = IfNegative / Size,
        NoiseIfPositive = IfPositive / Size,
    };
}

/// <summary>
/// With few positives an area's own variance rises and falls with its estimate, so the design effect is pooled over areas.
/// </summary>
internal static class EffectiveSizes
{
    /// <summary>Solves size·variance = p(1 − p)(1 + excess·exposure) + noise, summed over areas by degrees of freedom.</summary>
    /// <param name="strataSplitAreas">Whether no stratum spans several areas.</param>
    /// <param name="most">1 for a correlation.</param>
    public static double PooledExcess(IEnumerable<DesignEstimate> areas, bool strataSplitAreas, double most)
    {
        double seen = 0, possible = 0;
        foreach (var area in areas.Where(area => area.Units > 1))
        {
            // Within a larger stratum, linearisation misses the degree of freedom that the area's own mean takes.
            var (p, freedom) = (area.Estimate, area.Units - 1.0);
            var variance = area.Se * area.Se * (strataSplitAreas ? 1 : area.Units / freedom);
            var spread = p * (1 - p) + variance;
            seen += freedom * (area.Size * variance - spread - (1 - p) * area.IfNegative - p * area.IfPositive);
            possible += freedom * spread * area.Exposure;
        }

        return possible > 0 ? Math.Clamp(seen / possible, 0, most) : 0;
    }
}

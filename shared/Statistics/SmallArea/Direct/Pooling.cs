using MathNet.Numerics;

namespace HivPipeline.Statistics.SmallArea.Direct;

/// <param name="BySize">Whether the weights came from the effective sizes, and not the sources' own standard errors.</param>
internal sealed record PooledEstimate(double Estimate, double Se, bool BySize);

/// <summary>Several sources' estimates of the same areas.</summary>
internal static class Pooling
{
    /// <summary>
    /// By inverse variance. A variance from few clusters can collapse by chance and take all the weight: the variances then come
    /// from the effective sizes, at the <paramref name="typical"/> prevalence.
    /// </summary>
    /// <param name="errors">The sources' own standard errors; null to use the effective sizes in any case.</param>
    public static PooledEstimate Pool(AreaSample[] samples, double?[]? errors, double typical)
    {
        var measured = errors is not null && samples.Zip(errors).All(each =>
            DirectVariance.IsShown(each.First.Estimate, each.Second)
            && !DirectVariance.HasCollapsed(each.First, each.Second!.Value));
        double[] weights = measured
            ? [.. errors!.Select(se => 1 / (se!.Value * se.Value))]
            : [.. samples.Select(sample => 1 / sample.VarianceAt(typical))];
        var total = weights.Sum();
        var estimate = samples.Zip(weights, (sample, weight) => weight * sample.Estimate).Sum() / total;
        return new PooledEstimate(
            estimate, Math.Sqrt(measured ? 1 / total : DirectVariance.Implied(samples, estimate)), BySize: !measured);
    }

    /// <summary>
    /// The p-value that two sources measure the same in each area: twice the lesser of those of a shift in one direction
    /// (Cochran, Mantel and Haenszel) and of differences in any (Cochran's Q).
    /// </summary>
    /// <param name="areas">Each area that both have sampled.</param>
    public static double Agreement(IReadOnlyCollection<(AreaSample One, AreaSample Other)> areas)
    {
        var typical = DirectVariance.Typical(areas.Select(area => (area.One.Estimate + area.Other.Estimate) / 2));
        double shift = 0, shiftVariance = 0, q = 0;
        foreach (var (one, other) in areas)
        {
            double VarianceAt(double p) => one.VarianceAt(p) + other.VarianceAt(p);
            var common = Math.Clamp(Pool([one, other], null, typical).Estimate, 0, 1);
            var (difference, variance, usual) = (one.Estimate - other.Estimate, VarianceAt(common), VarianceAt(typical));
            shift += difference / usual;
            shiftVariance += variance / (usual * usual);

            // A few positives give a variance too small for χ² to hold.
            q += difference * difference / Math.Max(variance, usual);
        }

        static double Beyond(double chiSquared, int freedom) =>
            SpecialFunctions.GammaUpperRegularized(freedom / 2.0, chiSquared / 2);
        return shiftVariance > 0
            ? Math.Min(1, 2 * Math.Min(Beyond(shift * shift / shiftVariance, 1), Beyond(q, areas.Count)))
            : 1;
    }
}

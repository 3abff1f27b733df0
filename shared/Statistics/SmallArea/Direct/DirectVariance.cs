namespace HivPipeline.Statistics.SmallArea.Direct;

/// <summary>When a direct estimate's own standard error can be believed, and what takes its place.</summary>
internal static class DirectVariance
{
    /// <summary>A standard error this far below the estimate, or below another area's, is what rounding leaves of 0.</summary>
    public const double Rounding = 1e-9;

    // The share of the variance that its effective size implies, below which an estimate's own is not believed.
    private const double Collapsed = 1.0 / 9;

    public static bool IsShown(double estimate, double? se) =>
        se > Rounding * Math.Abs(estimate) && double.IsNormal(se.Value * se.Value);

    public static bool IsInside(double p) => p is > Rounding and < 1 - Rounding;

    /// <summary>The effective size that a standard error implies; null where it implies none.</summary>
    public static double? SizeOf(double p, double? se) => IsInside(p) && IsShown(p, se) ? p * (1 - p) / (se * se) : null;

    /// <summary>Whether the standard error is under a third of what the sample implies, as few clusters can make it.</summary>
    public static bool HasCollapsed(AreaSample sample, double se) => se * se <= Collapsed * Implied([sample], sample.Estimate);

    /// <summary>The variance of the samples pooled, were the prevalence p.</summary>
    public static double At(IEnumerable<AreaSample> samples, double p) => 1 / samples.Sum(sample => 1 / sample.VarianceAt(p));

    /// <summary>The same at an estimate, which randomized response can carry out of range.</summary>
    public static double Implied(IEnumerable<AreaSample> samples, double estimate) => At(samples, Math.Clamp(estimate, 0, 1));

    /// <summary>A typical prevalence, strictly between 0 and 1.</summary>
    public static double Typical(IEnumerable<double> estimates) =>
        Math.Clamp(estimates.DefaultIfEmpty().Average(), 1e-3, 1 - 1e-3);
}

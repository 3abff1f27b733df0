namespace HivPipeline.Statistics.SmallArea;

/// <summary>An area's direct estimate, on the scale on which it is modelled.</summary>
/// <param name="Value">The estimate y.</param>
/// <param name="Variance">Its sampling variance D, above 0.</param>
public readonly record struct DirectEstimate(double Value, double Variance);

/// <summary>How the area effects' parameters are estimated.</summary>
public enum VarianceMethod
{
    /// <summary>Restricted maximum likelihood.</summary>
    Reml,

    /// <summary>Maximum likelihood.</summary>
    Ml,

    /// <summary>Fay and Herriot's method of moments, for independent effects only.</summary>
    Moments,
}

/// <summary>The choices of a Fay-Herriot fit. The default is independent effects, REML and the analytic MSE.</summary>
public sealed record FayHerriotOptions
{
    /// <summary>How the variance, and ρ, are estimated.</summary>
    public VarianceMethod Method { get; init; }

    /// <summary>Makes the area effects simultaneously autoregressive (SAR) on this map.</summary>
    public Neighbours? Neighbours { get; init; }

    /// <summary>The number of parametric resamples whose MSE replaces the analytic one; 0 for none.</summary>
    public int Resamples { get; init; }

    /// <summary>Fixes the resamples.</summary>
    public long Seed { get; init; }
}

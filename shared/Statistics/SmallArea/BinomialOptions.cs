namespace HivPipeline.Statistics.SmallArea;

/// <summary>
/// One survey's estimate of one area's prevalence p. Its sampling variance is taken to be
/// p(1 − p)/<see cref="EffectiveSize"/> + (1 − p)·<see cref="NoiseIfNegative"/> + p·<see cref="NoiseIfPositive"/>.
/// </summary>
/// <param name="Area">The area's number, from 0. An area may have any number of samples, or none.</param>
/// <param name="Estimate">The unbiased estimate. Only noise can carry it outside [0, 1].</param>
/// <param name="EffectiveSize">
/// The size of a simple random sample that would be as precise: respondents over the design effect.
/// </param>
public sealed record AreaSample(int Area, double Estimate, double EffectiveSize)
{
    /// <summary>The variance that a randomising device gives the estimate if everyone is negative.</summary>
    public double NoiseIfNegative { get; init; }

    /// <summary>The variance that it gives the estimate if everyone is positive.</summary>
    public double NoiseIfPositive { get; init; }

    internal double VarianceAt(double p) => p * (1 - p) / EffectiveSize + (1 - p) * NoiseIfNegative + p * NoiseIfPositive;
}

/// <summary>The choices of a binomial fit. The default is independent effects and 95% intervals from the posterior.</summary>
public sealed record BinomialOptions
{
    /// <summary>Makes the area effects simultaneously autoregressive (SAR) on this map.</summary>
    public Neighbours? Neighbours { get; init; }

    /// <summary>The probability that each interval holds, between 0 and 1.</summary>
    public double Confidence { get; init; } = 0.95;
}

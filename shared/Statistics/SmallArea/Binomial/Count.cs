using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>
/// A sample as a binomial count whose chance of success is λ = floor + slope·p. A variance that is quadratic in p is that of
/// exactly one such count: for a survey λ is p, and for an unclustered randomized-response sample it is the chance of a yes.
/// </summary>
internal sealed record Count(AreaSample Sample)
{
    private readonly (double Floor, double Slope, double Gap) _chance = Chance(Sample);

    /// <summary>The values of p that keep λ from 0 to 1. A device's noise widens them.</summary>
    public (double Least, double Most) Range => (-_chance.Floor / _chance.Slope, 1 + _chance.Gap / _chance.Slope);

    private double Share => _chance.Floor + _chance.Slope * Sample.Estimate;

    /// <summary>Adds the log-likelihood at prevalence p = 1 − q, its derivative by the logit, and Fisher's information.</summary>
    public void AddTo(ref double logLikelihood, ref double score, ref double information, double p, double q)
    {
        var (floor, slope, gap) = _chance;
        double yes = floor + slope * p, no = gap + slope * q, share = Share;
        logLikelihood += Sample.EffectiveSize * (share * PortableMath.Log(yes) + (1 - share) * PortableMath.Log(no));
        var own = Derivatives(p, q);
        score += own.Score;
        information += own.Information;
    }

    /// <summary>The last two alone, which need no logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Score, double Information) Derivatives(double p, double q)
    {
        var (floor, slope, gap) = _chance;
        double yes = floor + slope * p, no = gap + slope * q, share = Share;
        double rate = slope * p * q, weight = Sample.EffectiveSize * rate / (yes * no);
        return (weight * (share * no - (1 - share) * yes), weight * rate);
    }

    /// <summary>
    /// Minus the second derivative by the logit, less Fisher's information: 0 without a device, and on average with one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExcessCurvature(double score, double p, double q)
    {
        var (floor, slope, gap) = _chance;
        return floor == 0 && gap == 0 ? 0 : score * (p * gap / (gap + slope * q) - q * floor / (floor + slope * p));
    }

    /// <summary>λ runs from 0 to 1 between the roots of the variance, which lie at or outside p = 0 and p = 1.</summary>
    private static (double Floor, double Slope, double Gap) Chance(AreaSample sample)
    {
        double low = sample.NoiseIfNegative * sample.EffectiveSize, high = sample.NoiseIfPositive * sample.EffectiveSize;
        double rise = 1 + high - low, fall = 1 + low - high, span = Math.Sqrt(rise * rise + 4 * low);
        return (low == 0 ? 0 : (span - rise) / (2 * span), 1 / span, high == 0 ? 0 : (span - fall) / (2 * span));
    }
}

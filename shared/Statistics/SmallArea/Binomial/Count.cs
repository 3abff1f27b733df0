using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;
using static HivPipeline.Statistics.Numerics.PortableVectors;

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

    public double LogLikelihood(double p)
    {
        var (floor, slope, gap) = _chance;
        double yes = floor + slope * p, no = gap + slope * (1 - p), share = Share;
        return Sample.EffectiveSize * (share * PortableMath.Log(yes) + (1 - share) * PortableMath.Log(no));
    }

    /// <summary>Adds <see cref="LogLikelihood"/> and <see cref="Derivatives"/> at eight prevalences p = 1 − q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(
        ref Vector512<double> logLikelihood, ref Vector512<double> score, ref Vector512<double> information,
        Vector512<double> p, Vector512<double> q)
    {
        var ((floor, slope, gap), share) = (_chance, Share);
        Vector512<double> yes = All(floor) + slope * p, no = All(gap) + slope * q;
        Vector512<double> rate = slope * p * q, weight = Sample.EffectiveSize * rate / (yes * no);
        logLikelihood += Sample.EffectiveSize * (share * Log(yes) + (1 - share) * Log(no));
        score += weight * (share * no - (1 - share) * yes);
        information += weight * rate;
    }

    /// <summary>The log-likelihood's derivative by the logit, and Fisher's information, at prevalence p = 1 − q.</summary>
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

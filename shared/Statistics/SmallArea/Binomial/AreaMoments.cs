using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The distribution of one area's logit η, and of its prevalence, for given parameters of the effects.</summary>
/// <param name="Mean">Of η.</param>
/// <param name="Sd">Of η.</param>
/// <param name="Skewness">Of η.</param>
/// <param name="Prevalence">The mean of p.</param>
/// <param name="PrevalenceVariance">The variance of p.</param>
internal readonly record struct AreaMoments(double Mean, double Sd, double Skewness, double Prevalence, double PrevalenceVariance)
{
    // The trapezoid rule converges geometrically on a bell: these 15 points are good to about seven digits.
    private const int Points = 15;
    private const double Spacing = 0.75, MostLogit = 35;

    /// <summary>The mean of dp/dη, which is p(1 − p).</summary>
    public double Slope => Prevalence * (1 - Prevalence) - PrevalenceVariance;

    /// <summary>P(η ≤ x), from Hall's (1992) monotone form of the correction for skewness.</summary>
    public double Below(double x)
    {
        double z = (x - Mean) / Sd, bend = Skewness * z / 6;
        return Distributions.NormalTail(-(z * (1 - bend + bend * bend / 3) + Skewness / 6));
    }

    /// <summary>
    /// Takes the normal N(<paramref name="mean"/>, <paramref name="variance"/>), which holds the stand-in observation
    /// <paramref name="y"/> of precision <paramref name="precision"/>, and puts the true counts in the stand-in's place.
    /// </summary>
    /// <returns>
    /// The moments; the log of the mean ratio of the two likelihoods; and the counts' mean score and information.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (AreaMoments Moments, double LogRatio, double Score, double Information) Tilt(
        double mean, double variance, double y, double precision, Count[] counts)
    {
        Span<(double Log, double P, double Score, double Information)> points =
            stackalloc (double, double, double, double)[Points];
        var (sd, highest) = (Math.Sqrt(variance), double.NegativeInfinity);
        for (var i = 0; i < Points; i++)
        {
            double z = (i - Points / 2) * Spacing, logit = mean + sd * z;
            double odds = PortableMath.Exp(Math.Clamp(logit, -MostLogit, MostLogit)), q = 1 / (1 + odds);
            ref var point = ref points[i];
            point = ((precision * (y - logit) * (y - logit) - z * z) / 2, odds * q, 0, 0);
            foreach (var count in counts)
                count.AddTo(ref point.Log, ref point.Score, ref point.Information, point.P, q);
            highest = Math.Max(highest, point.Log);
        }

        double total = 0, z1 = 0, z2 = 0, z3 = 0, p1 = 0, p2 = 0, score = 0, information = 0, middle = points[Points / 2].P;
        for (var i = 0; i < Points; i++)
        {
            double weight = PortableMath.Exp(points[i].Log - highest), z = (i - Points / 2) * Spacing, p = points[i].P - middle;
            (total, z1, z2, z3) = (total + weight, z1 + weight * z, z2 + weight * z * z, z3 + weight * z * z * z);
            (p1, p2) = (p1 + weight * p, p2 + weight * p * p);
            (score, information) = (score + weight * points[i].Score, information + weight * points[i].Information);
        }

        (z1, z2, z3, p1, p2) = (z1 / total, z2 / total, z3 / total, p1 / total, p2 / total);
        var spread = Math.Sqrt(Math.Max(z2 - z1 * z1, 1e-6));
        var skewness = (z3 - 3 * z1 * z2 + 2 * z1 * z1 * z1) / (spread * spread * spread);
        return (
            new AreaMoments(mean + sd * z1, sd * spread, skewness, middle + p1, Math.Max(p2 - p1 * p1, 0)),
            highest + PortableMath.Log(total * Spacing / Math.Sqrt(2 * Math.PI)),
            score / total,
            information / total);
    }
}

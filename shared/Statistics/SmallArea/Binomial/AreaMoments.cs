using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;
using static HivPipeline.Statistics.Numerics.PortableVectors;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The distribution of one area's logit η, and of its prevalence, for given parameters of the effects.</summary>
/// <param name="Mean">Of η.</param>
/// <param name="Sd">Of η.</param>
/// <param name="Skewness">Of η.</param>
/// <param name="Prevalence">The mean of p.</param>
/// <param name="PrevalenceVariance">The variance of p.</param>
internal readonly record struct AreaMoments(double Mean, double Sd, double Skewness, double Prevalence, double PrevalenceVariance)
{
    // The trapezoid rule converges geometrically on a bell: 16 points, eight each side, are good to about seven digits.
    private const double Spacing = 0.75, MostLogit = 35;

    /// <summary>The mean of dp/dη, which is p(1 − p).</summary>
    public double Slope => Prevalence * (1 - Prevalence) - PrevalenceVariance;

    /// <summary>P(η ≤ x), from Hall's (1992) monotone form of the correction for skewness, and its derivative.</summary>
    public (double Below, double Density) At(double x)
    {
        double z = (x - Mean) / Sd, bend = Skewness * z / 6, deviate = z * (1 - bend + bend * bend / 3) + Skewness / 6;
        return (Distributions.NormalTail(-deviate), Distributions.NormalDensity(deviate) * (1 - bend) * (1 - bend) / Sd);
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
        var (sd, z) = (Math.Sqrt(variance), Vector512.CreateSequence(Spacing / 2, Spacing));
        Points above = new(All(mean) + sd * z, z, y, precision, counts), below = new(All(mean) - sd * z, z, y, precision, counts);
        double highest = Max(Vector512.MaxNative(above.Log, below.Log)), middle = above.P[0];
        Vector512<double> up = Exp(above.Log - All(highest)), down = Exp(below.Log - All(highest));
        Vector512<double> rise = above.P - All(middle), fall = below.P - All(middle), odd = (up - down) * z;

        double total = Sum(up + down), share = 1 / total;
        double z1 = share * Sum(odd), z2 = share * Sum((up + down) * z * z), z3 = share * Sum(odd * z * z);
        double p1 = share * Sum(up * rise + down * fall), p2 = share * Sum(up * rise * rise + down * fall * fall);
        var spread = Math.Sqrt(Math.Max(z2 - z1 * z1, 1e-6));
        var skewness = (z3 - 3 * z1 * z2 + 2 * z1 * z1 * z1) / (spread * spread * spread);
        return (
            new AreaMoments(mean + sd * z1, sd * spread, skewness, middle + p1, Math.Max(p2 - p1 * p1, 0)),
            highest + PortableMath.Log(total * Spacing / Math.Sqrt(2 * Math.PI)),
            share * Sum(up * above.Score + down * below.Score),
            share * Sum(up * above.Information + down * below.Information));
    }

    /// <summary>At eight logits, z standard deviations from the mean: the log of the integrand, and what it weighs.</summary>
    private readonly struct Points
    {
        public readonly Vector512<double> Log, P, Score, Information;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Points(Vector512<double> logit, Vector512<double> z, double y, double precision, Count[] counts)
        {
            Vector512<double> odds = Exp(Clamp(logit, MostLogit)), q = All(1) / (All(1) + odds), gap = All(y) - logit;
            (Log, P) = (0.5 * (precision * gap * gap - z * z), odds * q);
            foreach (var count in counts)
                count.AddTo(ref Log, ref Score, ref Information, P, q);
        }
    }
}

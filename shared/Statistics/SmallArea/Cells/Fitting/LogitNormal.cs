using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Binomial;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>Means over a prevalence whose logit is normal, by Gauss and Hermite's rule of five points.</summary>
internal static class LogitNormal
{
    private const int Points = 5;
    private const double Near = 1.3556261799742659, Far = 2.8569700138728056, MostLogit = 30, MostSd = 5;

    private static ReadOnlySpan<double> Weights =>
        [0.5333333333333333, 0.2220759220056126, 0.2220759220056126, 0.0112574113277207, 0.0112574113277207];

    /// <summary>The means of p and of p(1 − p).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Prevalence, double Slope) Moments(double mean, double variance)
    {
        var odds = Odds(mean, variance);
        double prevalence = 0, slope = 0;
        for (var point = 0; point < Points; point++)
        {
            double q = 1 / (1 + odds[point]), p = odds[point] * q;
            prevalence += Weights[point] * p;
            slope += Weights[point] * p * q;
        }

        return (prevalence, slope);
    }

    /// <summary>The logit's mean, given that of p.</summary>
    public static double MeanFor(double prevalence, double variance)
    {
        double goal = PortableMath.Logit(prevalence), mean = goal;
        for (var step = 0; step < 4; step++)
        {
            var (p, slope) = Moments(mean, variance);
            mean += (goal - PortableMath.Logit(p)) * p * (1 - p) / slope;
        }

        return mean;
    }

    /// <summary>The means of a count's score and of its information.</summary>
    /// <param name="observed">0 for Fisher's information, 1 for the observed, or between.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Score, double Information) Expect(Count count, double mean, double variance, double observed)
    {
        var odds = Odds(mean, variance);
        double score = 0, information = 0;
        for (var point = 0; point < Points; point++)
        {
            var q = 1 / (1 + odds[point]);
            var own = count.Derivatives(odds[point] * q, q);
            score += Weights[point] * own.Score;
            information += Weights[point] * (own.Information + observed * count.ExcessCurvature(own.Score, odds[point] * q, q));
        }

        return (score, information);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Five Odds(double mean, double variance)
    {
        double sd = Math.Min(Math.Sqrt(variance), MostSd), middle = PortableMath.Exp(Math.Clamp(mean, -MostLogit, MostLogit));
        double near = PortableMath.Exp(Near * sd), far = PortableMath.Exp(Far * sd);
        Five odds = default;
        (odds[0], odds[1], odds[2], odds[3], odds[4]) = (middle, middle * near, middle / near, middle * far, middle / far);
        return odds;
    }

    [InlineArray(Points)]
    private struct Five
    {
        private double _first;
    }
}

using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.Statistics.Size;

/// <summary>
/// Combines estimates of one size that may each be biased. Log estimates are normal around the log size θ with variance σᵢ² + τ².
/// θ has a flat prior and τ a half-normal one, so the posterior of θ is a mixture of normals over a grid of τ.
/// </summary>
internal static class Consensus
{
    private const int GridPoints = 400;

    /// <summary>The posterior's median and equal tails.</summary>
    /// <param name="estimates">At least one, all <see cref="Bounded.IsTwoSided"/> and at this confidence.</param>
    /// <param name="disagreement">The scale of τ's prior. 0 takes every method as unbiased.</param>
    public static Bounded Of(IReadOnlyList<Bounded> estimates, double disagreement, double confidence)
    {
        var z = Distributions.NormalCritical(confidence);
        (double Y, double Sigma)[] logs = [.. estimates.Select(
            each => (PortableMath.Log(each.Estimate!.Value), PortableMath.Log(each.Upper!.Value / each.Lower) / (2 * z)))];
        var mixture = disagreement > 0 ? OverGrid(logs, disagreement) : [At(logs, tau: 0) with { LogWeight = 0 }];

        var greatest = mixture.Max(part => part.LogWeight);
        var weights = Array.ConvertAll(mixture, part => PortableMath.Exp(part.LogWeight - greatest));
        var total = weights.Sum();
        double Below(double theta) =>
            mixture.Select((part, i) => weights[i] * Distributions.NormalTail((part.Mean - theta) / part.Sd)).Sum() / total;
        double least = mixture.Min(part => part.Mean - 2 * z * part.Sd), most = mixture.Max(part => part.Mean + 2 * z * part.Sd);
        double Quantile(double share) => PortableMath.Exp(Brent.FindRoot(theta => Below(theta) - share, least, most, 1e-12, 500));

        return new Bounded(Quantile(0.5), Quantile((1 - confidence) / 2), Quantile((1 + confidence) / 2));
    }

    /// <summary>Midpoints in √τ: the grid is finest near 0, where the posterior changes fastest.</summary>
    private static Component[] OverGrid((double Y, double Sigma)[] logs, double scale)
    {
        var greatest = 8 * scale + Math.Sqrt(scale * (logs.Max(log => log.Y) - logs.Min(log => log.Y)) * logs.Length);
        return [.. Enumerable.Range(0, GridPoints).Select(point =>
        {
            var root = (point + 0.5) / GridPoints;
            var tau = greatest * root * root;
            var part = At(logs, tau);
            return part with { LogWeight = part.LogWeight + PortableMath.Log(root) - tau * tau / (2 * scale * scale) };
        })];
    }

    /// <summary>θ's posterior at one τ, with the log of τ's likelihood.</summary>
    private static Component At((double Y, double Sigma)[] logs, double tau)
    {
        double Precision((double Y, double Sigma) log) => 1 / (log.Sigma * log.Sigma + tau * tau);
        var precision = logs.Sum(Precision);
        var mean = logs.Sum(log => Precision(log) * log.Y) / precision;
        var twice = logs.Sum(log => PortableMath.Log(Precision(log)) - Precision(log) * (log.Y - mean) * (log.Y - mean));
        return new Component(mean, 1 / Math.Sqrt(precision), (twice - PortableMath.Log(precision)) / 2);
    }

    private readonly record struct Component(double Mean, double Sd, double LogWeight);
}

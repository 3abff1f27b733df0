using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;
using MathNet.Numerics.RootFinding;
using static HivPipeline.Statistics.Numerics.PortableMath;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The mixture, over the grid of the effects' parameters, of the posteriors at each point.</summary>
internal sealed class Posterior
{
    private const int MostNewtonSteps = 6;

    private readonly Node[] _nodes;
    private readonly double _typicalVariance;

    public Posterior(CountModel model, Node[] nodes)
    {
        (Model, _nodes) = (model, nodes);
        Effects = new Effects(Mean(given => given.Effects.Variance), Mean(given => given.Effects.Rho));
        Beta = Vectors.Of(model.Ridge.Length, term => Mean(given => given.Blup.Beta[term]));
        Regression = model.Design.Predict(Beta);
        _typicalVariance = nodes.Sum(node => node.Weight * Exp(2 * node.LogSpread));
    }

    public CountModel Model { get; }

    public Effects Effects { get; }

    public double[] Beta { get; }

    /// <summary>Xβ.</summary>
    public double[] Regression { get; }

    public SmallMatrix BetaCovariance() => new(
        Beta.Length,
        (j, k) => Mean(given => given.Blup.Q[j, k] + (given.Blup.Beta[j] - Beta[j]) * (given.Blup.Beta[k] - Beta[k])));

    public double Prevalence(int area) => Mean(given => given.Areas[area].Prevalence);

    /// <param name="area">The area's number.</param>
    /// <param name="z">The normal deviate of the interval's confidence.</param>
    public AreaPrevalence Summarise(int area, double z)
    {
        var (estimate, sampled) = (Prevalence(area), Model.Counts[area].Length > 0);
        var (logit, tail) = (Logit(estimate), Distributions.NormalTail(z));
        var mse = Mean(given => Square(given.Areas[area].Sd) + Square(given.Areas[area].Mean - logit));
        double Limit(double below, double deviate)
        {
            // By Chebyshev's inequality.
            var reach = 2 * Math.Sqrt(mse / tail);
            return Expit(QuantileNear(logit + deviate * Math.Sqrt(mse), area, below)
                ?? Brent.FindRoot(x => At(area, x).Below - below, logit - reach, logit + reach, 1e-9, 500));
        }

        return new AreaPrevalence(
            estimate,
            Math.Sqrt(Mean(given => given.Areas[area].PrevalenceVariance + Square(given.Areas[area].Prevalence - estimate))),
            Math.Min(Limit(tail, -z), estimate),
            Math.Max(Limit(1 - tail, z), estimate),
            mse,
            sampled && Model.Neighbours is null
                ? Mean(given => 1 - 1 / (1 + given.Effects.Variance * given.StandIns.Precision[area]))
                : null,
            sampled ? DevianceResidual.Of(Model.Counts[area], Regression[area], _typicalVariance) : null);
    }

    /// <summary>What the covariances between areas' prevalences add to the variance of each group's weighted sum.</summary>
    public double[] CovarianceOfSums(AreaGroups groups, double[] weights)
    {
        var estimates = Vectors.Of(weights.Length, Prevalence);
        var atNodes = OrderedParallel.Map(_nodes.Length, () => AreaSystem.For(Model.Neighbours), (index, system) =>
        {
            var given = _nodes[index].Given;
            var slopes = Vectors.Of(weights.Length, area => weights[area] * given.Areas[area].Slope);
            var within = given.Blup.CovarianceOfSums(system.Set(given.Effects, given.StandIns.Precision), groups, slopes);
            var shifts = Vectors.Of(weights.Length, area => weights[area] * (given.Areas[area].Prevalence - estimates[area]));
            var (together, apart) = (groups.Sum(area => shifts[area]), groups.Sum(area => Square(shifts[area])));
            return Vectors.Of(groups.Count, group =>
                _nodes[index].Weight * (within[group] + Square(together[group]) - apart[group]));
        }, CancellationToken.None);
        return Vectors.Of(groups.Count, group => atNodes.Sum(sums => sums[group]));
    }

    /// <summary>By Newton's method, whose last step leaves an error of about its square. Null if it does not settle.</summary>
    private double? QuantileNear(double logit, int area, double share)
    {
        for (var steps = 0; steps < MostNewtonSteps && double.IsFinite(logit); steps++)
        {
            var (below, density) = At(area, logit);
            var step = (share - below) / density;
            logit += step;
            if (Math.Abs(step) < 1e-6) return logit;
        }

        return null;
    }

    private (double Below, double Density) At(int area, double logit)
    {
        double below = 0, density = 0;
        foreach (var node in _nodes)
        {
            var given = node.Given.Areas[area].At(logit);
            (below, density) = (below + node.Weight * given.Below, density + node.Weight * given.Density);
        }

        return (below, density);
    }

    private double Mean(Func<Conditional, double> value)
    {
        double sum = 0;
        foreach (var node in _nodes)
            sum += node.Weight * value(node.Given);
        return sum;
    }
}

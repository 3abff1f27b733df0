using HivPipeline.Statistics;
using HivPipeline.Statistics.SmallArea.Direct;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>Moves every area by one amount on the model's scale, which keeps their order and keeps them in range.</summary>
internal sealed record Benchmark(Scale Scale, double Shift)
{
    /// <param name="target">
    /// Null for the direct estimates' own population-weighted mean, which the sampled areas must then meet.
    /// </param>
    public static Benchmark Solve(double? target, Scale scale, FittedArea[] fitted, AreaDirect?[] direct, double[] population)
    {
        int[] areas =
        [
            .. Enumerable.Range(0, fitted.Length).Where(i => population[i] > 0 && (target is not null || direct[i] is not null)),
        ];
        if (areas is [])
        {
            throw new EstimationException(
                "No area has both a direct estimate and people, so there is no direct benchmark. Give a number.");
        }

        var people = areas.Sum(area => population[area]);
        double Mean(Func<int, double> value) => areas.Sum(area => population[area] / people * value(area));
        var goal = target ?? Mean(area => direct[area]!.Estimate);
        if (scale == Scale.None) return new Benchmark(scale, goal - Mean(area => fitted[area].Prediction.Eblup));
        if (!DirectVariance.IsInside(goal))
        {
            throw new EstimationException(
                "The benchmark is not a prevalence between 0 and 1. Give one that is, or remove `benchmark`.");
        }

        // At the first shift no area is above the goal, and at the second none is below it.
        var eblups = areas.Select(area => fitted[area].Prediction.Eblup).ToList();
        double least = scale.Forward(goal) - eblups.Max() - 0.01, most = scale.Forward(goal) - eblups.Min() + 0.01;
        double Excess(double shift) => Mean(area => scale.Back(fitted[area].Prediction.Eblup + shift)) / goal - 1;
        return new Benchmark(scale, Brent.FindRoot(Excess, least, most, 1e-12, 500));
    }

    /// <summary>
    /// The squared move adds to the MSE (Datta, Ghosh, Steorts and Maples, 2011), and the interval widens in step.
    /// </summary>
    public Prediction Apply(Prediction area)
    {
        var (eblup, mse) = (area.Eblup + Shift, area.Mse + Shift * Shift);
        var (estimate, error, errorBefore) = (Scale.Back(eblup), Math.Sqrt(mse), Math.Sqrt(area.Mse));
        double Limit(double limit) => Scale.Back(eblup + error / errorBefore * (Scale.Forward(limit) - area.Eblup));
        var se = area.Se * error / errorBefore * Scale.Slope(estimate, error) / Scale.Slope(area.Estimate, errorBefore);
        return new Prediction(
            eblup, mse, estimate, se, Math.Min(Limit(area.Lower), estimate), Math.Max(Limit(area.Upper), estimate));
    }
}

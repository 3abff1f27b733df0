using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>
/// How far an area's counts lie from the regression, as the signed root of the least deviance that reconciles the two. For normal
/// data that is (y − xᵀβ)/√(A + D). Pearson's residual would be skewed where positives are few, and show outliers that are none.
/// </summary>
internal static class DevianceResidual
{
    private const double Golden = 0.6180339887498949, MostLogit = 35;

    /// <param name="regression">xᵀβ.</param>
    /// <param name="variance">Of the area's effect.</param>
    public static double Of(Count[] counts, double regression, double variance)
    {
        double LogLikelihood(double p)
        {
            double sum = 0;
            foreach (var count in counts)
                sum += count.LogLikelihood(p);
            return sum;
        }

        var own = Maximise(LogLikelihood, counts.Max(count => count.Range.Least), counts.Min(count => count.Range.Most));
        var logit = Math.Clamp(PortableMath.Logit(Math.Clamp(own.At, 0, 1)), -MostLogit, MostLogit);
        var joint = Maximise(
            x => LogLikelihood(PortableMath.Expit(Math.Clamp(x, -MostLogit, MostLogit)))
                - (x - regression) * (x - regression) / (2 * variance),
            Math.Min(logit, regression),
            Math.Max(logit, regression));
        return Math.CopySign(Math.Sqrt(2 * Math.Max(own.Value - joint.Value, 0)), logit - regression);
    }

    /// <summary>
    /// By golden sections, which never touch an end, where the peak may lie and the function may have no value.
    /// </summary>
    private static (double At, double Value) Maximise(Func<double, double> function, double near, double far)
    {
        var best = far + Golden * (near - far);
        var value = function(best);
        for (var step = 0; step < 50; step++)
        {
            var next = far + Golden * (best - far);
            var rival = function(next);
            (near, far, best, value) = rival > value ? (best, far, next, rival) : (next, near, best, value);
        }

        return (best, value);
    }
}

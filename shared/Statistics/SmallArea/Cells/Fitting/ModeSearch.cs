using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>The field's posterior at one value of the parameters θ.</summary>
/// <param name="Gradient">Of −ln posterior(θ).</param>
/// <param name="Slopes">Of the field's prior precision.</param>
internal sealed record Trial(double[] Theta, Approximation Field, double[] Gradient, double[][] Slopes);

/// <summary>Finds the mode of the parameters' posterior, and roughly its curvature.</summary>
internal static class ModeSearch
{
    private const int MostEvaluations = 200;

    // The search ends within about this many standard deviations of the mode.
    private const double Close = 0.15;

    public static Trial Evaluate(
        FieldModel model, ConditionalFit fit, double[] theta, Approximation start, double tolerance, double share)
    {
        var (field, slopes) = (fit.Fit(theta, start, tolerance, share), model.Prior.Slopes(theta));
        return new Trial(theta, field, fit.Gradient(theta, field.Effects, slopes), slopes);
    }

    /// <summary>
    /// Quasi-Newton steps from the prior's mode. The curvature is the average information while steps are long, and is then
    /// updated by BFGS. Only the gradient is known, so a step is judged by the slopes at its two ends.
    /// </summary>
    public static (Trial Mode, SmallMatrix Curvature) Run(FieldModel model, ConditionalFit fit)
    {
        var at = Evaluate(model, fit, [.. model.Prior.Parameters.Select(each => each.Centre)], model.Start, 0.03, 0);
        var (curvature, reach) = (fit.AverageInformation(at.Field.Effects, at.Slopes), 1.0);
        for (var evaluations = 1; evaluations < MostEvaluations; evaluations++)
        {
            var back = curvature.Invert().Inverse.Multiply(at.Gradient);
            if (Vectors.Dot(back, at.Gradient) < Close * Close)
                return (Evaluate(model, fit, at.Theta, at.Field, 1e-3, 0), curvature);

            var longest = back.Max(Math.Abs);
            var step = Array.ConvertAll(back, x => -x * Math.Min(1, reach / longest));
            var next = Evaluate(model, fit, Vectors.Add(at.Theta, 1, step), at.Field, 1e-4, 0.1);
            double before = Vectors.Dot(at.Gradient, step), after = Vectors.Dot(next.Gradient, step);
            var change = Vectors.Add(next.Gradient, -1, at.Gradient);
            if (after > -0.9 * before)
            {
                // It overshot. The gradient at hand may be the rougher of the two, so it is found again.
                (curvature, reach) = (Update(curvature, step, change), Math.Min(reach, longest) / 2);
                at = Evaluate(model, fit, at.Theta, at.Field, 1e-4, 0);
                continue;
            }

            curvature = step.Max(Math.Abs) > 0.3 && -before > 4
                ? fit.AverageInformation(next.Field.Effects, next.Slopes)
                : Update(curvature, step, change);
            (at, reach) = (next, Math.Min(1, 2 * reach));
        }

        throw FieldModel.NotConverged();
    }

    /// <summary>BFGS, with Powell's damping to keep the curvature positive.</summary>
    private static SmallMatrix Update(SmallMatrix curvature, double[] step, double[] change)
    {
        var expected = curvature.Multiply(step);
        double assumed = Vectors.Dot(step, expected), seen = Vectors.Dot(step, change);
        if (seen < 0.2 * assumed)
            change = Vectors.Add(expected, 0.8 * assumed / (assumed - seen), Vectors.Add(change, -1, expected));
        seen = Vectors.Dot(step, change);
        return new SmallMatrix(
            step.Length, (j, k) => curvature[j, k] + change[j] * change[k] / seen - expected[j] * expected[k] / assumed);
    }
}

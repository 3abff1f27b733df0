using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The posterior of the areas and of β, given the effects' parameters.</summary>
/// <param name="Effects">Those parameters.</param>
/// <param name="LogEvidence">The log-likelihood of them, up to a constant.</param>
/// <param name="Precision">Of the stand-in observations.</param>
/// <param name="Blup">The normal model's fit to those.</param>
/// <param name="Areas">With each area's true counts in place of its stand-in.</param>
/// <param name="Converged">Whether the stand-ins settled.</param>
internal sealed record Conditional(
    Effects Effects, double LogEvidence, double[] Precision, Blup Blup, AreaMoments[] Areas, bool Converged);

/// <summary>
/// Expectation propagation (Minka, 2001). A normal observation stands in for each area's counts, which makes the model
/// Fay-Herriot's, and is adjusted until it gives the area the same posterior mean as the counts do. Its precision is the
/// counts' mean information, which stays positive where a device's noise makes their likelihood convex.
/// An instance is one thread's workspace, and starts each run from where the last one ended.
/// </summary>
internal sealed class Propagation
{
    private const int MostSweeps = 300;
    private const double LeastPrecision = 1e-10;

    private readonly CountModel _model;
    private readonly AreaSystem _independent = new IndependentSystem(), _spatial;
    private (double[] Y, double[] Precision) _start;

    public Propagation(CountModel model)
    {
        (_model, _spatial) = (model, AreaSystem.For(model.Neighbours));
        _start = FirstGuess(model);
    }

    public static EstimationException NotConverged() => new(
        "The binomial fit did not converge. Check the estimates and their sample sizes for extreme values, "
        + "or use fewer covariates.");

    public Conditional Condition(Effects effects) => Run(effects, integrateBeta: true, tolerance: 1e-3);

    /// <summary>
    /// With β at its best value and not integrated out. The search takes differences of this, so it must be tight.
    /// </summary>
    public double LogLikelihood(Effects effects) =>
        Run(effects, integrateBeta: false, tolerance: 1e-8) is { Converged: true } fit ? fit.LogEvidence : double.NaN;

    /// <summary>Each area's estimate, drawn towards the overall one by about one positive's worth of data.</summary>
    private static (double[] Y, double[] Precision) FirstGuess(CountModel model)
    {
        var overall = Math.Clamp(model.Counts.SelectMany(own => own).Average(count => count.Sample.Estimate), 1e-3, 1 - 1e-3);
        var (y, precision) = (new double[model.Counts.Length], new double[model.Counts.Length]);
        for (var area = 0; area < y.Length; area++)
        {
            if (model.Counts[area].Length == 0) continue;
            var (estimate, variance) = model.Pooled(area, overall);
            var pull = variance / (variance + overall * (1 - overall) * Math.Min(overall, 1 - overall));
            var p = pull * overall + (1 - pull) * Math.Clamp(estimate, 0, 1);
            (y[area], precision[area]) = (PortableMath.Logit(p), p * p * (1 - p) * (1 - p) / model.Pooled(area, p).Variance);
        }

        return (y, precision);
    }

    private Conditional Run(Effects effects, bool integrateBeta, double tolerance)
    {
        var (y, precision) = _start;
        var (system, areas) = (effects.Rho == 0 ? _independent : _spatial, new AreaMoments[y.Length]);
        var (step, lastMoves) = (1.0, new double[y.Length]);
        for (var sweep = 1; ; sweep++)
        {
            var blup = new Blup(system.Set(effects, precision), _model.Design, y, _model.Ridge);
            var variances = integrateBeta
                ? blup.KnownEffectsMse(system)
                : Vectors.Add(new double[y.Length], effects.Variance, system.InverseDiagonal());
            var logEvidence = -(system.LogDeterminant + blup.WeightedSquares) / 2;
            if (integrateBeta)
                logEvidence -= (blup.LogDeterminantOfInformation + Vectors.Dot(blup.Beta, _model.Ridge, blup.Beta)) / 2;

            double[] nextY = new double[y.Length], nextPrecision = new double[y.Length], moves = new double[y.Length];
            double change = 0;
            for (var area = 0; area < y.Length; area++)
            {
                var mean = blup.Predictions[area];
                (areas[area], var logRatio, var score, var information) =
                    AreaMoments.Tilt(mean, variances[area], y[area], precision[area], _model.Counts[area]);
                if (precision[area] == 0) continue;

                // By Stein's identity, the two posterior means agree once the stand-in's score there is the counts' mean score.
                logEvidence += logRatio;
                nextPrecision[area] = Math.Max(information, LeastPrecision);
                nextY[area] = areas[area].Mean + score / nextPrecision[area];
                var pull = nextPrecision[area] * (nextY[area] - mean) - precision[area] * (y[area] - mean);
                moves[area] = pull / Math.Sqrt(nextPrecision[area] + 1);
                change = Math.Max(
                    change, Math.Abs(moves[area]) + Math.Abs(nextPrecision[area] - precision[area]) / (precision[area] + 1));
            }

            if (!(change > tolerance) || sweep == MostSweeps)
            {
                var converged = change <= tolerance && double.IsFinite(logEvidence);
                _start = converged ? (y, precision) : _start;
                return new Conditional(effects, logEvidence, precision, blup, areas, converged);
            }

            // Areas are adjusted all at once, and can overshoot together. Moves that turn back call for shorter steps.
            var turn = Vectors.Dot(moves, lastMoves) / Vectors.Dot(lastMoves, lastMoves);
            (step, lastMoves) =
                (turn < -0.3 ? step / (1 - Math.Max(turn, -3)) : turn > 0.5 ? Math.Min(1, 1.25 * step) : step, moves);
            for (var area = 0; area < y.Length; area++)
            {
                if (precision[area] == 0) continue;
                var blended = (1 - step) * precision[area] + step * nextPrecision[area];
                nextY[area] = ((1 - step) * precision[area] * y[area] + step * nextPrecision[area] * nextY[area]) / blended;
                nextPrecision[area] = blended;
            }

            (y, precision) = (nextY, nextPrecision);
        }
    }
}

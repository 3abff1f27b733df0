using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The normal observations that stand in for the areas' counts. An unsampled area's has no precision.</summary>
internal sealed record StandIns(double[] Y, double[] Precision);

/// <summary>The posterior of the areas and of β, given the effects' parameters.</summary>
/// <param name="Effects">Those parameters.</param>
/// <param name="LogEvidence">The log-likelihood of them, up to a constant.</param>
/// <param name="StandIns">Where the adjustment ended.</param>
/// <param name="Blup">The normal model's fit to those.</param>
/// <param name="Areas">With each area's true counts in place of its stand-in.</param>
/// <param name="Converged">Whether the stand-ins settled.</param>
internal sealed record Conditional(
    Effects Effects, double LogEvidence, StandIns StandIns, Blup Blup, AreaMoments[] Areas, bool Converged);

/// <summary>
/// Expectation propagation (Minka, 2001). A normal observation stands in for each area's counts, which makes the model
/// Fay-Herriot's, and is adjusted until it gives the area the same posterior mean as the counts do. Its precision is the
/// counts' mean information, which stays positive where a device's noise makes their likelihood convex.
/// An instance is one thread's workspace.
/// </summary>
internal sealed class Propagation(CountModel model)
{
    private const int MostSweeps = 300;
    private const double LeastPrecision = 1e-10;

    private readonly AreaSystem _independent = new IndependentSystem(), _spatial = AreaSystem.For(model.Neighbours);
    private StandIns? _last;

    public static EstimationException NotConverged() => new(
        "The binomial fit did not converge. Check the estimates and their sample sizes for extreme values, "
        + "or use fewer covariates.");

    /// <param name="tolerance">The largest move, in standard errors, that a settled stand-in would still make.</param>
    public Conditional Condition(Effects effects, StandIns start, double tolerance) =>
        Run(effects, start, integrateBeta: true, tolerance);

    /// <summary>
    /// With β at its best value and not integrated out. The search takes differences of this, so it must be tight. Each call
    /// starts from where the last one ended.
    /// </summary>
    public double LogLikelihood(Effects effects)
    {
        var fit = Run(effects, _last ??= FirstGuess(model), integrateBeta: false, tolerance: 1e-8);
        _last = fit.Converged ? fit.StandIns : _last;
        return fit.Converged ? fit.LogEvidence : double.NaN;
    }

    /// <summary>The geometric mean of the effects' variances, per unit of A.</summary>
    public double TypicalVariance(double rho)
    {
        var relative = SystemAt(rho).Set(new Effects(0, rho), new double[model.Counts.Length]).InverseDiagonal();
        return PortableMath.Exp(Vectors.LogOfProduct(relative) / relative.Length);
    }

    /// <summary>Each area's estimate, drawn towards the overall one by about one positive's worth of data.</summary>
    public static StandIns FirstGuess(CountModel model)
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

        return new StandIns(y, precision);
    }

    private AreaSystem SystemAt(double rho) => rho == 0 ? _independent : _spatial;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Conditional Run(Effects effects, StandIns start, bool integrateBeta, double tolerance)
    {
        var (y, precision) = start;
        var (system, areas) = (SystemAt(effects.Rho), new AreaMoments[y.Length]);
        var (step, lastMoves) = (1.0, new double[y.Length]);
        for (var sweep = 1; ; sweep++)
        {
            var blup = new Blup(system.Set(effects, precision), model.Design, y, model.Ridge);
            var variances = integrateBeta
                ? blup.KnownEffectsMse(system)
                : Vectors.Add(new double[y.Length], effects.Variance, system.InverseDiagonal());
            var logEvidence = -(system.LogDeterminant + blup.WeightedSquares) / 2;
            if (integrateBeta)
                logEvidence -= (blup.LogDeterminantOfInformation + Vectors.Dot(blup.Beta, model.Ridge, blup.Beta)) / 2;

            double[] nextY = new double[y.Length], nextPrecision = new double[y.Length], moves = new double[y.Length];
            double change = 0;
            for (var area = 0; area < y.Length; area++)
            {
                var mean = blup.Predictions[area];
                (areas[area], var logRatio, var score, var information) =
                    AreaMoments.Tilt(mean, variances[area], y[area], precision[area], model.Counts[area]);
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
                return new Conditional(effects, logEvidence, new StandIns(y, precision), blup, areas, converged);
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

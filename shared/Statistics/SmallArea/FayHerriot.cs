using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>
/// The area-level model of Fay and Herriot (1979): each direct estimate is a regression on covariates, plus an area effect,
/// plus a normal sampling error of known variance. For prevalences that rest on few positives, see <see cref="BinomialModel"/>.
/// </summary>
/// <example>
/// <code>
/// DirectEstimate?[] direct = [new(0.12, 0.0004), new(0.08, 0.0009), null, new(0.21, 0.0006), new(0.15, 0.0005)];
/// var fit = FayHerriot.Fit(direct, [new Covariate("anc", [0.14, 0.10, 0.11, 0.19, 0.18])]);
/// Console.WriteLine(fit.Areas[2].Eblup);
/// </code>
/// </example>
public static class FayHerriot
{
    /// <summary>Fits the model, and predicts every area with its mean squared error.</summary>
    /// <param name="direct">By area; null for an unsampled area.</param>
    /// <param name="covariates">The predictors, beside the intercept.</param>
    /// <param name="options">Null for independent effects, REML and the analytic MSE.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="EstimationException">
    /// There are too few areas, covariates are collinear, or the fit does not converge.
    /// </exception>
    public static FayHerriotFit Fit(
        IReadOnlyList<DirectEstimate?> direct,
        IReadOnlyList<Covariate> covariates,
        FayHerriotOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new FayHerriotOptions();
        if (options.Resamples < 0 || !Enum.IsDefined(options.Method))
            throw new ArgumentException("Resamples must be at least 0, and Method one of those listed.", nameof(options));
        if (options is { Method: VarianceMethod.Moments, Neighbours: not null })
            throw new ArgumentException("The method of moments is for independent effects only.", nameof(options));

        var (model, system, blup) = Estimate(direct, covariates, options.Neighbours, options.Method, cancellation);
        var known = blup.KnownEffectsMse(system);
        var correction = options.Resamples > 0 ? Bootstrap(model, system.Effects, options, cancellation)
            : system is SarSystem sar ? new SarMse(sar, blup).Correction(options.Method, cancellation)
            : IndependentMse.Correction(system, blup, model.Design.SampledAreas, options.Method);
        var residuals = StandardisedResiduals(model, system, blup);

        var areas = new AreaPrediction[direct.Count];
        for (var area = 0; area < areas.Length; area++)
        {
            var uncorrected = known[area] + Math.Max(correction.Spread[area], 0);
            var mse = uncorrected + correction.Bias[area];
            var gamma = system is SarSystem ? null : system.Effects.Variance / (system.Effects.Variance + direct[area]?.Variance);
            areas[area] =
                new AreaPrediction(blup.Predictions[area], mse > 0 ? mse : uncorrected, gamma, residuals[area], !(mse > 0));
        }

        if (!areas.All(area => double.IsFinite(area.Eblup + area.Mse) && area.Mse > 0)) throw OutOfRange();
        return new FayHerriotFit(model, system, blup, areas);
    }

    /// <summary>Fits the model by maximum likelihood and no further, to rank it among others.</summary>
    /// <param name="direct">By area; null for an unsampled area.</param>
    /// <param name="covariates">The predictors, beside the intercept.</param>
    /// <param name="neighbours">The map of SAR effects; null for independent ones.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="EstimationException">As for <see cref="Fit"/>.</exception>
    public static FitCriteria Assess(
        IReadOnlyList<DirectEstimate?> direct,
        IReadOnlyList<Covariate> covariates,
        Neighbours? neighbours = null,
        CancellationToken cancellation = default)
    {
        var (model, system, blup) = Estimate(direct, covariates, neighbours, VarianceMethod.Ml, cancellation);
        return model.Criteria(system, blup);
    }

    private static (NormalModel Model, AreaSystem System, Blup Blup) Estimate(
        IReadOnlyList<DirectEstimate?> direct,
        IReadOnlyList<Covariate> covariates,
        Neighbours? neighbours,
        VarianceMethod method,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(direct);
        for (var area = 0; area < direct.Count; area++)
        {
            if (direct[area] is { } given
                && !(double.IsFinite(given.Value) && double.IsNormal(given.Variance) && given.Variance > 0))
            {
                throw new ArgumentException(
                    $"Area {area} needs a finite value and a variance above 0, and has {given}.", nameof(direct));
            }
        }

        var model = new NormalModel(direct, covariates, neighbours);
        var y = Vectors.Of(direct.Count, area => direct[area]?.Value ?? 0);
        var system = model.SystemAt(model.Estimate(y, method, null, cancellation));
        var blup = new Blup(system, model.Design, y);
        return double.IsFinite(blup.WeightedSquares + blup.LogDeterminantOfInformation)
            ? (model, system, blup)
            : throw OutOfRange();
    }

    private static EstimationException OutOfRange() => new(
        "The estimates or their standard errors span too many orders of magnitude to fit. Check them for extreme values.");

    /// <summary>
    /// The BLUP's error is independent of what estimating θ adds to it (Kackar and Harville, 1984), and its MSE is known exactly.
    /// Resampling only the addition gives the usual parametric bootstrap's MSE with a fraction of its Monte Carlo error.
    /// </summary>
    private static MseCorrection Bootstrap(
        NormalModel model, Effects fitted, FayHerriotOptions options, CancellationToken cancellation)
    {
        var (areas, precision) = (model.Design.Areas, model.Precision);
        var added = Resampling.MeanSquares(options.Resamples, options.Seed, () => model.SystemAt(fitted), (random, system) =>
        {
            // β cancels from every error, so it is left at 0.
            var effects = system.Correlate(Vectors.Of(areas, _ => random.NextNormal()));
            var y = Vectors.Of(areas, area =>
                precision[area] > 0 ? effects[area] + random.NextNormal() / Math.Sqrt(precision[area]) : 0);
            var refitted = model.SystemAt(model.Estimate(y, options.Method, fitted, cancellation));
            return Vectors.Add(
                new Blup(refitted, model.Design, y).Predictions, -1, new Blup(system, model.Design, y).Predictions);
        }, cancellation);
        return new MseCorrection(added, new double[areas]);
    }

    /// <summary>Var(r) = V − XQXᵀ. An area that has a coefficient to itself has no residual.</summary>
    private static double?[] StandardisedResiduals(NormalModel model, AreaSystem system, Blup blup)
    {
        var relative = system.RelativeVariances();
        var explained = blup.Q.QuadraticForms(model.Design.Columns);
        var residuals = new double?[relative.Length];
        for (var area = 0; area < residuals.Length; area++)
        {
            var whole = system.Effects.Variance * relative[area] + 1 / model.Precision[area];
            if (model.Precision[area] > 0 && explained[area] < (1 - 1e-8) * whole)
                residuals[area] = blup.Residuals[area] / Math.Sqrt(whole - explained[area]);
        }

        return residuals;
    }
}

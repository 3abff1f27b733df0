using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Binomial;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>
/// A small-area model for prevalences that rest on few positives, or on none. Each area's logit is a regression on covariates
/// plus a normal area effect, and its count is binomial at its effective sample size. The coefficients, the variance and ρ
/// are integrated out under weak priors, so the intervals carry their uncertainty.
/// </summary>
/// <example>
/// <code>
/// AreaSample[] samples = [new(0, 0.02, 150), new(1, 0, 80), new(3, 0.05, 210), new(4, 0.03, 120)];
/// var fit = BinomialModel.Fit(5, samples, [new Covariate("urban", [0.3, 0.1, 0.2, 0.8, 0.5])]);
/// Console.WriteLine($"{fit.Areas[1].Lower} to {fit.Areas[1].Upper}");
/// </code>
/// </example>
public static class BinomialModel
{
    /// <summary>Fits the model, and estimates every area's prevalence with its interval.</summary>
    /// <param name="areas">The number of areas, sampled or not.</param>
    /// <param name="samples">The direct estimates. Several of one area must be independent.</param>
    /// <param name="covariates">The predictors, beside the intercept.</param>
    /// <param name="options">Null for independent effects and 95% intervals.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="EstimationException">
    /// There are too few areas, covariates are collinear, or the fit does not converge.
    /// </exception>
    public static BinomialFit Fit(
        int areas,
        IReadOnlyList<AreaSample> samples,
        IReadOnlyList<Covariate> covariates,
        BinomialOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new BinomialOptions();
        var z = Distributions.NormalCritical(options.Confidence);
        var model = CountModel.Of(areas, samples, covariates, options.Neighbours);
        var posterior = new Posterior(model, EffectsGrid.Explore(model, cancellation));
        return new BinomialFit(posterior, OrderedParallel.Map(areas, area => posterior.Summarise(area, z), cancellation));
    }

    /// <summary>
    /// Fits the model by maximum likelihood and no further, to rank it among others. The likelihood omits the binomial
    /// coefficients.
    /// </summary>
    /// <param name="areas">The number of areas, sampled or not.</param>
    /// <param name="samples">The direct estimates.</param>
    /// <param name="covariates">The predictors, beside the intercept.</param>
    /// <param name="neighbours">The map of SAR effects; null for independent ones.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="EstimationException">As for <see cref="Fit"/>.</exception>
    public static FitCriteria Assess(
        int areas,
        IReadOnlyList<AreaSample> samples,
        IReadOnlyList<Covariate> covariates,
        Neighbours? neighbours = null,
        CancellationToken cancellation = default)
    {
        var model = CountModel.Of(areas, samples, covariates, neighbours).WithVaguePriors();
        var search = new LikelihoodSearch(() => new Propagation(model).LogLikelihood, 1e-3, 2, cancellation);
        var effects = search.Maximise(model.Neighbours is not null);
        var logLikelihood = new Propagation(model).LogLikelihood(effects);
        return double.IsFinite(logLikelihood) ? model.Design.Criteria(logLikelihood, effects) : throw Propagation.NotConverged();
    }
}

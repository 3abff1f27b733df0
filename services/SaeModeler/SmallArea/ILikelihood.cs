using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>The direct estimates under one of the likelihoods that a study can name, ready to be fitted by any model.</summary>
internal interface ILikelihood
{
    /// <summary>Whether <see cref="Fit"/> finds the criteria too, or leaves them to <see cref="Assess"/>.</summary>
    bool FitHasCriteria { get; }

    /// <summary>The fit by maximum likelihood, for ranking.</summary>
    FitCriteria Assess(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation);

    FittedModel Fit(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation);

    static ILikelihood Of(SaeInput input, DirectData direct) =>
        input.Likelihood == "binomial" ? new BinomialLikelihood(input, direct) : new NormalLikelihood(input, direct);
}

internal sealed record FittedArea(Prediction Prediction, double? Gamma, double? Residual, string? Note);

/// <param name="MseOfSums">The MSE of each group's Σ weight·prevalence, given a weight for every area.</param>
internal sealed record FittedModel(
    FittedArea[] Areas,
    IReadOnlyList<Coefficient> Coefficients,
    double Variance,
    double? Rho,
    Func<AreaGroups, double[], double[]> MseOfSums)
{
    /// <summary>Null where finding it takes a fit of its own: see <see cref="ILikelihood.Assess"/>.</summary>
    public FitCriteria? Criteria { get; init; }
}

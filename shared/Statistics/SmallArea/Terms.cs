using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>A predictor of a small-area model. An intercept is always fitted, and needs none.</summary>
/// <param name="Name">What the coefficient and any error call it.</param>
/// <param name="Values">A finite value for every area, sampled or not.</param>
public sealed record Covariate(string Name, IReadOnlyList<double> Values);

/// <summary>A fitted regression coefficient.</summary>
/// <param name="Term"><c>intercept</c>, or the covariate's name.</param>
/// <param name="Estimate">In the covariate's own units.</param>
/// <param name="Se">Its standard error.</param>
public sealed record Coefficient(string Term, double Estimate, double Se)
{
    /// <summary>The two-sided p-value for a coefficient of 0, from the normal distribution.</summary>
    public double P => 2 * Distributions.NormalTail(Math.Abs(Estimate / Se));
}

/// <summary>
/// How well a model fits, for comparing models of the same data. Only fits by maximum likelihood are comparable.
/// </summary>
/// <param name="LogLikelihood">The log-likelihood ℓ at the fitted parameters.</param>
/// <param name="Parameters">The number of coefficients, plus 1 for the variance, plus 1 for ρ in a spatial model.</param>
/// <param name="SampledAreas">The number of areas with data.</param>
public sealed record FitCriteria(double LogLikelihood, int Parameters, int SampledAreas)
{
    /// <summary>Whether the area effects' variance is estimated at 0, which leaves a plain regression.</summary>
    public bool VarianceIsZero { get; init; }

    /// <summary>Akaike's criterion: lower is better.</summary>
    public double Aic => -2 * LogLikelihood + 2 * Parameters;

    /// <summary>Schwarz's criterion: lower is better.</summary>
    public double Bic => -2 * LogLikelihood + Parameters * PortableMath.Log(SampledAreas);
}

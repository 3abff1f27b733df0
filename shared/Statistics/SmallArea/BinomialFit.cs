using HivPipeline.Statistics.SmallArea.Binomial;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>One area's modelled prevalence.</summary>
/// <param name="Estimate">The posterior mean.</param>
/// <param name="Se">The posterior standard deviation.</param>
/// <param name="Lower">The lower limit of the equal-tailed interval.</param>
/// <param name="Upper">Its upper limit.</param>
/// <param name="LogitMse">The mean squared error of the estimate's logit.</param>
/// <param name="Gamma">
/// The weight of the area's own data against the regression; null for an unsampled area and for SAR effects.
/// </param>
/// <param name="Residual">
/// How far the area's counts lie from the regression, as a standard normal deviate; null if it is unsampled.
/// </param>
public sealed record AreaPrevalence(
    double Estimate, double Se, double Lower, double Upper, double LogitMse, double? Gamma, double? Residual);

/// <summary>A fitted binomial model. Its parameters are posterior means.</summary>
public sealed class BinomialFit
{
    private readonly Posterior _posterior;

    internal BinomialFit(Posterior posterior, AreaPrevalence[] areas)
    {
        (_posterior, Areas) = (posterior, areas.AsReadOnly());
        (Variance, Rho) = (posterior.Effects.Variance, posterior.Model.Neighbours is null ? null : posterior.Effects.Rho);
        Coefficients = posterior.Model.Design.Describe(posterior.Beta, posterior.BetaCovariance()).AsReadOnly();
    }

    /// <summary>The area effects' variance A, on the logit scale.</summary>
    public double Variance { get; }

    /// <summary>The spatial correlation; null for independent effects.</summary>
    public double? Rho { get; }

    /// <summary>The intercept, then the covariates in their order, on the logit scale.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>By area's number.</summary>
    public IReadOnlyList<AreaPrevalence> Areas { get; }

    /// <summary>The MSE of Σ weight·estimate, allowing for the covariance between areas.</summary>
    /// <param name="weights">By area; 0 leaves an area out. With populations, the sum is the number of people affected.</param>
    public double MseOfSum(IReadOnlyList<double> weights)
    {
        var (whole, copied) = AreaGroups.Whole(weights, Areas.Count);
        return MseOfSums(whole, copied)[0];
    }

    internal double[] MseOfSums(AreaGroups groups, double[] weights)
    {
        var between = _posterior.CovarianceOfSums(groups, weights);
        var within = groups.Sum(area => weights[area] * weights[area] * Areas[area].Se * Areas[area].Se);
        return Vectors.Of(groups.Count, group => within[group] + (within[group] + between[group] > 0 ? between[group] : 0));
    }
}

using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>One area's result, on the scale of the direct estimates.</summary>
/// <param name="Eblup">The empirical best linear unbiased prediction.</param>
/// <param name="Mse">Its mean squared error, above 0.</param>
/// <param name="Gamma">The weight A/(A + D) of the area's own estimate; null for an unsampled area and for SAR effects.</param>
/// <param name="Residual">The direct estimate less the regression's, over that difference's standard deviation.</param>
/// <param name="MseIsUncorrected">Whether the MSE's bias terms were left out, because with them it was not positive.</param>
public sealed record AreaPrediction(double Eblup, double Mse, double? Gamma, double? Residual, bool MseIsUncorrected);

/// <summary>A fitted Fay-Herriot model.</summary>
public sealed class FayHerriotFit
{
    private readonly NormalModel _model;
    private readonly Effects _effects;
    private readonly Blup _blup;

    internal FayHerriotFit(NormalModel model, AreaSystem system, Blup blup, AreaPrediction[] areas)
    {
        (_model, _effects, _blup) = (model, system.Effects, blup);
        Rho = system is SarSystem ? _effects.Rho : null;
        Coefficients = model.Design.Describe(blup.Beta, blup.Q).AsReadOnly();
        Criteria = model.Criteria(system, blup);
        Areas = areas.AsReadOnly();
    }

    /// <summary>The area effects' variance A. At 0, every prediction is the regression's.</summary>
    public double Variance => _effects.Variance;

    /// <summary>The spatial correlation, within ±0.999; null for independent effects, and where the variance is 0.</summary>
    public double? Rho { get; }

    /// <summary>The intercept, then the covariates in their order.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>The full likelihood at the fitted parameters, whichever method fitted them.</summary>
    public FitCriteria Criteria { get; }

    /// <summary>In the order of the direct estimates.</summary>
    public IReadOnlyList<AreaPrediction> Areas { get; }

    /// <summary>The MSE of Σ weight·eblup, allowing for the covariance between areas.</summary>
    /// <param name="weights">By area; 0 leaves an area out.</param>
    public double MseOfSum(IReadOnlyList<double> weights)
    {
        var (whole, copied) = AreaGroups.Whole(weights, Areas.Count);
        return MseOfSums(whole, copied)[0];
    }

    internal double[] MseOfSums(AreaGroups groups, double[] weights)
    {
        var system = _model.SystemAt(_effects);
        var (between, known) = (_blup.CovarianceOfSums(system, groups, weights), _blup.KnownEffectsMse(system));
        double[] With(Func<int, double> mse) =>
            Vectors.Add(between, 1, groups.Sum(area => weights[area] * weights[area] * mse(area)));

        // An area's corrected MSE can be below g1 + g2, and the covariances then need not fit with it.
        var (corrected, uncorrected) = (With(area => Areas[area].Mse), With(area => known[area]));
        return Vectors.Of(groups.Count, group => corrected[group] > 0 ? corrected[group] : Math.Max(uncorrected[group], 0));
    }
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary><c>likelihood: normal</c>: the Fay-Herriot model of the transformed direct estimates.</summary>
internal sealed class NormalLikelihood : ILikelihood
{
    private const string NoVariance = "The standard error is 0", FromSize = "the variance comes from the effective sample size.";

    private readonly SaeInput _input;
    private readonly Scale _scale;
    private readonly DirectEstimate?[] _estimates;
    private readonly string?[] _notes;

    public NormalLikelihood(SaeInput input, DirectData direct)
    {
        (_input, _scale) = (input, Scale.Named(input.Transform));
        (_estimates, _notes) = (new DirectEstimate?[direct.Areas.Length], new string?[direct.Areas.Length]);
        var largestSe = direct.Areas.Max(area =>
            area is not null && DirectVariance.IsShown(area.Estimate, area.Se) ? area.Se : null);
        foreach (var (index, area) in direct.Areas.Index())
        {
            if (area is null) continue;
            (_estimates[index], _notes[index]) =
                _scale == Scale.Logit ? OnLogitScale(area)
                : _scale == Scale.Arcsine ? OnArcsineScale(area, direct.Overall)
                : Untransformed(area, direct.Overall, largestSe);
        }
    }

    public bool FitHasCriteria => true;

    public FitCriteria Assess(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation) =>
        FayHerriot.Assess(_estimates, covariates, neighbours, cancellation);

    public FittedModel Fit(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation)
    {
        var options = new FayHerriotOptions
        {
            Method = Enum.Parse<VarianceMethod>(_input.Method, ignoreCase: true),
            Neighbours = neighbours,
            Resamples = _input.Bootstrap,
            Seed = _input.Seed,
        };
        var fit = FayHerriot.Fit(_estimates, covariates, options, cancellation);
        var z = Distributions.NormalCritical(_input.Confidence);
        FittedArea[] areas =
        [
            .. fit.Areas.Zip(_notes, (area, note) => new FittedArea(
                _scale.Predict(area.Eblup, area.Mse, z),
                area.Gamma,
                area.Residual,
                area.MseIsUncorrected
                    ? Wording.Sentences(note, "The MSE omits its bias terms, which would make it negative.")
                    : note)),
        ];

        // The delta method: an area's error in prevalence is its error on the model's scale times se/√mse.
        double[] MseOfSums(AreaGroups groups, double[] weights) => fit.MseOfSums(
            groups, [.. areas.Zip(weights, (area, weight) => weight * area.Prediction.Se / Math.Sqrt(area.Prediction.Mse))]);
        return new FittedModel(areas, fit.Coefficients, fit.Variance, fit.Rho, MseOfSums) { Criteria = fit.Criteria };
    }

    private static (DirectEstimate, string?) OnLogitScale(AreaDirect area)
    {
        static DirectEstimate Logit(double p, double variance) =>
            new(PortableMath.Logit(p), variance / (p * (1 - p) * p * (1 - p)));

        var p = area.Estimate;
        if (DirectVariance.IsInside(p))
        {
            return DirectVariance.IsShown(p, area.Se) ? (Logit(p, area.Se!.Value * area.Se.Value), null)
                : (Logit(p, area.VarianceAt(p)), area.Se is null ? null : $"{NoVariance}: {FromSize}");
        }

        // Half a count in from the edge, as in the empirical logit, or as far as gives a device's noise the same variance, 2.
        var edge = p < 0.5 ? 0 : 1;
        var inset = Math.Min(
            0.5, 0.5 / (area.Samples.Sum(sample => sample.EffectiveSize) + 1) + Math.Sqrt(area.VarianceAt(edge) / 2));
        var moved = Math.Abs(edge - Math.Max(inset, 1e-12));
        return (
            Logit(moved, area.VarianceAt(moved)),
            $"The direct estimate has no logit: it is moved just inside {edge}, and {FromSize}");
    }

    private static (DirectEstimate, string?) OnArcsineScale(AreaDirect area, double overall) => (
        new DirectEstimate(Scale.Arcsine.Forward(area.Estimate), 1 / (4 * area.SizeAt(overall))),
        area.Estimate is < 0 or > 1 ? "The direct estimate is held to the range 0 to 1 for the arcsine." : null);

    private static (DirectEstimate, string?) Untransformed(AreaDirect area, double overall, double? largestSe)
    {
        if (DirectVariance.IsShown(area.Estimate, area.Se)) return (new(area.Estimate, area.Se!.Value * area.Se.Value), null);
        if (area.Samples is not []) return (new(area.Estimate, area.VarianceAt(overall)), $"{NoVariance}: {FromSize}");
        return largestSe is { } se
            ? (new(area.Estimate, se * se), $"{NoVariance}: the largest of any area takes its place.")
            : throw new EstimationException(
                "Every direct estimate has a standard error of 0. Check the column of standard errors.");
    }
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary><c>likelihood: binomial</c>. Each source's count enters by itself, which pools them by their information.</summary>
internal sealed class BinomialLikelihood(SaeInput input, DirectData direct) : ILikelihood
{
    private readonly AreaSample[] _samples = [.. direct.Areas.SelectMany(area => area?.Samples ?? [])];

    public bool FitHasCriteria => false;

    public FitCriteria Assess(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation) =>
        BinomialModel.Assess(input.Areas.Length, _samples, covariates, neighbours, cancellation);

    public FittedModel Fit(Covariate[] covariates, Neighbours? neighbours, CancellationToken cancellation)
    {
        var options = new BinomialOptions { Neighbours = neighbours, Confidence = input.Confidence };
        var fit = BinomialModel.Fit(input.Areas.Length, _samples, covariates, options, cancellation);
        var areas = fit.Areas.Zip(direct.Areas, (area, own) => new FittedArea(
            new Prediction(PortableMath.Logit(area.Estimate), area.LogitMse, area.Estimate, area.Se, area.Lower, area.Upper),
            area.Gamma,
            area.Residual,
            own?.Estimate switch { 0 => "No positives.", 1 => "No negatives.", _ => null }));
        return new FittedModel([.. areas], fit.Coefficients, fit.Variance, fit.Rho, fit.MseOfSums);
    }
}

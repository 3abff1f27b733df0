using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>A candidate model's fit by maximum likelihood, or why it has none.</summary>
internal sealed record Candidate(SaeModel Model, FitCriteria? Criteria, string? Failure)
{
    public delegate FitCriteria Assessment(SaeModel model, CancellationToken cancellation);

    /// <summary>Best first. A tie goes to the model that the study lists first.</summary>
    public static Candidate[] Rank(IReadOnlyList<SaeModel> models, Assessment assess, CancellationToken cancellation)
    {
        var tried = OrderedParallel.Map(models.Count, index => Try(models[index], assess, cancellation), cancellation);
        return tried.Any(candidate => candidate.Criteria is not null)
            ? [.. tried.OrderBy(candidate => candidate.Criteria?.Aic ?? double.PositiveInfinity)]
            : throw new EstimationException($"No candidate could be fitted. For '{models[0].Name}': {tried[0].Failure}");
    }

    public static Candidate Try(SaeModel model, Assessment assess, CancellationToken cancellation)
    {
        try
        {
            return new Candidate(model, assess(model, cancellation), null);
        }
        catch (EstimationException failure)
        {
            return new Candidate(model, null, failure.Message);
        }
    }

    private string? Note => Criteria is { VarianceIsZero: true }
        ? $"Its variance between areas is estimated at 0{(Model.Effects == "sar" ? ", so it is the independent model" : "")}."
        : Failure;

    public SaeCandidateRow Row(bool chosen) => new(
        Model.Name!,
        Criteria?.LogLikelihood,
        Criteria?.Aic,
        Criteria?.Bic,
        chosen,
        string.Join(" + ", Model.Covariates),
        Model.Effects,
        Note);
}

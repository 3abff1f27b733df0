using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>Turns areas, their covariates and their direct estimates into a small-area model's tables.</summary>
internal sealed class SaeAnalysis
{
    public const int MethodVersion = 2;

    private readonly SaeInput _input;
    private readonly DirectData _direct;
    private readonly ILikelihood _likelihood;
    private readonly Neighbours? _map;
    private readonly Candidate[] _candidates;
    private readonly SaeModel _chosen;
    private readonly FittedModel _fit;
    private readonly Extrapolation _extrapolation;

    /// <summary>Chooses the model, fits it and estimates the areas.</summary>
    /// <param name="upstream">The results of the analyses under <c>from</c>, by id.</param>
    /// <param name="assess">Whether the model's likelihood, AIC and BIC are wanted too.</param>
    public SaeAnalysis(
        SaeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream, bool assess, CancellationToken cancellation)
    {
        (_input, _direct) = (input, new DirectData(input, upstream));
        _likelihood = ILikelihood.Of(input, _direct);
        _map = input.Links is { } links ? new Neighbours(input.Areas.Length, links.Select(l => (l.From, l.To, l.Weight))) : null;
        _candidates = input.Models is [{ Name: null }] ? [] : Candidate.Rank(input.Models, Assess, cancellation);
        _chosen = _candidates.FirstOrDefault()?.Model ?? input.Models[0];
        _fit = Fit(assessBeside: assess && _candidates is [] && !_likelihood.FitHasCriteria, cancellation);
        var covariates = _chosen.Covariates.SelectMany(term => input.Terms[term]);
        _extrapolation = new Extrapolation(input.Areas, covariates, area => _direct.Areas[area] is not null);
        Estimates = new EstimateTable(input, _direct, _fit, Sar(_chosen), _extrapolation);
    }

    public EstimateTable Estimates { get; }

    public static AnalysisResult Compute(
        SaeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream, CancellationToken cancellation) =>
        new SaeAnalysis(input, upstream, assess: true, cancellation).Result();

    private Neighbours? Sar(SaeModel model) => model.Effects == "sar" ? _map : null;

    private Covariate[] Covariates(SaeModel model) =>
        [.. model.Covariates.SelectMany(term => _input.Terms[term]).Select(column => new Covariate(column.Name, column.Values))];

    private FitCriteria Assess(SaeModel model, CancellationToken cancellation) =>
        _likelihood.Assess(Covariates(model), Sar(model), cancellation);

    // Much of an assessment's search can use only one core, so it runs while the model is fitted.
    private FittedModel Fit(bool assessBeside, CancellationToken cancellation)
    {
        FittedModel Alone() => _likelihood.Fit(Covariates(_chosen), Sar(_chosen), cancellation);
        if (!assessBeside) return Alone();
        var (fit, assessed) = OrderedParallel.Both(Alone, () => Candidate.Try(_chosen, Assess, cancellation), cancellation);
        return fit with { Criteria = assessed.Criteria };
    }

    private AnalysisResult Result()
    {
        var criteria = _fit.Criteria ?? _candidates.FirstOrDefault()?.Criteria;
        var moran = _map is null ? null : MoransI.Of([.. _fit.Areas.Select(area => area.Residual)], _map);
        List<ResultTable> tables =
        [
            ResultTable.Of(Estimates.Rows),
            ResultTable.Of(_fit.Coefficients.Select(term => new SaeCoefficientRow(term.Term, term.Estimate, term.Se, term.P))),
            ResultTable.Of(FitRows(criteria)),
            ResultTable.Of(Diagnostics(moran)),
        ];
        if (_candidates is not [])
            tables.Add(ResultTable.Of(_candidates.Select((candidate, rank) => candidate.Row(chosen: rank == 0))));
        return new AnalysisResult(tables,
        [
            .. _input.OfSize ? SizeShares.Warnings(_input, _direct) : SourceWarnings.Of(_input, _direct),
            .. _extrapolation.Warnings(),
            .. SaeWarnings.OfData(_input, _direct),
            .. SaeWarnings.OfRanking(_candidates, criteria),
            .. SaeWarnings.OfFit(_input, _fit, Sar(_chosen), moran),
            .. SaeWarnings.OfEstimates(_input, Estimates),
        ]);
    }

    private IEnumerable<SaeFitRow> FitRows(FitCriteria? criteria)
    {
        yield return new("variance", _fit.Variance);
        yield return new("rho", _fit.Rho);
        yield return new("loglik", criteria?.LogLikelihood);
        yield return new("aic", criteria?.Aic);
        yield return new("bic", criteria?.Bic);
        yield return new("areas", _direct.Areas.Length);
        yield return new("sampled_areas", _direct.Areas.Count(area => area is not null));
        if (Estimates.BenchmarkShift is { } shift) yield return new("benchmark_shift", shift);
    }

    private SaeDiagnosticRow[] Diagnostics(MoransI? moran)
    {
        double[] residuals = [.. _fit.Areas.Select(area => area.Residual).OfType<double>()];
        double[] gains =
        [
            .. Estimates.Rows.Where(row => row.Level == Level.Area).Select(row => row.PrecisionGain).OfType<double>(),
        ];
        var mean = residuals.DefaultIfEmpty().Average();
        var squares = residuals.Sum(residual => (residual - mean) * (residual - mean));
        return
        [
            new("residual_mean", residuals is [] ? null : mean),
            new("residual_sd", residuals.Length < 2 ? null : Math.Sqrt(squares / (residuals.Length - 1))),
            new("morans_i", moran?.Value),
            new("morans_i_p", moran?.P),
            new("median_precision_gain", gains is [] ? null : Vectors.Median(gains)),
        ];
    }
}

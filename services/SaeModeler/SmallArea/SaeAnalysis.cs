using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.SmallArea;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>Turns areas, their covariates and their direct estimates into a small-area model's tables.</summary>
internal static class SaeAnalysis
{
    public const int MethodVersion = 1;

    /// <param name="upstream">The results of the analyses under <c>from</c>, by id.</param>
    public static AnalysisResult Compute(SaeInput input, IReadOnlyDictionary<string, AnalysisResult> upstream, CancellationToken cancellation)
    {
        var direct = new DirectData(input, upstream);
        var likelihood = ILikelihood.Of(input, direct);
        var map = input.Links is null ? null : new Neighbours(input.Areas.Length, input.Links.Select(link => (link.From, link.To, link.Weight)));
        Neighbours? Sar(SaeModel model) => model.Effects == "sar" ? map : null;
        Covariate[] Covariates(SaeModel model) =>
            [.. model.Covariates.SelectMany(term => input.Terms[term]).Select(column => new Covariate(column.Name, column.Values))];
        FitCriteria Assess(SaeModel model) => likelihood.Assess(Covariates(model), Sar(model), cancellation);

        var candidates = input.Models is [{ Name: null }] ? [] : Candidate.Rank(input.Models, Assess, cancellation);
        var chosen = candidates.FirstOrDefault()?.Model ?? input.Models[0];
        var fit = likelihood.Fit(Covariates(chosen), Sar(chosen), cancellation);
        var criteria = fit.Criteria ?? (candidates.FirstOrDefault() ?? Candidate.Try(chosen, Assess)).Criteria;
        var estimates = new EstimateTable(input, direct, fit, Sar(chosen));
        var moran = map is null ? null : MoransI.Of([.. fit.Areas.Select(area => area.Residual)], map);

        List<ResultTable> tables =
        [
            ResultTable.Of(estimates.Rows),
            ResultTable.Of(fit.Coefficients.Select(term => new SaeCoefficientRow(term.Term, term.Estimate, term.Se, term.P))),
            ResultTable.Of(FitRows(fit, criteria, direct, estimates.BenchmarkShift)),
            ResultTable.Of(Diagnostics([.. estimates.Rows.Where(row => row.Level == Level.Area)], moran)),
        ];
        if (candidates is not [])
            tables.Add(ResultTable.Of(candidates.Select((candidate, rank) => candidate.Row(chosen: rank == 0))));
        return new AnalysisResult(tables,
        [
            .. SaeWarnings.OfData(input, direct),
            .. SaeWarnings.OfCandidates(candidates),
            .. SaeWarnings.OfFit(input, fit, Sar(chosen), moran),
            .. SaeWarnings.OfEstimates(input, estimates),
        ]);
    }

    private static IEnumerable<SaeFitRow> FitRows(FittedModel fit, FitCriteria? criteria, DirectData direct, double? benchmarkShift)
    {
        yield return new("variance", fit.Variance);
        yield return new("rho", fit.Rho);
        yield return new("loglik", criteria?.LogLikelihood);
        yield return new("aic", criteria?.Aic);
        yield return new("bic", criteria?.Bic);
        yield return new("areas", direct.Areas.Length);
        yield return new("sampled_areas", direct.Areas.Count(area => area is not null));
        if (benchmarkShift is not null) yield return new("benchmark_shift", benchmarkShift);
    }

    private static SaeDiagnosticRow[] Diagnostics(SaeEstimateRow[] areas, MoransI? moran)
    {
        double[] residuals = [.. areas.Select(row => row.Residual).OfType<double>()];
        double[] gains = [.. areas.Select(row => row.PrecisionGain).OfType<double>()];
        var mean = residuals.DefaultIfEmpty().Average();
        return
        [
            new("residual_mean", residuals is [] ? null : mean),
            new("residual_sd", residuals.Length < 2 ? null : Math.Sqrt(residuals.Sum(r => (r - mean) * (r - mean)) / (residuals.Length - 1))),
            new("morans_i", moran?.Value),
            new("morans_i_p", moran?.P),
            new("median_precision_gain", gains is [] ? null : Vectors.Median(gains)),
        ];
    }
}

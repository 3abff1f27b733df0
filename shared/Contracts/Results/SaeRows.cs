using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="N">Respondents behind the direct estimate, or the effective size that a file gave; null if unknown.</param>
/// <param name="Residual">The standardised residual of the direct estimate.</param>
/// <param name="PrecisionGain">The direct estimate's variance over the modelled one's.</param>
/// <param name="Count">The estimate times the population.</param>
/// <param name="Remainder">The population less the count.</param>
[Table(AnalysisKind.Sae, "estimates", Shown.ByDomain, HasBreakdown = true)]
internal sealed record SaeEstimateRow(
    [Safe] string Level, [Safe] string Id, double? Direct, double? DirectSe, [Modelled] double? Estimate, [Modelled] double? Se,
    [Modelled] double? Lower, [Modelled] double? Upper, [Modelled] double? Rse, double? Gamma, [Modelled] double? Eblup,
    [Modelled] double? Mse, [Modelled] double? Plhiv, [Modelled] double? PlhivLower, [Modelled] double? PlhivUpper,
    double? N, double? DirectLower, double? DirectUpper, double? Residual, double? PrecisionGain, string? Note,
    [Safe] string? Name = null, [Modelled] double? Population = null, [Modelled] double? Count = null,
    [Modelled] double? CountLower = null, [Modelled] double? CountUpper = null, [Modelled] double? Remainder = null,
    [Modelled] double? RemainderLower = null, [Modelled] double? RemainderUpper = null) : IPrevalenceRow
{
    /// <summary>The note on a period that has neither a survey nor a benchmark.</summary>
    public const string Unsurveyed = "No survey in this period: predicted.";

    /// <summary>The total of a model without a population.</summary>
    public static SaeEstimateRow Unweighted { get; } =
        Empty(Results.Level.Total, Results.Level.All, "There is no `population` to weight the areas by.");

    public static SaeEstimateRow Empty(string level, string id, string? note) => new(
        level, id, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
        note);

    double? IDomainRow.Respondents => N;
}

[Table(AnalysisKind.Sae, "coefficients", Shown.Always)]
internal sealed record SaeCoefficientRow(string Term, double Estimate, double Se, double? P);

/// <summary>Names: variance, rho, loglik, aic, bic, areas, sampled_areas.</summary>
[Table(AnalysisKind.Sae, "fit", Shown.Always)]
internal sealed record SaeFitRow(string Name, double? Value);

/// <summary>Ranked by AIC. A candidate that could not be fitted has only a note.</summary>
[Table(AnalysisKind.Sae, "candidates", Shown.Always)]
internal sealed record SaeCandidateRow(
    string Model, double? Loglik, double? Aic, double? Bic, bool Chosen, string Covariates, string Effects, string? Note);

/// <summary>Names: residual_mean, residual_sd, morans_i, morans_i_p, median_precision_gain.</summary>
[Table(AnalysisKind.Sae, "diagnostics", Shown.Always)]
internal sealed record SaeDiagnosticRow(string Name, double? Value);

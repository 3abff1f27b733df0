using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <param name="N">Respondents behind the direct estimate, or the effective size that a file gave; null if unknown.</param>
/// <param name="Residual">The standardised residual of the direct estimate.</param>
/// <param name="PrecisionGain">The direct estimate's variance over the modelled one's.</param>
[Table(AnalysisKind.Sae, "estimates")]
internal sealed record SaeEstimateRow(
    string Level, string Id, double? Direct, double? DirectSe, double? Estimate, double? Se, double? Lower, double? Upper,
    double? Rse, double? Gamma, double? Eblup, double? Mse, double? Plhiv, double? PlhivLower, double? PlhivUpper,
    double? N, double? DirectLower, double? DirectUpper, double? Residual, double? PrecisionGain, string? Note) : IPrevalenceRow;

[Table(AnalysisKind.Sae, "coefficients")]
internal sealed record SaeCoefficientRow(string Term, double Estimate, double Se, double? P);

/// <summary>Names: variance, rho, loglik, aic, bic, areas, sampled_areas.</summary>
[Table(AnalysisKind.Sae, "fit")]
internal sealed record SaeFitRow(string Name, double? Value);

/// <summary>Ranked by AIC. A candidate that could not be fitted has only a note.</summary>
[Table(AnalysisKind.Sae, "candidates")]
internal sealed record SaeCandidateRow(
    string Model, double? Loglik, double? Aic, double? Bic, bool Chosen, string Covariates, string Effects, string? Note);

/// <summary>Names: residual_mean, residual_sd, morans_i, morans_i_p, median_precision_gain.</summary>
[Table(AnalysisKind.Sae, "diagnostics")]
internal sealed record SaeDiagnosticRow(string Name, double? Value);

using System.Text.Json.Serialization;

namespace HivPipeline.Contracts.Inputs;

/// <summary>A Fay-Herriot analysis. Every array is by area, in the order of <paramref name="Areas"/>.</summary>
/// <param name="Areas">Sorted, so that the order of the file's rows changes nothing.</param>
/// <param name="Direct">
/// The estimates given in a file, null for an unsampled area; null as a whole with <paramref name="From"/>.
/// </param>
/// <param name="Models">One model, or the candidates in the study's order.</param>
/// <param name="Terms">Every covariate that a model uses, by its text as typed.</param>
/// <param name="Transform"><c>logit</c>, <c>arcsine</c> or <c>none</c>.</param>
/// <param name="Likelihood"><c>normal</c> or <c>binomial</c>.</param>
/// <param name="Method"><c>reml</c>, <c>ml</c> or <c>moments</c>.</param>
/// <param name="Links">Sorted, with both directions of a pair listed, and not yet standardised.</param>
/// <param name="Bootstrap">The number of parametric resamples; 0 for the analytic MSE.</param>
internal sealed record SaeInput(
    string[] Areas,
    GivenEstimate?[]? Direct,
    IReadOnlyList<UpstreamAreas> From,
    IReadOnlyList<SaeModel> Models,
    IReadOnlyDictionary<string, CovariateColumn[]> Terms,
    string Transform,
    string Likelihood,
    string Method,
    AreaLink[]? Links,
    double[]? Population,
    IReadOnlyList<ParentLevel> Parents,
    BenchmarkTarget? Benchmark,
    int Bootstrap,
    double Confidence,
    long Seed) : AnalysisInput
{
    /// <summary>Whether a source's estimates are of something other than HIV status, such as the share on treatment.</summary>
    public bool AmongPositives { get; init; }

    /// <summary>Whether <see cref="From"/> is one size, to be modelled as a share of <see cref="Population"/>.</summary>
    public bool OfSize { get; init; }

    /// <summary>Whether the estimates are proportions of people. Under <c>transform: none</c> they need not be.</summary>
    [JsonIgnore]
    public bool IsShare => Direct?.All(area => area?.Estimate is null or (>= 0 and <= 1)) ?? true;

    /// <summary>Whether an estimate times its population is a number of people living with HIV.</summary>
    [JsonIgnore]
    public bool CountsPlhiv => IsShare && !AmongPositives && !OfSize;
}

/// <param name="Se">Null only where <paramref name="N"/> stands in for it.</param>
/// <param name="N">The effective sample size.</param>
internal sealed record GivenEstimate(double Estimate, double? Se, double? N);

/// <param name="Areas">By area of the model: its id as the upstream analysis spells it, or null if that has no such area.</param>
internal sealed record UpstreamAreas(string AnalysisId, string?[] Areas)
{
    /// <summary>Null for the analysis's own outcome.</summary>
    public string? Indicator { get; init; }
}

/// <param name="Name">The candidate's name; null without <c>candidates</c>.</param>
/// <param name="Effects"><c>independent</c> or <c>sar</c>.</param>
internal sealed record SaeModel(string? Name, IReadOnlyList<string> Covariates, string Effects);

/// <summary>A column of the design matrix, already transformed. A factor has one for each level but the first.</summary>
internal sealed record CovariateColumn(string Name, double[] Values);

internal sealed record AreaLink(int From, int To, double Weight);

internal sealed record ParentLevel(string Level, Labels Parent);

/// <param name="Prevalence">Null for <c>benchmark: direct</c>.</param>
internal sealed record BenchmarkTarget(double? Prevalence);

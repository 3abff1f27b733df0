using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Rds;

/// <summary>A prevalence from respondent-driven sampling. The numbers are null where the estimator has no value.</summary>
/// <param name="N">Respondents with a result.</param>
public sealed record RdsEstimate(long N)
{
    /// <summary>The prevalence.</summary>
    public double? Estimate { get; init; }

    /// <summary>The standard error. It is 0 where the data show no variation, though the interval never is.</summary>
    public double? Se { get; init; }

    /// <summary>The lower confidence limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper confidence limit.</summary>
    public double? Upper { get; init; }

    /// <summary>The variance over that of a simple random sample of the same size.</summary>
    public double? Deff => Se > 0 && Estimate is > 0 and < 1 ? Se * Se * N / (Estimate * (1 - Estimate)) : null;

    /// <summary>Why a number is missing or was found in an unusual way; otherwise null.</summary>
    public string? Note { get; init; }

    private double EffectiveSize { get; init; }

    internal static RdsEstimate Of(long n, double estimate, RdsInterval interval, string? note = null) => new(n)
    {
        Estimate = estimate,
        Se = interval.Se,
        Lower = interval.Lower,
        Upper = interval.Upper,
        EffectiveSize = interval.EffectiveSize,
        Note = Wording.Sentences(
            note, interval.IsBorrowed ? $"{WhyNoVariance(estimate)}: the interval comes from the effective sample size." : null),
    };

    /// <summary>The total over independent sites, weighted by their populations or else by their respondents.</summary>
    internal static RdsEstimate Total(
        IReadOnlyList<(string Name, double? Population, RdsEstimate Estimate)> sites, double confidence)
    {
        var n = sites.Sum(site => site.Estimate.N);
        string[] empty = [.. sites.Where(site => site.Estimate.N == 0).Select(site => site.Name)];
        string[] failed = [.. sites.Where(site => site.Estimate is { N: > 0, Estimate: null }).Select(site => site.Name)];
        if (failed.Length > 0) return new RdsEstimate(n) { Note = $"{Wording.Named("Site", "Sites", failed)} no estimate." };

        var byPopulation = sites.All(site => site.Population is not null);
        var parts = sites.Where(site => site.Estimate.N > 0)
            .Select(site => (Size: byPopulation ? site.Population!.Value : site.Estimate.N, Site: site.Estimate))
            .ToArray();
        var size = parts.Sum(part => part.Size);
        double WithSquaredShares(Func<RdsEstimate, double> term) =>
            parts.Sum(p => p.Size / size * (p.Size / size) * term(p.Site));

        var estimate = parts.Sum(part => part.Size * part.Site.Estimate!.Value) / size;
        var se = Math.Sqrt(WithSquaredShares(site => site.Se!.Value * site.Se.Value));
        var interval = RdsInterval.Of(estimate, se, 1 / WithSquaredShares(site => 1 / site.EffectiveSize), confidence);
        return Of(n, estimate, interval, Wording.Sentences(
            byPopulation || parts.Length == 1 ? null : "With no population given, the sites are weighted by their respondents.",
            empty.Length > 0 ? $"{Wording.Named("Site", "Sites", empty)} no results, and no part in the total." : null));
    }

    private static string WhyNoVariance(double estimate) => estimate switch
    {
        0 => "The estimate is 0",
        1 => "The estimate is 1",
        _ => "The standard error is 0",
    };
}

namespace HivPipeline.Statistics.Survey;

/// <summary>The prevalence in a whole survey and in its parts.</summary>
/// <param name="Total">The estimate from every row.</param>
/// <param name="Strata">By stratum, sorted by name; empty for a design without strata.</param>
/// <param name="Areas">By area, sorted by name; empty for a design without areas.</param>
/// <param name="Warnings">What weakens the estimates, such as a stratum with one cluster.</param>
public sealed record SurveyEstimates(
    DomainEstimate Total,
    IReadOnlyList<DomainEstimate> Strata,
    IReadOnlyList<DomainEstimate> Areas,
    IReadOnlyList<EstimationWarning> Warnings);

/// <summary>The prevalence in a stratum, an area or the total. The numbers are null where no result carries weight.</summary>
/// <param name="Id">The name of the stratum or area; <c>all</c> for the total.</param>
/// <param name="N">Respondents with a result.</param>
public sealed record DomainEstimate(string Id, long N)
{
    internal const string All = "all";

    /// <summary>The prevalence, held to [0, 1].</summary>
    public double? Estimate => Unbounded is { } value ? Math.Clamp(value, 0, 1) : null;

    /// <summary>The weighted mean, which randomized response can put outside [0, 1]. Pool this one: it is unbiased.</summary>
    public double? Unbounded { get; init; }

    /// <summary>The linearised standard error. It is 0 where the data show no variation, though the interval never is.</summary>
    public double? Se { get; init; }

    /// <summary>The lower confidence limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper confidence limit.</summary>
    public double? Upper { get; init; }

    /// <summary>The variance over that of a simple random sample of the same size, asked in the same way.</summary>
    public double? Deff { get; init; }

    /// <summary>Clusters that hold a weighted result; without clusters, the respondents who do.</summary>
    public long Clusters { get; init; }

    /// <summary>Kish's effective sample size, (Σw)² / Σw².</summary>
    public double NKish { get; init; }

    /// <summary>Why a number is missing or was found in an unusual way; otherwise null.</summary>
    public string? Note { get; init; }

    /// <summary>The sum of the weights of those with a result; null if it is too large to hold.</summary>
    internal double? WeightedN { get; init; }

    internal Noise? Noise { get; init; }
}

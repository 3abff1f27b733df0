using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Rds;

/// <summary>A prevalence from respondent-driven sampling. The numbers are null where the estimator has no value.</summary>
/// <param name="N">Respondents with a result.</param>
public sealed record RdsEstimate(long N)
{
    /// <summary>The prevalence.</summary>
    public double? Estimate { get; init; }

    /// <summary>
    /// The standard error, from a bootstrap for all but the plain mean. It is 0 where the data show no variation, though the
    /// interval never is.
    /// </summary>
    public double? Se { get; init; }

    /// <summary>The standard error of the tree interval, where the estimator has one. Prefer it to <see cref="Se"/>.</summary>
    public double? SeTree { get; init; }

    /// <summary>The lower confidence limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper confidence limit.</summary>
    public double? Upper { get; init; }

    /// <summary>The variance over that of a simple random sample of the same size.</summary>
    public double? Deff => Se > 0 && Estimate is > 0 and < 1 ? Se * Se * N / (Estimate * (1 - Estimate)) : null;

    /// <summary>Why a number is missing or was found in an unusual way; otherwise null.</summary>
    public string? Note { get; init; }

    /// <summary>Where the limits come from.</summary>
    internal RdsIntervalMethod Interval { get; init; }

    internal RdsInterval Limits { get; private init; }

    /// <summary>Null unless the estimate is of a group within one site.</summary>
    internal SitePart? Part { get; init; }

    internal RdsEstimate With(double estimate, RdsInterval interval) => this with
    {
        Estimate = estimate,
        Se = interval.Se,

        // The limits may have been found with the rows in another order, which rounds differently.
        Lower = Math.Min(interval.Lower, estimate),
        Upper = Math.Max(interval.Upper, estimate),
        Limits = interval,
        Note = Wording.Sentences(
            Note,
            interval.IsBorrowed ? $"{WhyNoVariance(estimate)}: the interval comes from the effective sample size." : null,
            interval.IsWidened ? "The interval was widened to what a sample of this size can rule out." : null),
    };

    private static string WhyNoVariance(double estimate) => estimate switch
    {
        0 => "The estimate is 0",
        1 => "The estimate is 1",
        _ => "The standard error is 0",
    };
}

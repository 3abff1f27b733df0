using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// The estimators and intervals for one sample after another. It belongs to one thread, checks no arguments, and allocates
/// nothing once its buffers have grown to the sample's size.
/// </summary>
internal sealed class RdsCalculator
{
    private readonly Respondents _people = new();
    private readonly SalganikBootstrap _salganik = new();
    private readonly SuccessiveSampling _successive = new();
    private readonly GileBootstrap _gile = new();
    private double? _population;
    private bool _successiveIsFitted;

    public RdsSums Sums => _people.Sums;

    private double FiniteCorrection => (_population - Sums.N) / (_population - 1) ?? 1;

    /// <summary>Replaces the sample. The order of the rows affects rounding and which resamples are drawn.</summary>
    /// <param name="recruiter">Each row's recruiter, or -1 for a seed.</param>
    /// <param name="degree">Above 0.</param>
    /// <param name="outcome">1, 0, or -1 for no result.</param>
    /// <param name="population">At least the number of rows. <see cref="RdsEstimator.GileSS"/> needs it.</param>
    public void Load(ReadOnlySpan<int> recruiter, ReadOnlySpan<double> degree, ReadOnlySpan<sbyte> outcome, double? population)
    {
        _people.Load(recruiter, degree, outcome);
        (_population, _successiveIsFitted) = (population, false);
    }

    /// <summary>The prevalence, or NaN where the estimator has no value.</summary>
    public double Estimate(RdsEstimator estimator) => estimator switch
    {
        _ when Sums.IsUniform => Sums.Naive,
        RdsEstimator.RdsII => Sums.RdsII,
        RdsEstimator.RdsI => Sums.RdsI,
        RdsEstimator.GileSS => Successive().Estimate,
        _ => Sums.Naive,
    };

    /// <summary>The uncertainty of an <see cref="Estimate"/> that is not NaN.</summary>
    public RdsInterval Interval(
        RdsEstimator estimator, double confidence, int resamples, RandomStream random, CancellationToken cancellation = default)
    {
        var se = estimator switch
        {
            _ when Sums.IsUniform => 0,
            RdsEstimator.Naive => Math.Sqrt(Sums.Naive * (1 - Sums.Naive) / Sums.N * FiniteCorrection),
            RdsEstimator.GileSS => _gile.StandardError(_people, Successive(), resamples, random, cancellation),
            _ => _salganik.StandardError(_people, estimator, resamples, random, cancellation),
        };
        var size = estimator == RdsEstimator.Naive ? Sums.N : _people.KishSize();
        if (estimator == RdsEstimator.RdsI && !Sums.IsUniform && Sums.T is { T01: 0 } or { T10: 0 })
            size = Math.Min(size, Sums.SizeBehindExtremeRdsI(Distributions.NormalCritical(confidence)));
        return RdsInterval.Of(Estimate(estimator), se, size, confidence);
    }

    private SuccessiveSampling Successive()
    {
        if (!_successiveIsFitted)
            _successive.Fit(_people, _population ?? throw new InvalidOperationException("gile-ss needs a population."));
        _successiveIsFitted = true;
        return _successive;
    }
}

/// <param name="EffectiveSize">The size of the simple random sample whose Wilson interval this is.</param>
/// <param name="IsBorrowed">Whether the standard error could not give that size.</param>
internal readonly record struct RdsInterval(double Se, double Lower, double Upper, double EffectiveSize, bool IsBorrowed)
{
    public static RdsInterval Of(double estimate, double se, double fallbackSize, double confidence)
    {
        // A census leaves only rounding error between resamples.
        if (se < 1e-12) se = 0;
        var isBorrowed = se == 0 || estimate is 0 or 1;
        var size = isBorrowed ? fallbackSize : estimate * (1 - estimate) / (se * se);
        var (lower, upper) = ScoreInterval.Wilson(estimate, size, Distributions.NormalCritical(confidence));
        return new RdsInterval(se, lower, upper, size, isBorrowed);
    }
}

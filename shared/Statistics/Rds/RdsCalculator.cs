using HivPipeline.Statistics.Numerics;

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
    private readonly TreeVariance _tree = new();
    private readonly BaraffBootstrap _baraff = new();
    private readonly HomophilyGraph _graph = new();
    private double[] _weights = [];
    private double? _population;
    private bool _successiveIsFitted;
    private (double Confidence, double Z) _critical = (double.NaN, 0);

    public RdsSums Sums => _people.Sums;

    // A group's own population is unknown, so it takes the site's sampling fraction.
    private double FiniteCorrection => (_population - Sums.N - _people.Outsiders) / (_population - 1) ?? 1;

    /// <summary>Whether an interval follows the trees, and so needs every recruiter to come before their recruits.</summary>
    public static bool FollowsTrees(RdsEstimator estimator, RdsIntervalMethod method) =>
        estimator == RdsEstimator.Hcg || method.For(estimator) != RdsIntervalMethod.Bootstrap;

    /// <summary>Replaces the sample. The order of the rows affects rounding and which resamples are drawn.</summary>
    /// <param name="recruiter">Each row's recruiter, or -1 for a seed.</param>
    /// <param name="degree">Above 0.</param>
    /// <param name="outcome">1, 0, or -1 for no result and for someone outside the domain.</param>
    /// <param name="population">At least the number of rows. <see cref="RdsEstimator.GileSS"/> needs it.</param>
    /// <param name="outsiders">How many of the rows are outside the domain.</param>
    public void Load(
        ReadOnlySpan<int> recruiter, ReadOnlySpan<double> degree, ReadOnlySpan<sbyte> outcome, double? population,
        int outsiders = 0)
    {
        _people.Load(recruiter, degree, outcome, outsiders);
        (_population, _successiveIsFitted) = (population, false);
    }

    /// <summary>The prevalence, or NaN where the estimator has no value.</summary>
    public double Estimate(RdsEstimator estimator) => estimator switch
    {
        _ when Sums.IsUniform => Sums.Naive,
        RdsEstimator.RdsII => Sums.RdsII,
        RdsEstimator.RdsI => Sums.RdsI,
        RdsEstimator.GileSS => Successive().Estimate,
        RdsEstimator.Hcg => HomophilyGraph.Estimate(_people.Recruiter, _people.Degree, _people.Outcome),
        _ => Sums.Naive,
    };

    /// <summary>The uncertainty of an <see cref="Estimate"/> that is not NaN.</summary>
    public RdsInterval Interval(
        RdsEstimator estimator, RdsIntervalSettings settings, RandomStream random, CancellationToken cancellation = default)
    {
        if (settings.Confidence != _critical.Confidence)
            _critical = (settings.Confidence, Distributions.NormalCritical(settings.Confidence));
        var z = _critical.Z;
        if (estimator == RdsEstimator.Naive)
        {
            var se = Sums.IsUniform ? 0 : Math.Sqrt(Sums.Naive * (1 - Sums.Naive) / Sums.N * FiniteCorrection);
            return RdsInterval.Wilson(Sums.Naive, se, Sums.N, z);
        }

        var weights = Weights(estimator);
        var mean = WeightedMean.Of(_people, weights, estimator == RdsEstimator.GileSS ? _population : null);
        var interval = settings.Method.For(estimator) switch
        {
            RdsIntervalMethod.Tree => _tree.Interval(_people, mean, z),
            RdsIntervalMethod.Baraff => Baraff(weights, mean, settings, random, cancellation),
            _ => Bootstrap(estimator, settings.Resamples, random, cancellation),
        };
        return interval.NoSurerThan(mean.Size, z);
    }

    /// <summary>Every row's weight, with a result or not: 1 / π, 1 for the plain mean, or else 1 / degree.</summary>
    public ReadOnlySpan<double> Weights(RdsEstimator estimator)
    {
        var degrees = _people.Degree;
        var weights = Respondents.Take(ref _weights, degrees.Length);
        var successive = estimator == RdsEstimator.GileSS ? Successive() : null;
        for (var row = 0; row < weights.Length; row++)
            weights[row] = estimator == RdsEstimator.Naive ? 1 : successive?.WeightOf(degrees[row]) ?? 1 / degrees[row];
        return weights;
    }

    private RdsInterval Baraff(
        ReadOnlySpan<double> weights, WeightedMean mean, RdsIntervalSettings settings, RandomStream random,
        CancellationToken cancellation)
    {
        var (se, lower, upper) = Sums.IsUniform ? default : _baraff.Run(_people, weights, settings, random, cancellation);
        return RdsInterval.Between(lower, upper, mean.Estimate, se, mean.KishSize, _critical.Z);
    }

    private RdsInterval Bootstrap(RdsEstimator estimator, int resamples, RandomStream random, CancellationToken cancellation)
    {
        var estimate = Estimate(estimator);
        var se = estimator switch
        {
            _ when Sums.IsUniform => 0,
            RdsEstimator.GileSS => _gile.StandardError(_people, Successive(), resamples, random, cancellation),
            RdsEstimator.Hcg => _graph.StandardError(_people, estimate, resamples, random, cancellation),
            _ => _salganik.StandardError(_people, estimator, resamples, random, cancellation),
        };
        var size = _people.KishSize();
        if (estimator == RdsEstimator.RdsI && !Sums.IsUniform && Sums.T is { T01: 0 } or { T10: 0 })
            size = Math.Min(size, Sums.SizeBehindExtremeRdsI(_critical.Z));
        return RdsInterval.Wilson(estimate, se, size, _critical.Z);
    }

    private SuccessiveSampling Successive()
    {
        if (!_successiveIsFitted)
            _successive.Fit(_people, _population ?? throw new InvalidOperationException("gile-ss needs a population."));
        _successiveIsFitted = true;
        return _successive;
    }
}

using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// One outcome, among all or some of a site's people. The others stay in the trees, and the weights are those of the whole site.
/// It belongs to one thread.
/// </summary>
internal sealed class RdsDomain
{
    /// <summary>In place of an outcome, for someone who is not in the domain.</summary>
    public const sbyte Outside = -2;

    private readonly RdsSample _site;
    private readonly sbyte[] _codes;
    private readonly bool _isEveryone;
    private readonly int _results;
    private Arrangement? _byValues, _alongTrees;

    /// <param name="codes">By row as the site was given: 1, 0, -1 for no result, or <see cref="Outside"/>.</param>
    /// <param name="isEveryone">False for a group, even one that happens to hold this whole site.</param>
    public RdsDomain(RdsSample site, sbyte[] codes, bool isEveryone) =>
        (_site, _codes, _isEveryone, _results) = (site, codes, isEveryone, codes.Count(code => code >= 0));

    private Arrangement ByValues => _byValues ??= Arrange(RowOrder.ByValues(_site.Recruiters, _site.Degrees, _codes));

    private Arrangement AlongTrees =>
        _alongTrees ??= Arrange(RowOrder.AlongTrees(_site.Recruiters, _site.Degrees, _codes, _site.RowsByWave));

    /// <summary>The estimate, whose standard error is that of its interval.</summary>
    public RdsEstimate Estimate(
        RdsEstimator estimator, RdsIntervalSettings settings, RandomStream random, CancellationToken cancellation)
    {
        if (estimator == RdsEstimator.GileSS && _site.Population is null)
            throw new EstimationException("The gile-ss estimator needs the population's size. Give it, or use rds-ii.");

        // A bootstrap of one chain cannot pass through the people outside a group.
        if (!_isEveryone && settings.Method == RdsIntervalMethod.Bootstrap)
            settings = settings with { Method = RdsIntervalMethod.Tree };
        var empty = new RdsEstimate(_results)
        {
            Interval = settings.Method.For(estimator),
            Part = _isEveryone ? null : new SitePart(_codes.Length, ShareOfSite(estimator)),
        };
        if (_results == 0) return empty with { Note = "No respondent has a result." };
        if (!_isEveryone && estimator is RdsEstimator.RdsI or RdsEstimator.Hcg)
            return empty with { Note = $"{estimator.Name()} needs everyone's recruitments, so it has no value for a group." };

        var estimate = Value(estimator);
        if (double.IsNaN(estimate))
        {
            var why = estimator == RdsEstimator.RdsI
                ? ByValues.Calculator.Sums.WhyNoRdsI
                : "Nobody with a result recruited anyone with a result, which hcg needs.";
            return empty with { Note = why };
        }

        var rows = RdsCalculator.FollowsTrees(estimator, settings.Method) ? AlongTrees : ByValues;
        var interval = rows.Calculator.Interval(estimator, settings, random, cancellation);
        return empty.With(estimate, interval) with { SeTree = empty.Interval == RdsIntervalMethod.Tree ? interval.Se : null };
    }

    /// <summary>The estimate alone, of a domain that has results; NaN where the estimator has no value.</summary>
    public double Value(RdsEstimator estimator) => (_isEveryone ? ByValues : AlongTrees).Calculator.Estimate(estimator);

    private double ShareOfSite(RdsEstimator estimator)
    {
        var (order, calculator) = AlongTrees;
        var weights = calculator.Weights(estimator);
        double all = 0, inside = 0;
        for (var place = 0; place < order.Length; place++)
        {
            all += weights[place];
            inside += _codes[order[place]] == Outside ? 0 : weights[place];
        }

        return inside / all;
    }

    private Arrangement Arrange(int[] order)
    {
        var calculator = new RdsCalculator();
        calculator.Load(
            order.ArrangeRecruiters(_site.Recruiters),
            order.Arrange(_site.Degrees),
            Array.ConvertAll(order, row => Math.Max(_codes[row], Respondents.NoResult)),
            _site.Population,
            outsiders: _codes.AsSpan().Count(Outside));
        return new Arrangement(order, calculator);
    }

    private sealed record Arrangement(int[] Order, RdsCalculator Calculator);
}

/// <summary>How much of a site a group is: its weighted share of all the site's rows, with a result or not.</summary>
internal readonly record struct SitePart(int Rows, double Share);

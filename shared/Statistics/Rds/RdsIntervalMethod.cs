namespace HivPipeline.Statistics.Rds;

/// <summary>
/// The ways to find the limits of <see cref="RdsEstimator.RdsII"/> and <see cref="RdsEstimator.GileSS"/>. Each of the other
/// estimators has one way of its own.
/// </summary>
public enum RdsIntervalMethod
{
    /// <summary>Sums covariances over the recruitment trees. It is this library's own construction, and is unpublished.</summary>
    Tree,

    /// <summary>Wilson's interval from the estimator's own bootstrap. It is too narrow where outcomes cluster.</summary>
    Bootstrap,

    /// <summary>Percentiles of the tree bootstrap of Baraff, McCormick and Raftery (2016).</summary>
    Baraff,
}

/// <summary>How a study spells the intervals.</summary>
internal static class RdsIntervalNames
{
    /// <summary>In the order of <see cref="RdsIntervalMethod"/>.</summary>
    public static IReadOnlyList<string> All { get; } = ["tree", "bootstrap", "baraff"];

    public static string Name(this RdsIntervalMethod method) => All[(int)method];

    /// <summary>The name of the interval that an estimator gets when this one is asked for.</summary>
    public static string NameFor(this RdsIntervalMethod method, RdsEstimator estimator) =>
        estimator == RdsEstimator.Naive ? "binomial" : method.For(estimator).Name();

    public static RdsIntervalMethod For(this RdsIntervalMethod method, RdsEstimator estimator) =>
        estimator.IsWeightedMean() ? method : RdsIntervalMethod.Bootstrap;

    public static RdsIntervalMethod Parse(string name) => Enum.Parse<RdsIntervalMethod>(name, ignoreCase: true);
}

/// <summary>How intervals are to be found.</summary>
internal readonly record struct RdsIntervalSettings(
    double Confidence, int Resamples, RdsIntervalMethod Method = RdsIntervalMethod.Tree);

namespace HivPipeline.Statistics.Rds;

/// <summary>The ways to estimate prevalence from a respondent-driven sample.</summary>
public enum RdsEstimator
{
    /// <summary>Volz and Heckathorn's mean, weighted by 1 / degree.</summary>
    RdsII,

    /// <summary>Salganik and Heckathorn's estimate, from the recruitments between positive and negative people.</summary>
    RdsI,

    /// <summary>Gile's successive sampling, for a sample that is a sizeable share of a population of known size.</summary>
    GileSS,

    /// <summary>The unweighted share of positives.</summary>
    Naive,

    /// <summary>Fellows's homophily configuration graph, for a small sampling fraction. It resists biased seeds.</summary>
    Hcg,
}

/// <summary>How a study spells the estimators.</summary>
internal static class RdsEstimatorNames
{
    /// <summary>In the order of <see cref="RdsEstimator"/>.</summary>
    public static IReadOnlyList<string> All { get; } = ["rds-ii", "rds-i", "gile-ss", "naive", "hcg"];

    public static string Name(this RdsEstimator estimator) => All[(int)estimator];

    /// <summary>Whether each person has a weight that their outcome does not affect, and that allows for their degree.</summary>
    public static bool IsWeightedMean(this RdsEstimator estimator) => estimator is RdsEstimator.RdsII or RdsEstimator.GileSS;

    public static RdsEstimator Parse(string name) => Enum.GetValues<RdsEstimator>().First(estimator => estimator.Name() == name);
}

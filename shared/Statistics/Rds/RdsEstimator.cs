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
}

/// <summary>How a study spells the estimators.</summary>
internal static class RdsEstimatorNames
{
    /// <summary>In the order of <see cref="RdsEstimator"/>.</summary>
    public static IReadOnlyList<string> All { get; } = ["rds-ii", "rds-i", "gile-ss", "naive"];

    public static string Name(this RdsEstimator estimator) => All[(int)estimator];

    public static RdsEstimator Parse(string name) => Enum.GetValues<RdsEstimator>().First(estimator => estimator.Name() == name);
}

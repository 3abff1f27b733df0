using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Report;

/// <summary>Where the intervals of a respondent-driven sample come from, and how far they can be trusted.</summary>
internal static class RdsIntervalText
{
    /// <summary>Null for the intervals of an estimator's own bootstrap.</summary>
    public static string? Of(Chapter chapter) => chapter.Analysis.Rows<RdsEstimateRow>()[0].IntervalMethod switch
    {
        "tree" => "Standard errors and intervals sum covariances over the recruitment trees. This is HivPipeline's own "
            + "construction, and is not published or peer reviewed.",
        "baraff" => "Intervals are percentiles of the tree bootstrap of Baraff, McCormick and Raftery (2016).",
        _ => null,
    };
}

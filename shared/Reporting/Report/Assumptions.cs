using System.Globalization;
using HivPipeline.Contracts.Results;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>What a reader must know to trust a method. Its section and its paragraph of methods both say it.</summary>
internal static class Assumptions
{
    /// <summary>The coverages are those of docs/validation.md. Null for an estimator that has no choice of interval.</summary>
    public static string? OfRdsInterval(Chapter chapter) => chapter.Analysis.Rows<RdsEstimateRow>() switch
    {
        [{ IntervalMethod: "tree" }, ..] =>
            Tr($"Standard errors and intervals sum covariances over the recruitment trees. This is HivPipeline's own "
                + $"construction, and is not published or peer reviewed. In simulations its 95% intervals held the truth 92 to "
                + $"99% of the time; but with only positive seeds, 88% of the time, and 4% under strong homophily."),
        [{ IntervalMethod: "baraff" }, ..] =>
            Tr($"Intervals are percentiles of the tree bootstrap of Baraff, McCormick and Raftery (2016)."),
        _ => null,
    };

    /// <summary>A bootstrap of one chain cannot serve a group, which gets the tree interval even so.</summary>
    public static string? OfRdsGroups(Chapter chapter) =>
        OfRdsInterval(chapter) is null && chapter.ByDomain.Any(row => row.Figures is RdsEstimateRow { IntervalMethod: "tree" })
            ? Tr($"The intervals of groups sum covariances over the recruitment trees, by HivPipeline's unpublished "
                + $"construction, whose 95% intervals held the truth 92 to 99% of the time in simulations with unbiased seeds.")
            : null;

    public static string OfRandomizedAnswers(Chapter chapter) =>
        double.TryParse(chapter.Analysis.Setting("noncompliance"), CultureInfo.InvariantCulture, out var share) && share > 0
            ? Tr($"It is assumed that {Percent(share)} of respondents said no whatever was asked, and that the others' answers "
                + $"followed the device. The intervals take that share as known.")
            : Tr($"Answers are assumed to follow the device. If some people said no whatever was asked, the estimates "
                + $"are too low, and the survey itself cannot show by how much.");
}

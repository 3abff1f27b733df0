using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.Surveys;

/// <summary>Turns a survey's rows into its table of direct estimates.</summary>
internal static class SurveyAnalysis
{
    public const int MethodVersion = 1;

    public static AnalysisResult Compute(SurveyInput input)
    {
        var (weight, stratum, cluster, clustersInStratum, area) = input.Frame;
        var (strata, areas) = (Grouping.From(stratum?.Names, stratum?.Index), Grouping.From(area?.Names, area?.Index));
        var design = new SurveyDesign(weight, strata, cluster, clustersInStratum, areas);
        var estimates = SurveyEstimator.Estimate(Array.ConvertAll(input.Outcome, Outcome.AsBoolean), design, input.Confidence);
        SurveyEstimateRow[] rows =
        [
            Row(Level.Total, estimates.Total),
            .. estimates.Strata.Select(domain => Row(Level.Stratum, domain)),
            .. estimates.Areas.Select(domain => Row(Level.Area, domain)),
        ];
        return new AnalysisResult([ResultTable.Of(rows)], [.. estimates.Warnings.Select(w =>
            Warning.About([Domain.Any], "design", $"{w.Message}", $"{w.Remedy}"))]);
    }

    private static SurveyEstimateRow Row(string level, DomainEstimate d) =>
        new(level, d.Id, d.N, d.Estimate, d.Se, d.Lower, d.Upper, d.Deff, d.Clusters, d.NKish, d.Note);
}

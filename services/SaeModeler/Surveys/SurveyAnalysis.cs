using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Domains;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.SaeModeler.Surveys;

/// <summary>Turns a survey's rows into its tables of direct estimates.</summary>
internal static class SurveyAnalysis
{
    public const int MethodVersion = 2;

    public static AnalysisResult Compute(SurveyInput input, CancellationToken cancellation = default)
    {
        SurveyEstimateRow Row(Domain domain, DomainEstimate d) => new(
            domain.Level, d.Id, d.N, d.Estimate, d.Se, d.Lower, d.Upper, d.Deff, d.Clusters, d.NKish, d.Note,
            input.NameOf(domain.Level, d.Id), d.WeightedN);

        var domains = new SurveyDomains(input.Frame, input.Breakdown, input.Indicators(), input.Confidence, cancellation);
        ResultTable[] incidence = input.Recency is { } recency ? [IncidenceTable.Of(input, recency)] : [];
        return new AnalysisResult([.. domains.Tables(Row), .. incidence], [.. domains.Warnings()]);
    }
}

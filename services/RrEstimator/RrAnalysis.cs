using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.RrEstimator;

/// <summary>Turns randomized answers, as rows or tallies, into their tables.</summary>
internal static class RrAnalysis
{
    public const int MethodVersion = 1;

    public static AnalysisResult Compute(RrInput input)
    {
        var (prevalence, devices) = Estimate(input);
        RrEstimateRow[] rows =
        [
            Row(Level.Total, prevalence.Total),
            .. prevalence.Strata.Select(domain => Row(Level.Stratum, domain)),
            .. prevalence.Areas.Select(domain => Row(Level.Area, domain)),
        ];
        var deviceRows = devices.Select(d => new RrDeviceRow(d.Stratum, d.Device, d.N, d.Yes, d.Lambda, d.Estimate));
        return new AnalysisResult(
            [ResultTable.Of(rows), ResultTable.Of(deviceRows)],
            [.. prevalence.Warnings.Select(w =>
            Warning.About([Domain.Any], "design", $"{w.Message}", $"{w.Remedy}"))]);
    }

    private static RrEstimates Estimate(RrInput input)
    {
        var (weight, stratum, cluster, clustersInStratum, area) = input.Frame;
        var (strata, areas) = (Grouping.From(stratum?.Names, stratum?.Index), Grouping.From(area?.Names, area?.Index));
        var sample = new SurveyDesign(weight, strata, cluster, clustersInStratum, areas);
        var designs = input.Parameters.Index()
            .ToDictionary(s => sample.StratumName(s.Index), s => new RrDesign(input.Design, s.Item));
        return input.Rows is { } rows
            ? Unmasking.Estimate(Answers(rows), name => designs[name], sample, input.Confidence)
            : Unmasking.Estimate(Array.ConvertAll(input.Tallies!, Counts), name => designs[name], sample, input.Confidence);
    }

    private static RrAnswer[] Answers(RrRows rows) =>
    [
        .. rows.Answer.Select((answer, row) => new RrAnswer(
            Outcome.AsBoolean(answer), rows.Device?[row] == 2, Outcome.AsBoolean(rows.SecondAnswer?[row] ?? Outcome.Missing))),
    ];

    private static RrCounts Counts(RrTally tally) => new(tally.N1, tally.Yes1, tally.N2, tally.Yes2, tally.Yes2Second);

    private static RrEstimateRow Row(string level, DomainEstimate d) => new(
        level, d.Id, d.N, d.Estimate, d.Se, d.Lower, d.Upper, d.Deff, d.Unbounded, d.Clusters, d.NKish,
        d.Noise?.IfNegative, d.Noise?.IfPositive, d.Note);
}

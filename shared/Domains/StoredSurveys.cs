using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Domains;

/// <param name="Counted">The answers of those whom the indicator is about.</param>
/// <param name="Everyone">Every row's, where <c>among</c> leaves some out.</param>
internal sealed record IndicatorAnswers(Answers Counted, Answers? Everyone = null);

/// <summary>Turns the stored inputs of <c>survey</c> and <c>rr</c> into what the estimators take.</summary>
internal static class StoredSurveys
{
    public static SurveyDesign Design(this SurveyFrame frame) => new(
        frame.Weight,
        Grouping.From(frame.Stratum?.Names, frame.Stratum?.Index),
        frame.Cluster,
        frame.ClustersInStratum,
        Grouping.From(frame.Area?.Names, frame.Area?.Index))
    {
        Replicates = frame.Replicates is var (pools, sums, scales, paired) ? new Replication(pools, sums, scales, paired) : null,
        PopulationClusters = frame.PopulationClusters,
    };

    public static Answers AnswersOf(sbyte[] outcomes) => new(
        Array.ConvertAll(outcomes, outcome => outcome - Outcome.Missing), [Response.Missing, Response.Of(0), Response.Of(1)]);

    public static IEnumerable<IndicatorAnswers> Indicators(this SurveyInput input) => input.Breakdown?.Indicators.Select(each =>
        new IndicatorAnswers(AnswersOf(each.Counted()), each.Among is null ? null : AnswersOf(each.Outcome)))
        ?? [new IndicatorAnswers(AnswersOf(input.Outcome))];

    /// <param name="own">The analysis's own answers, already unmasked.</param>
    public static IEnumerable<IndicatorAnswers> Indicators(this RrInput input, Answers own)
    {
        if (input is not { Breakdown: { } plan, Rows: { } rows }) return [new IndicatorAnswers(own)];
        Answers Unmasked(RrRows answers) => (input with { Rows = answers }).Unmask().Answers;
        return plan.Indicators.Select((each, place) => new IndicatorAnswers(
            place == 0 ? own : Unmasked(each.CountedOn(rows.Device)),
            each.Among is null ? null : Unmasked(new RrRows(each.Outcome, rows.Device, each.SecondAnswer))));
    }

    public static RrRows CountedOn(this Indicator indicator, sbyte[]? devices) =>
        new(indicator.Counted(), devices, indicator.SecondAnswer is { } second ? indicator.Within(second) : null);

    public static Unmasked Unmask(this RrInput input)
    {
        var sample = input.Frame.Design();
        var designs = input.Parameters.Index()
            .ToDictionary(s => sample.StratumName(s.Index), s => new RrDesign(input.Design, s.Item));
        return input.Rows is { } rows
            ? Unmasking.Unmask(AnswersOf(rows), name => designs[name], sample)
            : Unmasking.Unmask(Array.ConvertAll(input.Tallies!, CountsOf), name => designs[name], sample);
    }

    private static RrAnswer[] AnswersOf(RrRows rows) =>
    [
        .. rows.Answer.Select((answer, row) => new RrAnswer(
            Outcome.AsBoolean(answer), rows.Device?[row] == 2, Outcome.AsBoolean(rows.SecondAnswer?[row] ?? Outcome.Missing))),
    ];

    private static RrCounts CountsOf(RrTally tally) => new(tally.N1, tally.Yes1, tally.N2, tally.Yes2, tally.Yes2Second);
}

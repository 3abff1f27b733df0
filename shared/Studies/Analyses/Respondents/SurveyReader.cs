using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;

namespace HivPipeline.Studies.Analyses.Respondents;

internal static class SurveyReader
{
    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        CommonKeys.Outcome,
        IndicatorColumns.KeyFor(CommonKeys.Outcome),
        .. CommonKeys.Design,
        .. ReplicateColumns.Keys,
        PopulationClusters.Key,
        .. RecencyColumn.Keys,
        .. CommonKeys.Respondents,
        .. CommonKeys.Reading,
    ];

    public static SurveyInput? Read(AnalysisReading reading)
    {
        if (RespondentFile.Open(reading) is not { } rows) return null;
        var design = new FrameReader(reading, rows);
        var by = GroupColumns.Open(reading, rows);
        if (IndicatorColumns.Open(reading, rows, "outcome") is not { } columns) return null;

        design.SettleRows(columns.HasResult, columns.Outcomes.Select(outcome => outcome.Column));
        RepeatedRows.Check(rows);
        var indicators = columns.Read(rows);
        var frame = design.Read(row => columns.HasResult(row) ? 1 : 0);
        var plan = GroupColumns.Plan(reading, rows, by, indicators, FrameReader.PlacesIn(frame));
        if (design.Whole(columns.HasResult) is var (all, whole))
        {
            WholeSample Lent(OutcomeColumn column) => SurveyDomains.Whole(
                design.WithReplicates(all, whole, null, column.At(all.Kept)), StoredSurveys.AnswersOf(column.At(all.Kept)));
            frame = frame with { Whole = [.. columns.Outcomes.Select(Lent)] };
        }

        var recency = RecencyColumn.Read(reading, rows, indicators[0]);
        frame = design.WithReplicates(
            rows, frame, plan, [indicators[0].Counted(), .. recency is null ? [] : new[] { recency.Results }]);
        rows.Record(rows.Kept.Count(row => !columns.HasResult(row)));
        return new SurveyInput(frame, indicators[0].Counted(), reading.Confidence, plan) { Recency = recency };
    }
}

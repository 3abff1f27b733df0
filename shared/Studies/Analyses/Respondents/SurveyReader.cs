using HivPipeline.Contracts.Inputs;
using HivPipeline.Studies;

namespace HivPipeline.Studies.Analyses.Respondents;

internal static class SurveyReader
{
    public static IReadOnlyList<StudyKey> Keys { get; } =
        [CommonKeys.Outcome, .. CommonKeys.Design, .. CommonKeys.Respondents, .. CommonKeys.Reading];

    public static SurveyInput? Read(AnalysisReading reading)
    {
        if (RespondentFile.Open(reading) is not { } rows) return null;
        var design = new FrameReader(reading, rows);
        if (rows.Required("outcome") is not { } column) return null;

        var outcome = new OutcomeColumn(column, reading);
        design.SettleRows(outcome.HasResult);
        var outcomes = outcome.Read(rows);
        var frame = design.Read(i => outcomes[i] == Outcome.Missing ? 0 : 1);
        rows.Record(outcomes.AsSpan().Count(Outcome.Missing));
        return new SurveyInput(frame, outcomes, reading.Confidence);
    }
}

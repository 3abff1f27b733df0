using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Studies;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads randomized answers, as respondents' rows or as tallies.</summary>
internal static class RrReader
{
    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new("design", KeyType.Text, "The randomizing design.")
        {
            Required = true,
            Choices = [.. RrCatalogue.All.Select(kind => kind.Name)],
        },
        .. RrParameters.Keys,
        new("answer", KeyType.Column, "The column of answers."),
        new("device", KeyType.Column, "With two devices: the column that says which was used, 1 or 2."),
        new("answer2", KeyType.Column, "In two-way-1: the column of second answers on device 2."),
        .. RrTallies.Keys,
        .. CommonKeys.Design,
        .. CommonKeys.Respondents,
        .. CommonKeys.Reading,
    ];

    public static RrInput? Read(AnalysisReading reading)
    {
        var kind = RrCatalogue.Find(reading.Keys.Text("design") ?? "");
        if (RespondentFile.Open(reading) is not { } rows || kind is null) return null;
        var design = new FrameReader(reading, rows);

        RrRows? answers = null;
        RrTally[]? tallies = null;
        if (HoldsTallies(rows, kind)) tallies = RrTallies.Read(rows, kind, design);
        else answers = ReadAnswers(reading, rows, kind, design);

        int Respondents(int i) => tallies is not null ? tallies[i].N1 + tallies[i].N2 : answers?.Answer[i] >= 0 ? 1 : 0;
        var frame = design.Read(Respondents, areTallies: tallies is not null);
        var parameters = RrParameters.Read(rows, kind, frame.Stratum, i => Respondents(i) > 0);
        if (tallies is not null) RrTallies.WarnOfRepeats(rows, frame);
        rows.Record(Enumerable.Range(0, rows.Kept.Length).Count(i => Respondents(i) == 0));
        return new RrInput(kind.Name, parameters, frame, answers, tallies, reading.Confidence);
    }

    private static bool HoldsTallies(SourceRows rows, RrDesignKind kind)
    {
        var counts = RrTallies.KeysOf(kind);
        var named = counts.Any(rows.Keys.Has);
        if (rows.Keys.Has("answer") != named) return named;
        if (rows.Offers("answer") && counts.All(rows.Offers))
        {
            rows.Keys.Refuse(
                "answer",
                $"{rows.Table.File} could hold respondents' answers or tallies.",
                $"Set `answer` for the first, or `{counts[0]}` for the second, and not both.");
        }
        return !rows.Offers("answer") && counts.Any(rows.Offers);
    }

    private static RrRows? ReadAnswers(AnalysisReading reading, SourceRows rows, RrDesignKind kind, FrameReader design)
    {
        string[] unused =
        [
            .. RrTallies.Keys.Select(key => key.Name), .. kind.HasTwoDevices ? [] : (string[])["device"],
            .. kind.HasSecondAnswer ? [] : (string[])["answer2"],
        ];
        foreach (var key in unused.Where(rows.Keys.Has))
        {
            rows.Keys.Refuse(
                key, $"`{key}` has no meaning for respondents' rows of the {kind.Name} design.", "Remove it, or check `design`.");
        }

        var device = kind.HasTwoDevices ? rows.Required("device") : null;
        var second = kind.HasSecondAnswer ? rows.Required("answer2") : null;
        if (rows.Required("answer") is not { } column) return null;

        var answer = new OutcomeColumn(column, reading);
        design.SettleRows(answer.HasResult);
        var answers = answer.Read(rows);
        var devices = device is null ? null : Devices(device, rows, answers);
        var secondAnswers = second is null ? null : SecondAnswers(new OutcomeColumn(second, reading), rows, answers, devices);
        return new RrRows(answers, devices, secondAnswers);
    }

    private static sbyte[] Devices(Column column, SourceRows rows, sbyte[] answers)
    {
        var (first, second) = (column.Matching(["1"]), column.Matching(["2"]));
        sbyte[] devices =
        [
            .. rows.Kept.Select(row => column.Codes[row]).Select(code => (sbyte)(first[code] ? 1 : second[code] ? 2 : 0)),
        ];
        foreach (var row in rows.Kept.Where((_, i) => devices[i] == 0 && answers[i] != Outcome.Missing))
        {
            rows.Problems.Add(column.ProblemAt(
                row, $"{Spelling.Quote(column[row].Text)} is not a device.", "Give 1 or 2 for everyone who answered."));
        }
        return devices;
    }

    private static sbyte[] SecondAnswers(OutcomeColumn second, SourceRows rows, sbyte[] answers, sbyte[]? devices)
    {
        var outcomes = second.Read(rows, mayBeEmpty: true);
        for (var i = 0; i < outcomes.Length; i++)
        {
            if (outcomes[i] == Outcome.Missing) continue;
            if (devices?[i] == 1)
                rows.Problems.Add(second.Column.ProblemAt(
                    rows.Kept[i],
                    "There is a second answer on device 1.",
                    "Only device 2 is answered twice: empty the cell, or correct the device."));
            else if (answers[i] == Outcome.Missing)
                rows.Problems.Add(second.Column.ProblemAt(
                    rows.Kept[i], "There is a second answer without a first.", "Fill in the first answer, or empty the second."));
        }
        return outcomes;
    }
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Respondents' randomized answers: to each indicator, on the device that each of them used.</summary>
internal sealed class RrAnswerColumns(RrDesignKind kind, IndicatorColumns first, OutcomeColumn?[] second, Column? device)
{
    public RrDesignKind Kind => kind;

    public IEnumerable<Column> Answers => first.Outcomes.Select(outcome => outcome.Column);

    /// <summary>Null after a problem.</summary>
    public static RrAnswerColumns? Open(AnalysisReading reading, SourceRows rows, RrDesignKind kind)
    {
        void RefuseUnused(Keys keys, string key) => keys.Refuse(
            key, $"`{key}` has no meaning for respondents' rows of the {kind.Name} design.", "Remove it, or check `design`.");

        string[] unused = [.. RrTallies.Keys.Select(key => key.Name), .. kind.HasTwoDevices ? [] : (string[])["device"]];
        foreach (var key in unused.Where(rows.Keys.Has))
            RefuseUnused(rows.Keys, key);

        var device = kind.HasTwoDevices ? rows.Required("device") : null;
        if (IndicatorColumns.Open(reading, rows, "answer") is not { } first) return null;

        OutcomeColumn? Second(Keys keys)
        {
            const string Key = "answer2";
            if (!kind.HasSecondAnswer)
            {
                if (keys.Has(Key)) RefuseUnused(keys, Key);
                return null;
            }

            if (keys != rows.Keys && !keys.Has(Key))
                keys.Refuse(Key, $"{kind.Name} has a second answer to each question.", $"Name its column under `{Key}`.");
            var column = keys == rows.Keys ? rows.Required(Key)
                : keys.Text(Key) is { } name ? rows.Table.Find(name, Key, rows.Problems)
                : null;
            return column is null ? null : new OutcomeColumn(column, reading, keys);
        }

        return new RrAnswerColumns(kind, first, [.. first.Sections.Select(Second)], device);
    }

    public bool HasAnswer(int row) => first.HasResult(row);

    public (Indicator[] Indicators, sbyte[]? Devices) Read(SourceRows rows)
    {
        var indicators = first.Read(rows);
        var devices = Devices(rows.Kept);
        foreach (var row in rows.Kept.Where((row, i) => devices?[i] == 0 && HasAnswer(row)))
        {
            rows.Problems.Add(device!.ProblemAt(
                row, $"{Spelling.Quote(device[row].Text)} is not a device.", "Give 1 or 2 for everyone who answered."));
        }

        Indicator WithSecond(Indicator indicator, OutcomeColumn? column) => column is null
            ? indicator
            : indicator with { SecondAnswer = SecondAnswers(column, rows, indicator.Outcome, devices) };
        return ([.. indicators.Zip(second, WithSecond)], devices);
    }

    /// <summary>Each indicator's answers in any rows. One that does not fit the design is no answer.</summary>
    public IEnumerable<RrRows> Unchecked(int[] rows)
    {
        var devices = Devices(rows);
        return first.Outcomes.Zip(second, (own, again) =>
        {
            sbyte[] answers = [.. own.At(rows).Select((answer, i) => devices?[i] == 0 ? Outcome.Missing : answer)];
            var seconds = again?.At(rows).Select((answer, i) => devices?[i] == 2 && answers[i] >= 0 ? answer : Outcome.Missing);
            return new RrRows(answers, devices, seconds?.ToArray());
        });
    }

    private static sbyte[] SecondAnswers(OutcomeColumn second, SourceRows rows, sbyte[] answers, sbyte[]? devices)
    {
        second.Check(rows, mayBeEmpty: true);
        var outcomes = second.At(rows.Kept);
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

    /// <summary>1 or 2, and 0 for anything else; null for a design with one device.</summary>
    private sbyte[]? Devices(int[] rows)
    {
        if (device is null) return null;
        var (one, two) = (device.Matching(["1"]), device.Matching(["2"]));
        return [.. rows.Select(row => device.Codes[row]).Select(code => (sbyte)(one[code] ? 1 : two[code] ? 2 : 0))];
    }
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Domains;
using HivPipeline.Formats;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Reads randomized answers, as respondents' rows or as tallies.</summary>
internal static class RrReader
{
    private static readonly StudyKey Answer = new("answer", KeyType.Column, "The column of answers.");

    private static readonly StudyKey SecondAnswer =
        new("answer2", KeyType.Column, "In two-way-1: the column of second answers on device 2.");

    public static IReadOnlyList<StudyKey> Keys { get; } =
    [
        new("design", KeyType.Text, "The randomizing design.")
        {
            Required = true,
            Choices = [.. RrCatalogue.All.Select(kind => kind.Name)],
        },
        .. RrParameters.Keys,
        RrParameters.Noncompliance,
        Answer,
        new("device", KeyType.Column, "With two devices: the column that says which was used, 1 or 2."),
        SecondAnswer,
        IndicatorColumns.KeyFor(Answer, SecondAnswer),
        .. RrTallies.Keys,
        .. CommonKeys.Design,
        .. ReplicateColumns.Keys,
        .. CommonKeys.Respondents,
        .. CommonKeys.Reading,
    ];

    public static RrInput? Read(AnalysisReading reading)
    {
        var kind = RrCatalogue.Find(reading.Keys.Text("design") ?? "");
        if (RespondentFile.Open(reading) is not { } rows || kind is null) return null;
        var design = new FrameReader(reading, rows);
        rows.OfPeople = !HoldsTallies(rows, kind);
        var by = GroupColumns.Open(reading, rows);
        return !rows.OfPeople
            ? ReadTallies(reading, rows, kind, design, by)
            : RrAnswerColumns.Open(reading, rows, kind) is { } columns ? ReadRows(reading, rows, columns, design, by) : null;
    }

    private static RrInput? ReadTallies(
        AnalysisReading reading, SourceRows rows, RrDesignKind kind, FrameReader design, IReadOnlyList<Column> by)
    {
        if (RrTallies.Read(rows, kind, design) is not { } tallies) return null;
        var people = RrTallies.PeopleByRow(rows, kind);
        var frame = design.Read(row => people[row], areTallies: true);
        var parameters = RrParameters.Read(rows, kind, frame.Stratum, i => people[rows.Kept[i]] > 0);
        var yes = rows.Keys.Settings[RrTallies.KeysOf(kind)[1]];
        reading.Indicators = [new IndicatorSubject(yes, Title: null, yes, Among: [], Of: null)];
        var plan = GroupColumns.Plan(reading, rows, by, [new Indicator(yes, [])], FrameReader.PlacesIn(frame));
        RrTallies.WarnOfRepeats(rows, frame, plan?.By ?? []);
        rows.Record(rows.Kept.Count(row => people[row] == 0));
        return new RrInput(kind.Name, parameters, frame, null, tallies, reading.Confidence, plan);
    }

    private static RrInput ReadRows(
        AnalysisReading reading, SourceRows rows, RrAnswerColumns columns, FrameReader design, IReadOnlyList<Column> by)
    {
        design.SettleRows(columns.HasAnswer, columns.Answers);
        RepeatedRows.Check(rows);
        var (indicators, devices) = columns.Read(rows);
        var frame = design.Read(row => columns.HasAnswer(row) ? 1 : 0);
        var parameters = RrParameters.Read(rows, columns.Kind, frame.Stratum, i => columns.HasAnswer(rows.Kept[i]));
        var plan = GroupColumns.Plan(reading, rows, by, indicators, FrameReader.PlacesIn(frame));
        if (design.Whole(columns.HasAnswer) is var (all, whole))
            frame = frame with { Whole = Lent(all, whole, columns, design) };
        var own = indicators[0].CountedOn(devices);
        frame = design.WithReplicates(rows, frame, plan, own.Answer, own.Device, own.SecondAnswer);
        rows.Record(rows.Kept.Count(row => !columns.HasAnswer(row)));
        return new RrInput(columns.Kind.Name, parameters, frame, own, null, reading.Confidence, plan);
    }

    /// <summary>Null where the rows outside <c>where</c> have no sound probabilities, and so cannot be unmasked.</summary>
    private static List<WholeSample?>? Lent(SourceRows all, SurveyFrame whole, RrAnswerColumns columns, FrameReader design)
    {
        var before = all.Problems.Count;
        var parameters = RrParameters.Read(all, columns.Kind, whole.Stratum, i => columns.HasAnswer(all.Kept[i]));
        if (all.Problems.Count > before) return null;
        RrInput Input(RrRows answers) => new(columns.Kind.Name, parameters, whole, answers, Tallies: null, Confidence: 0);
        return [.. columns.Unchecked(all.Kept).Select(answers => SurveyDomains.Whole(
            design.WithReplicates(all, whole, null, answers.Answer, answers.Device, answers.SecondAnswer),
            Input(answers).Unmask().Answers))];
    }

    private static bool HoldsTallies(SourceRows rows, RrDesignKind kind)
    {
        var counts = RrTallies.KeysOf(kind);
        var named = counts.Any(rows.Keys.Has);
        if ((rows.Keys.Has("answer") || rows.Keys.Has("indicators")) != named) return named;
        if (rows.Offers("answer") && counts.All(rows.Offers))
        {
            rows.Keys.Refuse(
                "answer",
                $"{rows.Table.File} could hold respondents' answers or tallies.",
                $"Set `answer` for the first, or `{counts[0]}` for the second, and not both.");
        }
        return !rows.Offers("answer") && counts.Any(rows.Offers);
    }
}

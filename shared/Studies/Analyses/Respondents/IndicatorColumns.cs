using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>What an analysis of respondents measures: its own outcome, then its <c>indicators</c>.</summary>
internal sealed class IndicatorColumns
{
    private const string Key = "indicators";

    private readonly AnalysisReading reading;
    private readonly List<Entry> entries = [];

    private IndicatorColumns(AnalysisReading reading) => this.reading = reading;

    public IEnumerable<OutcomeColumn> Outcomes => entries.Select(entry => entry.Outcome);

    /// <summary>The keys that say how each is coded.</summary>
    public IEnumerable<Keys> Sections => entries.Select(entry => entry.Keys);

    /// <param name="columns">The key of the column of results, <c>outcome</c> or <c>answer</c>, and any that go with it.</param>
    public static StudyKey KeyFor(params StudyKey[] columns) =>
        new(Key, KeyType.Map, $"More to estimate: {{aware: {{{columns[0].Name}: aware, among: {{hiv: 1}}}}}}.")
        {
            Entries =
            [
                .. columns,
                .. CommonKeys.Coding,
                new("among", KeyType.Map, "The people that it is about, written as where: {hiv: 1}."),
                new("empty", KeyType.Text, "What an empty cell means. negative suits a question that was skipped.")
                {
                    Choices = ["missing", "negative"],
                    Default = "missing",
                },
                new("title", KeyType.Text, "Its name in the report."),
            ],
        };

    /// <summary>The columns that the indicators may use, so that a file is read once.</summary>
    public static IEnumerable<string> Named(Keys keys) =>
        from indicator in (keys.Node(Key) as MapNode)?.Entries ?? []
        let own = (indicator.Value as MapNode)?.Entries ?? []
        from name in own.Where(entry => entry.Key is "outcome" or "answer" or "answer2").SelectMany(e => Keys.TextsOf(e.Value))
            .Concat(own.Where(entry => entry.Key == "among").SelectMany(entry => RowFilter.Columns(entry.Value)))
            .Append(indicator.Key)
        select name;

    /// <summary>Null after a problem.</summary>
    /// <param name="outcomeKey"><c>outcome</c> or <c>answer</c>.</param>
    public static IndicatorColumns? Open(AnalysisReading reading, SourceRows rows, string outcomeKey)
    {
        var (keys, all) = (reading.Keys, new IndicatorColumns(reading));
        var listed = (keys.Node(Key) as MapNode)?.Entries ?? [];
        if (listed.Count > Limits.Indicators.Most)
        {
            keys.Refuse(Key, Limits.Indicators, "Split them between analyses.");
            return null;
        }

        var sound = true;
        if (listed.Count > 0 && !rows.Offers(outcomeKey))
        {
            foreach (var key in CommonKeys.Coding.Select(key => key.Name).Where(keys.Has))
                keys.Refuse(key, $"`{key}` applies to `{outcomeKey}`, which is not set.", "Move it to its indicator.");
        }
        else if (rows.Required(outcomeKey) is { } own)
        {
            all.entries.Add(new Entry(own.Name, keys, new OutcomeColumn(own, reading, keys)));
        }
        else
        {
            sound = false;
        }

        foreach (var entry in listed)
            sound &= all.Add(entry, rows, outcomeKey);
        return sound ? all : null;
    }

    /// <summary>Whether a row of the table has a result of any indicator.</summary>
    public bool HasResult(int row)
    {
        foreach (var entry in entries)
        {
            if (entry.Outcome.HasResult(row)) return true;
        }

        return false;
    }

    /// <summary>The indicators of the kept rows. A row outside an indicator's <c>among</c> is never refused for it.</summary>
    public Indicator[] Read(SourceRows rows)
    {
        var filters = new IReadOnlyList<Condition>[entries.Count];
        var indicators = new Indicator[entries.Count];
        foreach (var (place, (name, keys, outcome)) in entries.Index())
        {
            var among = rows.Copy();
            var filter = keys == reading.Keys ? [] : RowFilter.Apply(among, keys, "among");
            if (filter is not null) outcome.Check(among);
            filters[place] = filter ?? [];
            indicators[place] = new Indicator(name, outcome.At(rows.Kept), filter is [_, ..] ? Mask(rows, among) : null);
        }

        reading.Indicators = [.. entries.Select((entry, i) => Describe(entry, filters[i], indicators[i], indicators))];
        foreach (var (entry, indicator) in entries.Zip(indicators))
            WarnOfSkips(entry, indicator, indicators, rows);
        return indicators;
    }

    private static sbyte[] Mask(SourceRows rows, SourceRows among)
    {
        var byRow = new sbyte[rows.Table.RowCount];
        foreach (var row in among.Kept)
            byRow[row] = 1;
        return Array.ConvertAll(rows.Kept, row => byRow[row]);
    }

    /// <summary>
    /// Suppression is asked only of the treated. Read over all positives, its empty cells make it that among the treated.
    /// </summary>
    private static void WarnOfSkips(Entry entry, Indicator indicator, Indicator[] all, SourceRows rows)
    {
        const int FewestSkipped = 5;
        if (indicator.Among is not { } among || entry.Keys.Has("empty")) return;
        foreach (var other in all.Where(other => other != indicator))
        {
            var (skipped, asked) = (0, 0);
            for (var i = 0; i < among.Length; i++)
            {
                if (among[i] == 0 || other.Outcome[i] != Outcome.Negative) continue;
                if (indicator.Outcome[i] == Outcome.Missing) skipped++;
                else asked++;
            }

            if (skipped < FewestSkipped || skipped < 9 * asked) continue;
            rows.Problems.Warn(Warning.About(
                [Domain.Total with { Indicator = entry.Name }],
                "skipped-question",
                $"{Spelling.Quote(entry.Name)} has no result for those who are negative on {Spelling.Quote(other.Name)}, "
                + $"so it is about fewer people than its `among` says.",
                $"Set `empty: negative` to count them as no, or `empty: missing` if they are rightly left out."));
            return;
        }
    }

    private IndicatorSubject Describe(Entry entry, IReadOnlyList<Condition> among, Indicator own, Indicator[] all)
    {
        bool PicksPositivesOf(int other) => all[other] != own
            && among.Any(condition => condition.Column == entries[other].Outcome.Column.Name)
            && !own.Among!.Where((picked, i) => picked == 1 && all[other].Outcome[i] != Outcome.Positive).Any();

        var isOwn = entry.Keys == reading.Keys;
        var title = isOwn ? null : entry.Keys.Text("title");
        foreach (var (key, value) in isOwn ? [] : entry.Keys.Settings)
            reading.Keys.Settings[$"{Key}.{entry.Name}.{key}"] = value;
        var of = Enumerable.Range(0, all.Length).Where(PicksPositivesOf).Select(other => all[other].Name).LastOrDefault();
        return new IndicatorSubject(entry.Name, title, entry.Outcome.Column.Name, among, of)
        {
            EmptyIsNegative = !isOwn && entry.Keys.Text("empty") == "negative",
        };
    }

    private bool Add(MapEntry entry, SourceRows rows, string outcomeKey)
    {
        var known = reading.Keys.Known.Single(key => key.Name == Key).Entries!;
        var section = entry.Value is ScalarNode { Text: null } ? entry with { Value = new MapNode([]) } : entry;
        if (reading.Keys.Section(section, known) is not { } keys) return false;
        if (entries.Exists(other => Spelling.Key(other.Name) == Spelling.Key(entry.Key)))
        {
            reading.Keys.Refuse(
                entry,
                $"{Spelling.Quote(entry.Key)} is already an indicator: the analysis's own `{outcomeKey}` has its column's name.",
                "Give this one another name.");
        }

        if (rows.Table.Find(keys.Text(outcomeKey) ?? entry.Key, outcomeKey, rows.Problems) is not { } column) return false;
        keys.Settings[outcomeKey] = column.Name;
        var empty = keys.Text("empty") == "negative" ? Outcome.Negative : Outcome.Missing;
        entries.Add(new Entry(entry.Key, keys, new OutcomeColumn(column, reading, keys, empty) { Indicator = entry.Key }));
        return true;
    }

    private sealed record Entry(string Name, Keys Keys, OutcomeColumn Outcome);
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Size;

/// <summary>Reads one of <c>multipliers</c>: a survey's question, and each site's count of the people it asks about.</summary>
internal sealed class MultiplierReader(AnalysisReading reading, string name, Keys keys, AnalysisReading survey, SizeAreas areas)
{
    private const string Key = "multipliers";

    /// <summary>Null after a problem.</summary>
    public static MultiplierReader? Open(AnalysisReading reading, MapEntry entry, SizeAreas areas)
    {
        if (reading.Keys.Section(entry, SizeKeys.Multiplier) is not { } keys) return null;
        if (SizeReader.IsReserved(entry.Key))
            reading.Keys.Refuse(entry, $"{Spelling.Quote(entry.Key)} is the name of another row of sizes.", "Rename it.");
        if (SizeSources.Resolve(reading, keys, "from", AnalysisKind.Rds) is not { } survey) return null;
        areas.SpellAs(survey.Areas);
        return new MultiplierReader(reading, entry.Key, keys, survey, areas);
    }

    public List<MultiplierCount> Read()
    {
        var indicator = Indicator();
        var counts = keys.Has("counts") ? FromTable() : FromNumber();
        foreach (var (key, value) in keys.Settings)
            reading.Keys.Settings[$"{Key}.{name}.{key}"] = value;
        return [.. counts.Select(each => new MultiplierCount(each.Area, name, each.People, survey.Id, each.Site, indicator))];
    }

    /// <summary>Null for the survey's own outcome.</summary>
    private string? Indicator()
    {
        var typed = keys.Text("indicator") ?? name;
        string[] known = [.. survey.Indicators.Select(each => each.Name)];
        var place = Array.FindIndex(known, each => Spelling.Key(each) == Spelling.Key(typed));
        if (place < 0)
        {
            keys.Refuse(
                "indicator",
                $"{Spelling.Quote(survey.Id)} has no indicator {Spelling.Quote(typed)}.{Spelling.Suggest(typed, known)}",
                $"Set `indicator` to one of {Spelling.List(known)}, or add the question to its `indicators`.");
            return null;
        }

        if (survey.Indicators[place].Among is [_, ..])
        {
            keys.Refuse(
                "indicator",
                $"{Spelling.Quote(typed)} is a share of some people only, so it would give the number of those.",
                "Use an indicator without `among`. `empty: negative` counts those who were not asked as no.");
        }

        reading.Indicators = [.. reading.Indicators, survey.Indicators[place]];
        keys.Settings["indicator"] = known[place];
        return place == 0 ? null : known[place];
    }

    private IEnumerable<(string Area, string Site, double People)> FromNumber()
    {
        if (keys.Number("count") is { } people)
        {
            var sites = survey.Areas?.Names ?? [Level.All];
            return [.. sites.Select((site, label) => (areas.Add(survey.Areas, label, Key), site, people))];
        }

        if (!keys.Refused.Overlaps(["count", "counts"]))
            keys.Refuse("counts", $"{Spelling.Quote(name)} has no count.", "Name a table in `counts`, or give `count` a number.");
        return [];
    }

    private List<(string Area, string Site, double People)> FromTable()
    {
        var typed = keys.Text("count") ?? "count";
        string[] expected = [typed, .. reading.Keys.Mentions("area") ? reading.Keys.Given("area") : ["area"]];
        if (reading.Tables.Read(keys.Text("counts")!, reading.Options, expected, reading.Problems) is not { } table) return [];
        var rows = new SourceRows(reading, "counts", table);
        var labels = SizeAreas.Read(rows, out var isSound);
        if (table.Find(typed, "count", reading.Problems) is not { } column || !isSound) return [];
        keys.Settings["count"] = column.Name;
        var people = SizeReader.People(column, rows, required: false);
        var sites = Sites(rows, labels);

        List<(string Area, string Site, double People)> counts = [];
        foreach (var (place, site) in sites.Index())
        {
            if (site is not null && !double.IsNaN(people[place]))
                counts.Add((areas.Add(labels, labels?.Labels.Index[place] ?? 0, Key), site, people[place]));
        }

        areas.SpellAs(labels);
        var counted = rows.Kept.Where((_, place) => !double.IsNaN(people[place])).ToHashSet();
        rows.LeaveOut($"no value of {column.Name}", row => !counted.Contains(row));
        rows.Record();
        if ((survey.Areas?.Names ?? []).Except(counts.Select(each => each.Site)).ToArray() is [_, ..] uncounted)
        {
            reading.Problems.Warn(Warning.Safe(
                "sites-without-count",
                $"{table.File} has no {column.Name} for {Spelling.List(uncounted)}, "
                + $"so {Spelling.Quote(name)} gives no size there.",
                $"Add the count if there is one."));
        }

        return counts;
    }

    /// <summary>By kept row, the survey's site; null after a problem.</summary>
    private string?[] Sites(SourceRows rows, RowLabels? labels)
    {
        if (labels is null || survey.Areas is null)
        {
            if (rows.Kept.Length == 1 && survey.Areas is null or { Names.Length: 1 })
                return [survey.Areas?.Names[0] ?? Level.All];
            keys.Refuse(
                "counts",
                $"The rows of {rows.Table.File} cannot be matched to the sites of {Spelling.Quote(survey.Id)}.",
                "Give both their `area`. Without areas, the table must have one row.");
            return [];
        }

        var finder = new AreaFinder(survey.Areas);
        Dictionary<string, int> rowOfSite = [];
        return [.. rows.Kept.Zip(labels.Labels.Index, (row, label) =>
        {
            var (quoted, site) = (Spelling.Quote(labels.Names[label]), finder.Find(labels, label));
            if (site is not null && rowOfSite.TryAdd(site, row)) return site;
            rows.Problems.Add(site is null
                ? labels.Column.ProblemAt(
                    row,
                    $"{quoted} is not a site of {Spelling.Quote(survey.Id)}.{finder.Suggest(labels.Names[label])}",
                    "Spell each area alike in both files. A table's `where` can leave out those that were not surveyed.")
                : labels.Column.ProblemAt(
                    row,
                    $"{quoted} is also in {rows.Table.RowName(rowOfSite[site], row)}.",
                    "Give each area one row, which counts each person once."));
            return null;
        })];
    }
}

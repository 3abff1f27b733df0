using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Report;

/// <summary>Each analysis of a study across its rounds.</summary>
internal static class Trends
{
    private const int MostAreas = 300, MostMaps = 6;

    /// <param name="rounds">One run of each round, the earliest first.</param>
    /// <returns>Null if no analysis has estimates in two of them.</returns>
    public static Html? Of(IReadOnlyList<RunResults> rounds)
    {
        rounds = InOrderOfTime(rounds);
        var series = rounds.SelectMany(run => Chapter.Of(Withholding.Apply(run, rounds[^1].Disclosure)))
            .Where(chapter => chapter.Estimates.Count > 0).GroupBy(chapter => (chapter.Analysis.Id, chapter.Analysis.Kind))
            .Select(same => same.ToList()).Where(same => same.Count > 1)
            .OrderByDescending(same => same[^1].Estimates[0] is SaeEstimateRow).ToList();
        return Html.If(series.Count > 0, Html.Each(series, (same, i) => Series(same, $"t{i}")));
    }

    /// <summary>By their last periods, where all have one: a name such as "midline" says nothing of when.</summary>
    public static IReadOnlyList<RunResults> InOrderOfTime(IReadOnlyList<RunResults> rounds)
    {
        static double? Period(RunResults run) => run.Analyses.Max(analysis => run.SubjectOf(analysis).Period);
        return rounds.All(run => Period(run) is not null) ? [.. rounds.OrderBy(Period)] : rounds;
    }

    /// <summary>A round that is about other people than the latest is no part of its trend.</summary>
    private static Html Series(List<Chapter> all, string id)
    {
        var latest = all[^1];
        var same = all.FindAll(round =>
            Subjects.WhyNotComparable(round.Run, round.Analysis, latest.Run, latest.Analysis) is null);
        var others = all.Except(same).Select(round => $"{round.Run.Round} ({round.Subject.WhoInWords()})").ToList();
        return $"""
            <h3>{latest.Title}</h3><p class="about">{latest.Subject.WhoInWords()}</p>
            {Parts.Note(others.Count > 0 ? Tr($"Left out, as being about other people: round {Numbers.Listed(others)}.") : null)}
            {Parts.Panels(Overall(same), Burden(same))}{Maps(same, id)}{Table(same)}
            """;
    }

    private static bool TotalsAreAlike(List<Chapter> rounds) =>
        !rounds.Exists(round => Subjects.CountOtherAreas(round.Analysis, rounds[^1].Analysis));

    private static Html? Overall(List<Chapter> rounds) => TotalsAreAlike(rounds)
        ? Chart(Tr($"{rounds[^1].Measure.Name} overall"), rounds, rounds[^1].Measure, chapter => Interval.Of(chapter.Total))
        : null;

    private static Html? Burden(List<Chapter> rounds) => Chart(Tr($"People living with HIV"), rounds, Measure.People, chapter =>
        chapter is { HasBurden: true, Total: SaeEstimateRow row }
            ? Interval.Of(row.Plhiv, row.PlhivLower, row.PlhivUpper)
            : null);

    private static Html? Chart(string title, List<Chapter> rounds, Measure measure, Func<Chapter, Interval?> value)
    {
        var years = rounds.Select(chapter => chapter.Subject.Period).OfType<double>().Where(year => year >= 1900)
            .Distinct().ToList();
        var isDated = years.Count == rounds.Count;
        var places = isDated ? years : [.. rounds.Select((_, i) => (double)i)];
        var points = rounds.Select((chapter, i) => (At: places[i], Value: value(chapter)!)).Where(p => p.Value is not null)
            .OrderBy(point => point.At).ToList();
        if (points.Count == 0) return null;
        var heights = Axis.Covering([0, .. points.SelectMany(point => point.Value.Ends)], measure);
        var margin = Math.Max(places.Max() - places.Min(), 0.1) / Math.Max(2 * (rounds.Count - 1), 1);
        var across = new Measure(isDated ? Tr($"Year") : Tr($"Round"), 1, "", 0);
        string Label(Chapter chapter) => isDated ? chapter.Run.When(chapter.Analysis) : chapter.Run.Round;
        var plot = new Plot(new(places.Min() - margin, places.Max() + margin, 1, across), heights)
        {
            Categories = [.. places.Zip(rounds, (at, chapter) => (at, Label(chapter))).OrderBy(label => label.at)],
        };
        List<Point> line = [.. points.Select(point => new Point(point.At, point.Value.Estimate))];
        var whiskers = Html.Each(points, point => plot.Whisker(point.At, point.Value));
        return Parts.Figure(
            Tr($"{title}, by round"), plot.Draw(title, plot.Line(line, "#8a949e"), whiskers, plot.Dots(line, Palette.Main)),
            Numbers.Sentences(
                Tr($"Each bar is a {rounds[^1].IntervalName}."),
                isDated ? Tr($"Rounds are spaced by date.")
                    : Tr($"Rounds are spaced evenly, as some have no year of their own.")));
    }

    private static Html? Maps(List<Chapter> rounds, string id)
    {
        if (Atlas.Of(id, rounds[^1].Analysis.Map) is not { } atlas) return null;
        var maps = new ModelMaps(rounds[^1], atlas).Rounds([.. rounds.TakeLast(MostMaps).Select(c => (c.Run.Round, c.Areas))]);
        return Html.Join(atlas.Shapes, Parts.Thirds(maps));
    }

    private static Html Table(List<Chapter> rounds)
    {
        var latest = rounds[^1];
        var level = latest.Areas.Any() ? Level.Area : Level.Stratum;
        var places = latest.Estimates
            .Where(row => row.Level == level
                || (row.Level == Level.Total && row is not SaeEstimateRow { Estimate: null } && TotalsAreAlike(rounds)))
            .OrderByDescending(row => row.Level == Level.Total).ThenBy(latest.NameOf, StringComparer.OrdinalIgnoreCase).ToList();
        var byRound = rounds.ConvertAll(chapter => chapter.Estimates.ToLookup(row => row.Domain.Key()));
        Html Cell(int round, IPrevalenceRow place)
        {
            var row = byRound[round][place.Domain.Key()].FirstOrDefault();
            return rounds[round].DirectCell(Interval.Of(row), row as IDirectRow);
        }

        var respondents = rounds.SelectMany(chapter => chapter.Estimates).OfType<IDirectRow>().Select(row => row.Respondents);
        return Parts.Table(
            Tr($"{latest.Measure.Name} by round ({latest.IntervalName})"),
            [Column.Text(Numbers.Capitalised(latest.LevelName(level))), .. rounds.Select(chapter => (Column)chapter.Run.Round)],
            places.Take(MostAreas).Select(Html[] (place) =>
                [Html.Text(latest.NameOf(place)), .. rounds.Select((_, round) => Cell(round, place))]),
            Numbers.Sentences(
                latest.DisclosureNote(respondents),
                places.Count > MostAreas ? Tr($"The first {MostAreas} rows are shown; each run's tables hold all.") : null));
    }
}

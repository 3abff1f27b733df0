using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>An analysis's <c>breakdown</c>: its indicators, and each by group and by place.</summary>
internal sealed class GroupSection
{
    private const int MostCharts = 8, MostColumns = 5;

    private readonly Chapter chapter;
    private readonly Dictionary<Domain, IPrevalenceRow> estimates;
    private readonly List<GroupLevels> by;
    private readonly List<string?> indicators;

    private GroupSection(Chapter chapter)
    {
        this.chapter = chapter;
        var rows = chapter.ByDomain.Where(row => row.Domain.Period is null).ToList();
        estimates = rows.DistinctBy(row => row.Domain).ToDictionary(row => row.Domain, row => row.Figures);
        by = GroupLevels.In(rows.Select(row => row.Domain));
        indicators = [null, .. chapter.Subject.Indicators.Skip(1).Select(indicator => indicator.Name)];
    }

    public static Html? Of(Chapter chapter) => HasBreakdown(chapter) ? new GroupSection(chapter).Write() : null;

    /// <summary>Whether any combination has no row, as it is withheld or empty.</summary>
    public static bool LeavesAnyOut(Chapter chapter) => HasBreakdown(chapter) && new GroupSection(chapter) is var section
        && section.estimates.Count
            < chapter.Estimates.Count * section.indicators.Count * GroupLevels.Combinations(section.by).Count();

    /// <summary>"Aware, sex: female".</summary>
    public static string NameOf(Chapter chapter, Domain domain) =>
        IndicatorName(chapter, domain.Indicator) + (domain.Groups.IsEveryone ? "" : $", {GroupWords.Of(domain.Groups)}");

    private static bool HasBreakdown(Chapter chapter) =>
        chapter.Analysis.Result?.Tables.Any(table => table.Schema.Name == TableSchema.BreakdownName) == true;

    private static IndicatorSubject? Described(Chapter chapter, string? name) =>
        chapter.Subject.Indicators.FirstOrDefault(each => each.Name == (name ?? chapter.Analysis.OwnIndicator()));

    public static string IndicatorName(Chapter chapter, string? name) =>
        name is null ? chapter.Measure.Name : Described(chapter, name)?.Title ?? Capitalised(name.Replace('_', ' '));

    private Html Write() => Html.Join(
        Html.If(indicators.Count > 1, Indicators()),
        Html.If(by.Count > 0, $"<h3>{Tr($"By {Listed(by.Select(column => column.Name))}")}</h3>"),
        by.Count == 0 ? null : Parts.Panels(indicators.Take(MostCharts).Select(Chart)),
        by.Count == 0 ? null : Html.Each(indicators.Chunk(MostColumns), ByGroup),
        Html.Each(by.Where(column => column.Levels.Count < MostColumns).Take(1), column => ByPlace(
            Tr($"{chapter.ByPlace} and {column.Name}"),
            [
                .. column.Levels.Select(level =>
                    (GroupWords.Value(level), (Func<Domain, Domain>)(place => With(place, (column.Column, level))))),
            ])),
        Html.Each(indicators.Skip(1).Chunk(MostColumns), names => ByPlace(
            Tr($"Indicators by {chapter.Place}"),
            [.. names.Select(name => (Name(name), (Func<Domain, Domain>)(place => place with { Indicator = name })))])));

    private static Domain With(Domain domain, params IEnumerable<(string Column, string Level)> levels) =>
        domain with { Groups = new Groups(levels) };

    private string Name(string? indicator) => IndicatorName(chapter, indicator);

    private string Among(string? indicator) => Among(chapter, indicator);

    public static string Among(Chapter chapter, string? indicator) => Described(chapter, indicator) is { Among.Count: > 0 } own
        ? own.EmptyIsNegative
            ? Tr($"those with {Condition.Text(own.Among)}, counting an empty answer as no")
            : Tr($"those with {Condition.Text(own.Among)}")
        : Tr($"all with a result");

    /// <summary>A model's own figure is always shown, whatever its respondents.</summary>
    private Html Cell(Domain domain) => estimates.GetValueOrDefault(domain) switch
    {
        null => Chapter.Withheld,
        IDirectRow row => chapter.DirectCell(Interval.Of(row), row),
        var row => Chapter.Cell(chapter.Measure, Interval.Of(row), chapter.IsImprecise(row) ? "‡" : ""),
    };

    private string Notes(IEnumerable<Domain> domains)
    {
        var rows = domains.Select(estimates.GetValueOrDefault).ToList();
        var missing = rows.Exists(row => row is null || (row is IDirectRow && chapter.Rule.Withholds(row)));
        return Sentences(
            Tr($"Each has its {chapter.IntervalName}."),
            rows.Exists(row => row is IDirectRow && chapter.Rule.Flags(row.Respondents))
                ? Tr($"† From fewer than {chapter.Rule.FlagBelow} respondents: read with caution.")
                : null,
            rows.Exists(row => row is not null && chapter.IsImprecise(row)) ? Chapter.ImpreciseNote : null,
            missing
                ? Tr($"Withheld: there are fewer than {Math.Max(chapter.Rule.WithholdBelow, 1)} respondents, or such an estimate "
                    + $"could be worked out from this one.")
                : null);
    }

    private Html Indicators()
    {
        var totals = indicators.ConvertAll(name => Domain.Total with { Indicator = name });
        var table = new IntervalTable(
            Tr($"Indicators"), Tr($"Indicator"), chapter.Measure,
            [Tr($"Estimate"), Column.Text(Tr($"Among")), Column.Minor(Tr($"Respondents"))])
        {
            KeepsOrder = true,
            Note = Notes(totals),
            FullTable = chapter.File(TableSchema.BreakdownName),
        };
        return table.Draw(totals.Select(total => new IntervalRow(
            Name(total.Indicator),
            Interval.Of(estimates.GetValueOrDefault(total)),
            () =>
            [
                Cell(total),
                Html.Text(Among(total.Indicator)),
                Html.Text(Whole(estimates.GetValueOrDefault(total)?.Respondents)),
            ])));
    }

    /// <summary>The column with the most levels, such as age, runs across, and each level of the next has a colour.</summary>
    private Html? Chart(string? indicator)
    {
        var drawn = CellResults.WithoutBands(chapter, by);
        var across = drawn.MaxBy(column => column.Levels.Count)!;
        var series = drawn.Where(column => column != across && column.Levels.Count <= Palette.Series.Length).Take(1).ToList();
        List<(string Column, string Level)> keys = series is [var (name, levels)]
            ? [.. levels.Select(level => (name, level))]
            : [("", Level.All)];
        var total = Domain.Total with { Indicator = indicator };
        var lines = keys.Select((key, k) => across.Levels
            .Select((level, i) => (
                At: i + 0.5 * ((k + 0.5) / keys.Count - 0.5),
                Value: Interval.Of(estimates.GetValueOrDefault(With(total, key, (across.Column, level))))!))
            .Where(point => point.Value is not null).ToList()).ToList();
        var points = lines.SelectMany(line => line).ToList();
        if (points.Count == 0) return null;

        var measure = chapter.Measure with { Name = Name(indicator) };
        var plot = new Plot(
            new(-0.5, across.Levels.Count - 0.5, 1, new(Capitalised(across.Name), 1, "", 0)),
            Axis.Covering([0, .. points.SelectMany(point => point.Value.Ends)], measure))
        {
            Categories = [.. across.Levels.Select((level, i) => ((double)i, GroupWords.Value(level)))],
        };
        var marks = Html.Each(lines, (line, k) => Html.Join(
            Html.Each(line, point => plot.Whisker(point.At, point.Value, Palette.Series[k])),
            plot.Dots([.. line.Select(point => new Point(point.At, point.Value.Estimate))], Palette.Series[k])));
        var title = Tr($"{measure.Name} by {Listed(series.Append(across).Select(column => column.Name))}");
        var legend = Parts.Legend(keys.Select((key, k) => Plot.DotKey(Palette.Series[k], GroupWords.Value(key.Level))));
        return Parts.Figure(
            title,
            Html.Join(plot.Draw(title, marks), Html.If(series.Count > 0, legend)),
            Sentences(
                $"{chapter.About}.",
                Described(chapter, indicator) is { Among.Count: > 0 } ? Tr($"Among {Among(indicator)}.") : null,
                Tr($"Each bar is a {chapter.IntervalName}."),
                points.Count < keys.Count * across.Levels.Count ? Tr($"Withheld groups are left out.") : null));
    }

    private Html ByGroup(string?[] names)
    {
        var groups = GroupLevels.Combinations(by).Take(IntervalTable.MostDrawn + 1).ToList();
        var rows = groups.Take(IntervalTable.MostDrawn)
            .Select(each => Array.ConvertAll(names, name => Domain.Total with { Groups = each, Indicator = name })).ToList();
        return Parts.Table(
            Tr($"{(names is [var only] ? Name(only) : Tr($"Indicators"))} by group"),
            [.. by.Select(column => Column.Text(Capitalised(column.Name))), .. names.Select(name => (Column)Name(name))],
            rows.Select(Html[] (row) =>
                [.. row[0].Groups.Levels.Select(each => Html.Text(GroupWords.Value(each.Level))), .. row.Select(Cell)]),
            Sentences(
                Notes(rows.SelectMany(row => row)),
                groups.Count > rows.Count ? Tr($"The other groups are in {chapter.File(TableSchema.BreakdownName)}.") : null));
    }

    private Html? ByPlace(string title, List<(string Heading, Func<Domain, Domain> Within)> columns)
    {
        var places = chapter.Areas.OrderBy(chapter.NameOf, StringComparer.OrdinalIgnoreCase).ToList();
        var cells = places.ConvertAll(place => columns.ConvertAll(column => column.Within(place.Domain)));
        if (places.Count > IntervalTable.MostDrawn || !cells.Exists(row => row.Exists(estimates.ContainsKey))) return null;
        return Parts.Table(
            title,
            [Column.Text(Capitalised(chapter.Place)), .. columns.Select(column => (Column)Capitalised(column.Heading))],
            places.Zip(cells, Html[] (place, row) => [Html.Text(chapter.NameOf(place)), .. row.Select(Cell)]),
            Notes(cells.SelectMany(row => row)));
    }
}

using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

internal sealed record Interval(double Estimate, double? Lower, double? Upper)
{
    public double From => Lower ?? Estimate;

    public double To => Upper ?? Estimate;

    public double?[] Ends => [From, Estimate, To];

    public static Interval? Of(double? estimate, double? lower, double? upper) =>
        estimate is { } value ? new(value, lower, upper) : null;

    public static Interval? Of(IPrevalenceRow? row) => Of(row?.Estimate, row?.Lower, row?.Upper);
}

/// <param name="Cells">Asked for only if the row is shown.</param>
/// <param name="Beside">A second interval, drawn under the first.</param>
internal sealed record IntervalRow(
    string Name, Interval? Main, Func<Html[]> Cells, string? Note = null, Interval? Beside = null, bool IsTotal = false);

/// <summary>
/// A table with each row's interval drawn in it. Unlike one tall chart, it breaks across printed pages with its axis
/// repeated, and its text stays legible on a narrow screen.
/// </summary>
internal sealed record IntervalTable(string Title, string NameHeading, Measure Measure, IReadOnlyList<Column> Columns)
{
    public const int MostDrawn = 150;
    private const int ShownAtEachEnd = 20, MostListed = 2500;

    /// <summary>Where a dashed line runs down the plot.</summary>
    public double? Reference { get; init; }

    public Html? Legend { get; init; }

    public string? Note { get; init; }

    /// <summary>Whether the rows have an order of their own, as age groups do, and so are not ranked.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>The file that holds the rows that a long table leaves out.</summary>
    public required string FullTable { get; init; }

    public static Html MainMark => Mark(new(50, 5, 95), share => share, "main", 50, 3.2);

    public static Html BesideMark => Mark(new(50, 5, 95), share => share, "beside", 50, 2.4);

    /// <summary>Totals go first, then the rows from the highest estimate down, and last those that have none.</summary>
    public Html Draw(IEnumerable<IntervalRow> rows)
    {
        if (KeepsOrder) return Drawn([.. rows], 0, []);
        var ranked = rows.OrderByDescending(row => row.IsTotal).ThenByDescending(row => row.Main?.Estimate).ToList();
        if (ranked.Count <= MostDrawn) return Drawn(ranked, 0, []);

        var top = ranked.Take(ShownAtEachEnd + ranked.Count(row => row.IsTotal)).ToList();
        var bottom = ranked.Skip(top.Count).Where(row => row.Main is not null).TakeLast(ShownAtEachEnd).ToList();
        var skipped = ranked.Count - top.Count - bottom.Count;
        return Html.Join(Drawn(top, skipped, bottom), ranked.Count <= MostListed ? Listed(ranked) : null);
    }

    /// <summary>Covers every estimate. One very wide interval is cut short, so that it does not squeeze the others.</summary>
    private Axis AxisOf(IntervalRow[] rows)
    {
        var intervals = rows.SelectMany(row => new[] { row.Main, row.Beside }).OfType<Interval>().ToList();
        var reach = 2 * intervals.Select(i => i.To - i.From).Order().ElementAtOrDefault(intervals.Count / 2);
        var (least, most) = (intervals.Min(i => (double?)i.Estimate) - reach, intervals.Max(i => (double?)i.Estimate) + reach);
        var ends = intervals.SelectMany(interval => interval.Ends).Where(end => end >= least && end <= most);
        return Axis.Covering([.. ends, Reference, Measure.IsProportion ? 0 : null], Measure, steps: 6);
    }

    private Html Drawn(List<IntervalRow> first, int skipped, List<IntervalRow> last)
    {
        IntervalRow[] shown = [.. first, .. last];
        var axis = AxisOf(shown);
        var notes = shown.Select(row => row.Note).OfType<string>().Distinct().ToList();
        double At(double value) => 100 * axis.Share(value);

        var grid = Html.Join(
            Html.Each(axis.Ticks, tick => Rule("grid", At(tick))), Reference is { } level ? Rule("reference", At(level)) : null);
        var paired = shown.Any(row => row.Beside is not null);
        Html Row(IntervalRow row) => $"""
            <tr{Html.If(row.IsTotal, $" class=\"total\"")}><th scope="row" class="text">{row.Name}{NoteMark(row, notes)}</th>
            <td class="plot"><svg aria-hidden="true">{grid}{Mark(row.Beside, At, "beside", 72, 2.4)}
            {Mark(row.Main, At, "main", paired ? 34 : 50, 2.6)}</svg></td>{Cells(row)}</tr>
            """;

        var gap = Html.If(skipped > 0, $"""
            <tr class="gap"><td colspan="{Columns.Count + 2}">{Tr($"{Numbers.Whole(skipped)} more are in {FullTable}")}</td></tr>
            """);
        Html headings = $"""
            {Column.Text(NameHeading).Head}<td class="plot"><svg aria-hidden="true">{TickLabels(axis)}</svg></td>
            {Html.Each(Columns, column => column.Head)}
            """;
        var footnotes = Html.Each(notes, (note, i) => $"""<p class="note"><sup>{i + 1}</sup> {Retold(note)}</p>""");
        return Parts.Sheet(
            Title, "intervals", headings, Html.Join(Html.Each(first, Row), gap, Html.Each(last, Row)),
            Html.Join(Parts.Note(Note), footnotes), Legend);
    }

    private Html Listed(List<IntervalRow> rows)
    {
        var cells = rows.OrderBy(row => row.Name, StringComparer.OrdinalIgnoreCase)
            .Select(Html[] (row) => [Html.Text(row.Name), .. row.Cells()]);
        var table = Parts.Table(Tr($"{Title}: every row, by name"), [Column.Text(NameHeading), .. Columns], cells);
        return $"<details><summary>{Tr($"Show all {Numbers.Whole(rows.Count)} rows")}</summary>{table}</details>";
    }

    private Html Cells(IntervalRow row) => Html.Each(row.Cells(), (cell, i) => Columns[i].Cell(cell));

    private static Html? NoteMark(IntervalRow row, List<string> notes) =>
        row.Note is null ? null : (Html)$" <sup>{notes.IndexOf(row.Note) + 1}</sup>";

    // Where labels are long, every other one gives way. On a narrow screen, all do but the two at the ends.
    private static Html TickLabels(Axis axis)
    {
        var crowded = axis.Ticks.Sum(tick => axis.Label(tick).Length) > 22;
        var ticks = axis.Ticks.Where(tick => !crowded || Math.Round(tick / axis.Step) % 2 == 0).ToList();
        return Html.Each(ticks, (tick, i) => $"""
            <text x="{100 * axis.Share(tick)}%" y="75%"
             class="{(i == 0 || i == ticks.Count - 1 ? "end" : "minor")}">{axis.Label(tick)}</text>
            """);
    }

    private static Html Rule(string kind, double x) => $"""<line class="{kind}" x1="{x}%" x2="{x}%" y2="100%"/>""";

    private static Html Mark(Interval? interval, Func<double, double> at, string kind, int y, double radius)
    {
        if (interval is null) return Html.Empty;
        var (from, to) = (at(interval.From), at(interval.To));
        Html? Arrow(bool isCut, int x, int back) =>
            Html.If(isCut, $"""<svg x="{x}%" y="{y}%"><path fill="none" d="M{back} -3L0 0L{back} 3"/></svg>""");
        return $"""
            <g class="{kind}"><line x1="{Math.Max(from, 0)}%" x2="{Math.Min(to, 100)}%" y1="{y}%" y2="{y}%"/>
            <circle cx="{at(interval.Estimate)}%" cy="{y}%" r="{radius}"/>
            {Arrow(from < -0.1, 0, 4)}{Arrow(to > 100.1, 100, -4)}</g>
            """;
    }
}

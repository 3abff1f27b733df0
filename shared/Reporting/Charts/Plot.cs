using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

internal readonly record struct Point(double X, double Y);

/// <summary>A pair of axes, and the marks that can be drawn between them.</summary>
internal sealed class Plot(Axis x, Axis y, int width = 420)
{
    private const int Height = 270, Top = 10, Right = 18, Bottom = 42, MostDots = 1500;
    private const double CharacterWidth = 6.6;

    private readonly double left = 28 + CharacterWidth * y.Ticks.Max(tick => y.Label(tick).Length);

    /// <summary>Names for the horizontal axis in place of its numbers, such as rounds.</summary>
    public IReadOnlyList<(double At, string Label)>? Categories { get; init; }

    /// <summary>At most <paramref name="most"/> items, evenly spaced, with the first and the last.</summary>
    public static IReadOnlyList<T> Thin<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];

    public static (Html, string) LineKey(string colour, string label) =>
        ($"""<path class="line" stroke="{colour}" d="M0 7h24"/>""", label);

    public static (Html, string) DotKey(string colour, string label) =>
        ($"""<circle cx="12" cy="7" r="3.5" fill="{colour}"/>""", label);

    public Html Draw(string description, params IEnumerable<Html?> marks)
    {
        var across = Categories ?? [.. x.Ticks.Select(tick => (tick, x.Label(tick)))];
        var (bottom, right) = (Height - Bottom, width - Right);
        var room = (across.Max(t => t.Label.Length) + 1) * CharacterWidth;
        List<(double At, string Label)> labelled = [];
        foreach (var tick in across)
        {
            if (labelled.Count == 0 || X(tick.At) - X(labelled[^1].At) >= room) labelled.Add(tick);
        }
        return $"""
            <svg class="chart" viewBox="0 0 {width} {Height}" role="img" aria-label="{description}">
            <path class="grid" d="{Html.Each(y.Ticks, tick => $"M{left} {Y(tick)}H{right}")}
             {Html.Each(across, t => $"M{X(t.At)} {bottom}v4")}"/>
            <g text-anchor="end">
            {Html.Each(y.Ticks, tick => $"""<text x="{left - 6}" y="{Y(tick) + 4}">{y.Label(tick)}</text>""")}</g>
            <g text-anchor="middle">
            {Html.Each(labelled, t => $"""<text x="{X(t.At)}" y="{bottom + 17}">{t.Label}</text>""")}
            <text x="{(left + right) / 2}" y="{Height - 6}">{x.Measure.Name}</text>
            <text transform="translate(12 {(Top + bottom) / 2}) rotate(-90)">{y.Measure.Name}</text></g>
            {Html.Join(marks)}</svg>
            """;
    }

    public Html Line(IReadOnlyList<Point> points, string colour) =>
        $"""<polyline class="line" stroke="{colour}" points="{Coordinates(Thin(points, MostDots))}"/>""";

    public Html Band(IEnumerable<Point> lower, IEnumerable<Point> upper, string colour) =>
        $"""<polygon fill="{colour}" fill-opacity=".25" points="{Coordinates(lower.Concat(upper.Reverse()))}"/>""";

    public Html Whisker(double at, Interval interval) =>
        $"""<path class="main" d="M{X(at)} {Y(interval.From)}V{Y(interval.To)}"/>""";

    public Html Whisker(double at, Interval interval, string colour) =>
        $"""<path class="line" stroke="{colour}" d="M{X(at)} {Y(interval.From)}V{Y(interval.To)}"/>""";

    /// <summary>From 0, with its value written at its foot.</summary>
    public Html Bar(double at, double halfWidth, double height, string fill, string label) => $"""
        <rect x="{X(at - halfWidth)}" y="{Y(height)}" width="{X(at + halfWidth) - X(at - halfWidth)}" height="{Y(0) - Y(height)}"
        fill="{fill}"/><text class="value" x="{X(at)}" y="{Y(0) - 8}" text-anchor="middle">{label}</text>
        """;

    public Html Segment(double from, double to, double height, string colour) =>
        $"""<path class="line" stroke="{colour}" d="M{X(from)} {Y(height)}H{X(to)}"/>""";

    /// <summary>A crowd is thinned by height, which keeps its spread and its two extremes.</summary>
    public Html Dots(IReadOnlyList<Point> points, string colour)
    {
        var (size, opacity) = points.Count switch { <= 12 => (8, 1), <= 150 => (6, 0.7), _ => (3, 0.5) };
        var shown = Thin([.. points.OrderBy(point => point.Y)], MostDots);
        var path = Html.Each(shown, point => $"M{X(point.X)} {Y(point.Y)}h0");
        return $"""<path class="dots" stroke="{colour}" stroke-width="{size}" stroke-opacity="{opacity}" d="{path}"/>""";
    }

    public Html Level(double height) => $"""<path class="reference" d="M{left} {Y(height)}H{width - Right}"/>""";

    /// <summary>The line on which both axes are equal.</summary>
    public Html Diagonal()
    {
        var (from, to) = (Math.Max(x.Min, y.Min), Math.Min(x.Max, y.Max));
        return $"""<path class="reference" d="M{X(from)} {Y(from)}L{X(to)} {Y(to)}"/>""";
    }

    private Html Coordinates(IEnumerable<Point> points) => Html.Each(points, point => $"{X(point.X)},{Y(point.Y)} ");

    private double X(double value) => left + x.Share(value) * (width - Right - left);

    private double Y(double value) => Top + (1 - y.Share(value)) * (Height - Bottom - Top);
}

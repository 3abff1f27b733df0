using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Maps;

/// <param name="Tip">Asked for only where the map is small enough to carry tooltips.</param>
internal sealed record MapValue(string Name, double? Value, Func<string> Tip, bool Hatched = false);

/// <summary>Which areas a map names.</summary>
internal enum Naming { None, Highest, All }

/// <summary>One analysis's maps. Its boundaries are written once, in <see cref="Shapes"/>, and each map refers to them.</summary>
internal sealed class Atlas(string id, Outline outline)
{
    public const int MostAreas = 10_000, HighestNamed = 3;
    private const int MostNamed = 120, MostWithTips = 500, Margin = 12;

    public static Atlas? Of(string id, AreaMap? map) =>
        map is { Shapes.Count: <= MostAreas } && Outline.Of(map) is { } drawn ? new(id, drawn) : null;

    public string Id => id;

    /// <summary>In the order of their shapes.</summary>
    public IEnumerable<string> AreaIds => outline.Areas.Select(area => area.Area);

    /// <summary>Whether three of its maps sit well side by side.</summary>
    public bool IsTall => outline.Width < 0.55 * outline.Height;

    public bool HasRoomForCircles => outline.Areas.Count <= MostNamed;

    public Html Shapes => $"""
        <svg class="shapes" aria-hidden="true"><defs>{Hatching("hatch", IsTall ? 11 : 17)}{Hatching("key", 6)}
        {Html.Each(outline.Areas, (area, i) => $"""<path id="{id}-{i}" d="{area.Path}"/>""")}</defs></svg>
        """;

    private double FrameWidth => Math.Max(outline.Width, Outline.Size * 0.4) + 2 * Margin;

    /// <param name="values">By area id.</param>
    /// <param name="hatching">What hatching means, for the legend.</param>
    public Html Shaded(
        string title, IReadOnlyDictionary<string, MapValue> values, ColourClasses classes, string hatching, Naming naming)
    {
        var areas = Join(values);
        var fills = Html.Each(
            areas.GroupBy(area => classes.ColourOf(area.Value?.Value)),
            same => $"""<g fill="{same.Key}">{Html.Each(same, Use)}</g>""");
        var hatched = areas.FindAll(area => area.Value is { Hatched: true });
        var unnamed = Html.Each(hatched, area => Use(area with { Value = null }));
        Html overlay = $"""<g class="hatched" fill="url(#{id}-hatch)" stroke="none">{unnamed}</g>""";

        List<(Html, string)> keys = [];
        if (hatched.Count > 0) keys.Add((Parts.Swatch($"url(#{id}-key)"), hatching));
        if (areas.Exists(area => area.Value?.Value is null)) keys.Add((Parts.Swatch(Palette.NoValue), Tr($"no estimate")));
        return $"""
            {Frame(title, Html.Join(fills, overlay, Names(areas, classes, naming)))}
            <div class="key">{classes.Legend()}{Html.If(keys.Count > 0, Parts.Legend(keys))}</div>
            """;
    }

    /// <summary>For a script to colour.</summary>
    public Html Blank(string title) => Frame(
        title,
        Html.Each(outline.Areas, (_, i) => $"""<use href="#{id}-{i}"><title></title></use>"""),
        attributes: $" id=\"{id}-blank\"");

    /// <summary>Counts as circles of proportional area: shading would make a large, empty area look heavily burdened.</summary>
    public Html Circles(string title, IReadOnlyDictionary<string, MapValue> values)
    {
        var areas = Join(values);
        var counted = areas.Where(area => area.Value?.Value > 0).OrderByDescending(area => area.Value!.Value).ToList();
        var most = counted.Count > 0 ? counted[0].Value!.Value!.Value : 1;
        var (radius, fontSize) = IsTall ? (34, 19) : (54, 27);
        Html Circle(Point at, double count, Html? tip = null) =>
            $"""<circle cx="{at.X}" cy="{at.Y}" r="{radius * Math.Sqrt(count / most)}">{tip}</circle>""";

        // The key is inside the drawing, so that it shrinks with the circles.
        var largest = Axis.RoundStep(most / 2.5);
        var key = new[] { Axis.RoundStep(largest / 25), Axis.RoundStep(largest / 5), largest }.Select((count, i) =>
            (Count: count, At: new Point(outline.Width / 2.0 + (i - 1) * 5.5 * fontSize, outline.Height + Margin + radius)));
        var labels = Html.Each(key, entry =>
            $"""<text x="{entry.At.X}" y="{entry.At.Y + radius + fontSize}">{Numbers.People(entry.Count)}</text>""");
        Html content = $"""
            <g fill="#f3f6f8">{Html.Each(areas, Use)}</g><g fill="{Palette.Main}" fill-opacity=".65" stroke="#fff">
            {Html.Each(counted, area => Circle(area.Outline.Interior().At, area.Value!.Value!.Value, Tip(area)))}
            {Html.Each(key, entry => Circle(entry.At, entry.Count))}</g><g font-size="{fontSize}">{labels}</g>
            """;
        return Frame(title, content, below: 2 * radius + fontSize + Margin);
    }

    private sealed record Drawn(int Index, AreaOutline Outline, MapValue? Value);

    private List<Drawn> Join(IReadOnlyDictionary<string, MapValue> values) =>
        [.. outline.Areas.Select((area, i) => new Drawn(i, area, values.GetValueOrDefault(area.Area)))];

    private Html Frame(string title, Html content, int below = 0, Html? attributes = null) => $"""
        <svg{attributes} class="map {(IsTall ? "tall" : "wide")}{(below > 0 ? " keyed" : "")}" role="img"
        aria-label="{Tr($"Map: {title}")}"
        viewBox="{(outline.Width - FrameWidth) / 2} {-Margin} {FrameWidth} {outline.Height + 2 * Margin + below}">
        <g stroke="#566270" stroke-width="{(outline.Areas.Count <= MostWithTips ? 1.1 : 0.3)}">{content}</g></svg>
        """;

    private Html Use(Drawn area) => Tip(area) is { } tip
        ? (Html)$"""<use href="#{id}-{area.Index}">{tip}</use>"""
        : $"""<use href="#{id}-{area.Index}"/>""";

    private Html? Tip(Drawn area) => area.Value is { } value && outline.Areas.Count <= MostWithTips
        ? (Html)$"<title>{Numbers.Labelled(value.Name, value.Tip())}</title>"
        : null;

    /// <summary>The highest values go first. A name is left off where it would cover another, or lose its area.</summary>
    private Html? Names(List<Drawn> areas, ColourClasses classes, Naming naming)
    {
        if (naming == Naming.None || areas.Count > MostNamed) return null;
        var all = naming == Naming.All;
        var (size, ranked) = (all ? 17 : 32, areas.Where(a => a.Value?.Value is not null).OrderByDescending(a => a.Value!.Value));
        List<(Point At, double Width, string Name, bool OnDark)> placed = [];
        foreach (var area in all ? ranked : ranked.Take(HighestNamed))
        {
            var (inside, room) = area.Outline.Interior();
            var width = area.Value!.Name.Length * 0.54 * size;
            var (middle, play) = (outline.Width / 2.0, (FrameWidth - width) / 2);
            if (play < 0 || (all && width > 2 * room)) continue;
            var at = inside with { X = Math.Clamp(inside.X, middle - play, middle + play) };
            if (!placed.Exists(o => Math.Abs(o.At.X - at.X) < (o.Width + width) / 2 + 3 && Math.Abs(o.At.Y - at.Y) < size + 1))
                placed.Add((at, width, area.Value.Name, all && Palette.IsDark(classes.ColourOf(area.Value.Value))));
        }

        // Where few are named, the name stands above a dot and leaves the area's colour in view.
        var texts = Html.Each(placed, name => $"""
            {Html.If(!all, $"""<circle cx="{name.At.X}" cy="{name.At.Y}" r="5" fill="#fff"/>""")}
            <text x="{name.At.X}" y="{Math.Max(name.At.Y + (all ? size / 3.0 : -size / 2.0), size / 2.0)}"
             class="{(name.OnDark ? "on-dark" : "on-light")}">{name.Name}</text>
            """);
        return $"""<g class="{(all ? "names" : "callouts")}" font-size="{size}">{texts}</g>""";
    }

    // A dark line beside a light one shows on any fill.
    private Html Hatching(string name, int pitch) => $"""
        <pattern id="{id}-{name}" width="{pitch}" height="{pitch}" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="{pitch / 7.0}" height="{pitch}" fill="#1d2733" fill-opacity=".75"/>
        <rect x="{pitch / 7.0}" width="{pitch / 7.0}" height="{pitch}" fill="#fff" fill-opacity=".6"/></pattern>
        """;
}

using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

internal sealed record Box(string Colour, double Min, double Q1, double Median, double Q3, double Max);

/// <summary>Horizontal box plots in labelled groups, with whiskers to the extremes and a dashed line at 0.</summary>
internal static class BoxPlot
{
    private const int Width = 420, Right = 14, BoxHeight = 9, Pitch = 12, GroupGap = 9, AxisHeight = 38, LongestLabel = 24;

    public static Html Draw(string description, Axis axis, IReadOnlyList<(string Label, IReadOnlyList<Box> Boxes)> groups)
    {
        var left = 12 + 6.2 * Math.Min(LongestLabel, groups.Max(group => group.Label.Length));
        double X(double value) => left + axis.Share(value) * (Width - Right - left);
        var groupHeight = Math.Max(1, groups.Max(group => group.Boxes.Count)) * Pitch + GroupGap;
        var bottom = groups.Count * groupHeight;

        Html DrawBox(Box box, double y) => $"""
            <g stroke="#1d2733" stroke-width=".8"><path d="M{X(box.Min)} {y}H{X(box.Max)}m0 -3v6M{X(box.Min)} {y - 3}v6"/>
            <rect x="{X(box.Q1)}" y="{y - BoxHeight / 2.0}"
             width="{X(box.Q3) - X(box.Q1)}" height="{BoxHeight}" fill="{box.Colour}"/>
            <path stroke="#fff" stroke-width="1.6" d="M{X(box.Median)} {y - 4}v8"/></g>
            """;
        var rows = Html.Each(groups, (group, g) => $"""
            <text x="{left - 8}" y="{(g + 0.5) * groupHeight + 4}" text-anchor="end">{Shortened(group.Label)}</text>
            {Html.Each(group.Boxes, (box, i) => DrawBox(box, g * groupHeight + (GroupGap + Pitch) / 2.0 + i * Pitch))}
            """);
        return $"""
            <svg class="chart" viewBox="0 0 {Width} {bottom + AxisHeight}" role="img" aria-label="{description}">
            <path class="grid" d="{Html.Each(axis.Ticks, tick => $"M{X(tick)} 0V{bottom}")}"/>
            <path class="reference" d="M{X(0)} 0V{bottom}"/>
            {rows}<g text-anchor="middle">
            {Html.Each(axis.Ticks, tick => $"""<text x="{X(tick)}" y="{bottom + 14}">{axis.Label(tick)}</text>""")}
            <text x="{(left + Width - Right) / 2}" y="{bottom + 32}">{axis.Measure.Name}</text></g></svg>
            """;
    }

    private static string Shortened(string label) => label.Length > LongestLabel ? label[..(LongestLabel - 1)] + "…" : label;
}

using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

/// <summary>A number of people, and the larger number that they are among, if that is to be drawn behind them.</summary>
internal sealed record PyramidBar(Interval Count, double? Among);

/// <summary>People by age, from the youngest at the foot, with one group to the left and the other to the right.</summary>
internal static class Pyramid
{
    public const string AmongFill = "#d5dbe0";

    private const int Width = 420, Top = 22, Bottom = 24, Middle = 26, Margin = 24, MostHeight = 240;

    public static Html Draw(
        string description, (string Left, string Right) sides, IReadOnlyList<(
            string Level, PyramidBar Left, PyramidBar Right)> rows)
    {
        var axis = Axis.Covering(
            [0, .. rows.SelectMany(row => new[] { row.Left.Count.To, row.Left.Among, row.Right.Count.To, row.Right.Among })],
            Measure.People,
            steps: 3);
        var pitch = Math.Clamp(MostHeight / rows.Count, 14, 32);
        var foot = Top + pitch * rows.Count;
        int[] both = [-1, 1];
        double X(int side, double count) => Width / 2.0 + side * (Middle + axis.Share(count) * (Width / 2.0 - Middle - Margin));

        Html Bar(int side, double top, PyramidBar bar)
        {
            Html Block(double count, string fill) =>
                $"""<path fill="{fill}" d="M{X(side, 0)} {top + 2}H{X(side, count)}v{pitch - 4}H{X(side, 0)}z"/>""";
            return Html.Join(
                bar.Among is { } among ? Block(among, AmongFill) : null,
                Block(bar.Count.Estimate, Palette.Series[side < 0 ? 0 : 1]),
                (Html)$"""<path stroke="#111" d="M{X(side, bar.Count.From)} {top + pitch / 2.0}H{X(side, bar.Count.To)}"/>""");
        }

        var bars = Html.Each(rows.Reverse(), (row, i) => Html.Join(
            Bar(-1, Top + i * pitch, row.Left),
            Bar(1, Top + i * pitch, row.Right),
            (Html)$"""<text x="{Width / 2}" y="{Top + (i + 0.5) * pitch + 4}">{row.Level}</text>"""));
        var ticks = both.SelectMany(_ => axis.Ticks, (side, tick) => (At: X(side, tick), Label: axis.Label(tick))).ToList();
        return $"""
            <svg class="chart" viewBox="0 0 {Width} {foot + Bottom}" role="img" aria-label="{description}">
            <path class="grid" d="{Html.Each(ticks, tick => $"M{tick.At} {Top}V{foot + 4}")}"/><g text-anchor="middle">{bars}
            {Html.Each(ticks, tick => $"""<text x="{tick.At}" y="{foot + 17}">{tick.Label}</text>""")}
            <text x="{X(-1, axis.Max / 2)}" y="13">{sides.Left}</text><text x="{X(1, axis.Max / 2)}" y="13">{sides.Right}</text>
            </g></svg>
            """;
    }
}

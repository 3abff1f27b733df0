using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Maps;

/// <summary>Classes of equal width between round breaks. The end ones are open, so an outlier costs no colours.</summary>
internal sealed record ColourClasses(IReadOnlyList<double> Breaks, double Step, IReadOnlyList<string> Ramp, Measure Measure)
{
    private const int NarrowestKey = 42, CharacterWidth = 7;

    private static readonly int[] RoundSteps = [1, 2, 3, 4, 5, 10, 20];

    /// <summary>The same on every map, so that a dark area is imprecise and not merely the least precise.</summary>
    public static ColourClasses OfRelativeErrors =>
        new([0.1, 0.15, 0.2, 0.25, 0.3], 0.05, Palette.Uncertainty, Measure.Prevalence);

    /// <summary>
    /// The classes span at least a quarter of the usual interval. Areas that a model cannot tell apart differ only by the noise
    /// of its draws, which must not fill the ramp.
    /// </summary>
    public static ColourClasses Over(IEnumerable<Interval?> estimates, IReadOnlyList<string> ramp, Measure measure)
    {
        var known = estimates.OfType<Interval>().ToList();
        var widths = known.Select(each => each.Upper - each.Lower ?? 0).Order().DefaultIfEmpty().ToList();
        return Over(known.Select(each => (double?)each.Estimate), ramp, measure, widths[widths.Count / 2] / 4);
    }

    public static ColourClasses Over(IEnumerable<double?> values, IReadOnlyList<string> ramp, Measure measure, double least = 0)
    {
        var sorted = values.OfType<double>().Order().ToList();
        List<double?> usual = [.. sorted.Skip(sorted.Count / 25).SkipLast(sorted.Count / 25)];
        var span = Axis.Covering([.. usual, usual.FirstOrDefault() + least], measure, steps: 100);
        var power = Math.Pow(10, Math.Floor(Math.Log10((span.Max - span.Min) / ramp.Count)));
        List<double> Between(double step)
        {
            var first = Math.Floor(span.Min / step + 1e-9) + 1;
            var count = Math.Max(1, Math.Ceiling(span.Max / step - 1e-9) - first);
            return [.. Enumerable.Range(0, (int)count).Select(i => (first + i) * step)];
        }

        var finest = RoundSteps.Select(multiple => multiple * power).First(step => Between(step).Count < ramp.Count);
        return new(Between(finest), finest, ramp, measure);
    }

    /// <summary>Three classes of fall and three of rise, none finer than the figures are printed.</summary>
    public static ColourClasses AroundZero(IEnumerable<double?> changes, Measure measure)
    {
        var sizes = changes.OfType<double>().Select(Math.Abs).Order().DefaultIfEmpty().ToList();
        var printed = Math.Pow(10, -measure.Decimals) / measure.Factor;
        var step = Axis.RoundStep(Math.Max(sizes[sizes.Count * 9 / 10] / 3, printed));
        return new([-2 * step, -step, 0, step, 2 * step], step, Palette.Change, measure);
    }

    public IEnumerable<string> Colours => Enumerable.Range(0, Breaks.Count + 1).Select(Colour);

    public IEnumerable<string> Labels => Enumerable.Range(0, Breaks.Count + 1).Select(Label);

    public string ColourOf(double? value) =>
        value is null ? Palette.NoValue : Colour(Breaks.Count(limit => value >= limit - Step * 1e-9));

    /// <summary>A bar of the colours, with each break under the line between its two.</summary>
    public Html Legend()
    {
        var classes = Enumerable.Range(0, Breaks.Count + 1).ToList();
        var width = Math.Max(NarrowestKey, CharacterWidth * (1 + classes.SkipLast(1).Max(i => Break(i).Length)));
        var keys = Html.Each(classes, i => $"""
            <rect x="{i * width}" y="1" width="{width}" height="12" fill="{Colour(i)}"><title>{Label(i)}</title></rect>
            """);
        var breaks = Html.Each(classes.Skip(1), i => $"""<text x="{i * width}" y="28">{Break(i - 1)}</text>""");
        return $"""
            <svg class="ramp" width="{classes.Count * width + 2}" viewBox="-1 0 {classes.Count * width + 2} 32" role="img"
             aria-label="{Tr($"Classes from {Label(0)} to {Label(Breaks.Count)}")}"><g class="swatch">{keys}</g>{breaks}</svg>
            """;
    }

    private string Colour(int index) => Ramp[(int)Math.Round(index * (Ramp.Count - 1.0) / Breaks.Count)];

    private string Label(int index) =>
        index == 0 ? Tr($"under {Break(0)}")
        : index == Breaks.Count ? Tr($"{Break(index - 1)} or more")
        : Numbers.Range(Break(index - 1), Break(index));

    private string Break(int index) => Measure.Tick(Breaks[index], Step);
}

using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Maps;

/// <summary>Classes of equal width between round breaks. The first and the last are open, so an outlier costs no colours.</summary>
internal sealed record ColourClasses(IReadOnlyList<double> Breaks, double Step, IReadOnlyList<string> Ramp, Measure Measure)
{
    public static ColourClasses Over(IEnumerable<double?> values, IReadOnlyList<string> ramp, Measure measure)
    {
        var sorted = values.OfType<double>().Order().ToList();
        var tail = sorted.Count / 25;
        var axis = Axis.Covering(sorted.Skip(tail).SkipLast(tail).Cast<double?>(), measure, steps: ramp.Count);
        var inner = axis.Ticks.Skip(1).SkipLast(1).Take(ramp.Count - 1);
        return new([.. inner.DefaultIfEmpty(axis.Max)], axis.Step, ramp, measure);
    }

    /// <summary>Three classes of fall and three of rise.</summary>
    public static ColourClasses AroundZero(IEnumerable<double?> changes, Measure measure)
    {
        var sizes = changes.OfType<double>().Select(Math.Abs).Where(size => size > 0).Order().DefaultIfEmpty(1 / measure.Factor).ToList();
        var step = Axis.RoundStep(sizes[sizes.Count * 9 / 10] / 4);
        return new([-2 * step, -step, 0, step, 2 * step], step, Palette.Change, measure);
    }

    public IEnumerable<(Html, string)> Keys => Enumerable.Range(0, Breaks.Count + 1).Select(i => (Parts.Swatch(Colour(i)), Label(i)));

    public string ColourOf(double? value) => value is null ? Palette.NoValue : Colour(Breaks.Count(limit => value >= limit - Step * 1e-9));

    private string Colour(int index) => Ramp[(int)Math.Round(index * (Ramp.Count - 1.0) / Breaks.Count)];

    private string Label(int index) =>
        index == 0 ? $"under {Break(0)}" : index == Breaks.Count ? $"{Break(index - 1)} or more" : $"{Break(index - 1)} to {Break(index)}";

    private string Break(int index) => Measure.Tick(Breaks[index], Step);
}

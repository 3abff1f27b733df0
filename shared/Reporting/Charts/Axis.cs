using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting.Charts;

/// <summary>A linear scale with round ends, and ticks at 1, 2 or 5 times a power of ten.</summary>
internal sealed record Axis(double Min, double Max, double Step, Measure Measure)
{
    public static Axis Covering(IEnumerable<double?> values, Measure measure, int steps = 5)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values.OfType<double>())
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        if (low > high) (low, high) = (0, 0);
        if (high - low <= 1e-12 * Math.Abs(high)) high = low + (low == 0 ? 1 / measure.Factor : Math.Abs(low) / 10);

        var step = RoundStep(high / steps - low / steps);
        return new(Math.Floor(low / step + 1e-9) * step, Math.Ceiling(high / step - 1e-9) * step, step, measure);
    }

    /// <summary>For counts and ranks, from 0.</summary>
    public static Axis Counting(double most, string name) => Covering([0, Math.Max(most, 5)], new(name, 1, "", 0));

    public static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1.0001 => 1, <= 2.0001 => 2, <= 5.0001 => 5, _ => 10 };
    }

    public IEnumerable<double> Ticks => Enumerable.Range(0, (int)Math.Round((Max - Min) / Step) + 1).Select(i => Min + i * Step);

    /// <summary>From 0 at the lower end to 1 at the upper.</summary>
    public double Share(double value) => (value - Min) / (Max - Min);

    public string Label(double tick) => Measure.Tick(tick, Step);
}

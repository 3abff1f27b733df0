using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>Levels along a line, whose correlation is φ to the power of their distance. Gaps may be uneven.</summary>
/// <param name="positions">Rising.</param>
/// <param name="median">Of φ's prior.</param>
internal sealed class Autoregressive(IReadOnlyList<double> positions, double median) : Correlation
{
    public override Parameter Parameter { get; } = Parameter.Persistence(median);

    /// <summary>The diagonal, then each gap's two entries.</summary>
    public override (int Row, int Column)[] Entries { get; } =
    [
        .. Enumerable.Range(0, positions.Count).Select(level => (level, level)),
        .. Enumerable.Range(1, positions.Count - 1).SelectMany(level => new[] { (level, level - 1), (level - 1, level) }),
    ];

    public override double[] Precision(double value)
    {
        var (levels, entries) = (positions.Count, new double[Entries.Length]);
        entries[0] = 1;
        for (var level = 1; level < levels; level++)
        {
            // A level is r times the one before, plus noise of variance 1 − r².
            var logR = (positions[level] - positions[level - 1]) * PortableMath.Log(value);
            double r = PortableMath.Exp(logR), precision = -1 / PortableMath.Expm1(2 * logR);
            entries[level - 1] += r * r * precision;
            entries[level] = precision;
            entries[levels + 2 * level - 2] = entries[levels + 2 * level - 1] = -r * precision;
        }

        return entries;
    }
}

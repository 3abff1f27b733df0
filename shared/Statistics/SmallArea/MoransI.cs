using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>Moran's I, with its two-sided p-value from Cliff and Ord's moments for independent normal values.</summary>
internal sealed record MoransI(double Value, double P)
{
    /// <summary>Over the areas that have a value, and the links between them; null if those cannot show a pattern.</summary>
    public static MoransI? Of(double?[] values, Neighbours neighbours)
    {
        double n = values.Count(value => value is not null), mean = values.Average() ?? 0;
        var w = neighbours.Weights;
        var margins = new double[values.Length];
        double products = 0, s0 = 0, s1 = 0;
        for (var from = 0; from < values.Length; from++)
        {
            for (var link = w.Start[from]; link < w.Start[from + 1]; link++)
            {
                var (to, weight) = (w.Index[link], w.Values[link]);
                if (to == from || (values[from] - mean) * (values[to] - mean) is not { } product) continue;
                var back = Array.BinarySearch(w.Index, w.Start[to], w.Start[to + 1] - w.Start[to], from);
                products += weight * product;
                s0 += weight;
                s1 += weight * (weight + (back < 0 ? 0 : w.Values[back]));
                margins[from] += weight;
                margins[to] += weight;
            }
        }

        double value = n / s0 * products / values.Sum(x => (x - mean) * (x - mean) ?? 0), expected = -1 / (n - 1);
        var variance = (n * n * s1 - n * Vectors.Dot(margins, margins) + 3 * s0 * s0) / ((n * n - 1) * s0 * s0)
            - expected * expected;
        return double.IsFinite(value) && variance > 1e-12
            ? new MoransI(value, 2 * Distributions.NormalTail(Math.Abs(value - expected) / Math.Sqrt(variance)))
            : null;
    }
}

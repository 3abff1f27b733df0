using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.Distributions;

namespace HivPipeline.Statistics.Tests.Simulation;

/// <summary>Assertions that allow for Monte Carlo error. A sound generator would fail each about once in 100,000 seeds.</summary>
internal static class Chance
{
    public static void Near(double expected, double actual, double standardError) =>
        Assert.InRange(actual, expected - 4.5 * standardError, expected + 4.5 * standardError);

    public static void Share(double chance, long hits, long trials) =>
        Near(chance, (double)hits / trials, Math.Sqrt(chance * (1 - chance) / trials));

    /// <summary>Pearson's test. Classes that expect under 20 are pooled, and one that expects none must have none.</summary>
    public static void Fits(IReadOnlyList<long> counts, Func<int, double> chanceOf)
    {
        double total = counts.Sum();
        var classes = counts.Select((count, i) => (Found: (double)count, Expected: total * chanceOf(i))).ToList();
        Assert.Equal(1, classes.Sum(c => c.Expected) / total, 1e-6);
        Assert.DoesNotContain(classes, c => c is { Expected: 0, Found: > 0 });

        var rare = classes.FindAll(c => c.Expected is > 0 and < 20);
        classes.RemoveAll(c => c.Expected < 20);
        if (rare.Count > 0)
            classes.Add((rare.Sum(c => c.Found), rare.Sum(c => c.Expected)));
        var statistic = classes.Sum(c => (c.Found - c.Expected) * (c.Found - c.Expected) / c.Expected);
        Assert.InRange(ChiSquared.CDF(classes.Count - 1, statistic), 0, 1 - 1e-5);
    }

    public static long[] Tally(int classes, int draws, Func<int, int> draw)
    {
        var counts = new long[classes];
        for (var i = 0; i < draws; i++)
            counts[draw(i)]++;
        return counts;
    }

    public static BlockRandom Blocks()
    {
        var blocks = new BlockRandom();
        blocks.Restart(new RandomStream(1));
        return blocks;
    }
}

using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>
/// What replicate weights show of the design behind them. Rows that the same replicates drop are one cluster. Intervals and
/// district models need that number, and a published file often withholds the clusters' ids.
/// </summary>
internal sealed class ReplicatePattern
{
    // A jackknife raises the rest of a stratum by half or more, and calibration moves a weight by far less.
    private const double Rise = 0.35;

    /// <param name="weights">By row of the table; NaN for none.</param>
    /// <param name="replicates">Likewise, for each replicate.</param>
    public ReplicatePattern(double[] weights, double[][] replicates, Table table)
    {
        int[] rows = [.. table.AllRows().Where(row => weights[row] > 0)];
        var least = 1.0;
        foreach (var replicate in replicates)
        {
            foreach (var row in rows)
                least = replicate[row] >= 0 && replicate[row] < least * weights[row] ? replicate[row] / weights[row] : least;
        }

        var (low, high) = ((1 + least) / 2, 1 + Rise * (1 - least));
        var (dropped, raised) = (new ulong[weights.Length], new ulong[weights.Length]);
        var (drops, kept) = (0L, 0.0);
        foreach (var (r, replicate) in replicates.Index())
        {
            foreach (var row in rows)
            {
                if (replicate[row] > high * weights[row]) raised[row] = Mix(raised[row], r);
                if (!(replicate[row] < low * weights[row])) continue;
                (dropped[row], drops, kept) = (Mix(dropped[row], r), drops + 1, kept + replicate[row] / weights[row]);
            }
        }

        // The partner of a dropped cluster is never dropped itself, and is known by the replicate that raises it.
        var coder = new CellCoder(weights.Length);
        for (var row = 0; row < weights.Length; row++)
            coder.Add(dropped[row] != 0 ? $"d{dropped[row]:x}" : $"r{raised[row]:x}");
        Clusters = new Column("cluster", table.File, coder.Finish(), table.PlaceOf);
        (DropsOfRow, KeptWhenDropped) = ((double)drops / rows.Length, kept / drops);
        ManyNeverDropped = 4 * rows.Count(row => dropped[row] == 0) > rows.Length;
    }

    /// <summary>A made-up id for each row.</summary>
    public Column Clusters { get; }

    /// <summary>How many replicates drop a row, on average: up to 1 in a jackknife, and otherwise a third or half.</summary>
    public double DropsOfRow { get; }

    /// <summary>The mean share of its weight that a dropped row keeps, which is Fay's factor.</summary>
    public double KeptWhenDropped { get; }

    public bool ManyNeverDropped { get; }

    /// <summary>A hash of a set of replicates, with one more. It is the same on every machine, unlike the runtime's.</summary>
    private static ulong Mix(ulong set, int replicate)
    {
        var mixed = (set + (ulong)replicate + 1) * 0x9E3779B97F4A7C15;
        return mixed ^ (mixed >> 29);
    }
}

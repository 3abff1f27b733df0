using System.Runtime.InteropServices;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Quantiles of numbers in [−1, 1], in bounded memory. It is a histogram whose bins are the narrowest power of two wide at which
/// at most <see cref="MostBins"/> are occupied. So it is exact for that many distinct numbers, within a thousandth of their range
/// for more, and the same in whatever order they are added or merged.
/// </summary>
internal sealed class QuantileSketch
{
    public const int MostBins = 2048;

    private const double Unit = 1L << 60;

    private Dictionary<long, long> _counts = [], _spare = [];

    /// <summary>A bin is 2^shift units wide.</summary>
    private int _shift;

    public void Add(double value) => Add((long)(value * Unit), 1);

    public void Merge(QuantileSketch other)
    {
        while (_shift < other._shift)
            Coarsen();
        foreach (var (bin, count) in other._counts)
            Add(bin << other._shift, count);
    }

    /// <summary>R's default quantile, type 7. There must be a number.</summary>
    public double Quantile(double probability)
    {
        var bins = _counts.OrderBy(bin => bin.Key).ToArray();
        var rank = probability * (bins.Sum(bin => bin.Value) - 1);
        double below = AtRank(bins, (long)rank), above = AtRank(bins, (long)Math.Ceiling(rank));
        return below + (rank - Math.Floor(rank)) * (above - below);
    }

    public void Write(BinaryWriter writer)
    {
        long[] bins = [.. _counts.Keys];
        Array.Sort(bins);
        writer.Write(_shift);
        writer.Write(bins.Length);
        for (var i = 0; i < bins.Length; i++)
        {
            writer.Write7BitEncodedInt64(bins[i] - (i == 0 ? 0 : bins[i - 1]));
            writer.Write7BitEncodedInt64(_counts[bins[i]]);
        }
    }

    public static QuantileSketch Read(BinaryReader reader)
    {
        var sketch = new QuantileSketch { _shift = reader.ReadInt32() };
        var bins = reader.ReadInt32();
        sketch._counts.EnsureCapacity(bins);
        for (var bin = 0L; bins > 0; bins--)
            sketch._counts.Add(bin += reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64());
        return sketch;
    }

    private void Add(long units, long count)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, units >> _shift, out _) += count;
        while (_counts.Count > MostBins)
            Coarsen();
    }

    private void Coarsen()
    {
        _spare.EnsureCapacity(_counts.Count);
        foreach (var (bin, count) in _counts)
            CollectionsMarshal.GetValueRefOrAddDefault(_spare, bin >> 1, out _) += count;
        (_counts, _spare) = (_spare, _counts);
        _spare.Clear();
        _shift++;
    }

    /// <summary>Takes a bin's numbers to be spread evenly over it.</summary>
    private double AtRank(KeyValuePair<long, long>[] bins, long rank)
    {
        var place = 0;
        while (rank >= bins[place].Value)
            rank -= bins[place++].Value;
        var (bin, count) = bins[place];
        return ((bin << _shift) + ((1L << _shift) - 1) * (rank + 0.5) / count) / Unit;
    }
}

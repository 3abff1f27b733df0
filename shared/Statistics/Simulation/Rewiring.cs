using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// Brings in homophily once statuses are known. Each tie between a positive and a negative person is picked with chance h, and
/// picked ties trade ends two by two, to join the two positives and the two negatives. Everyone keeps their degree. Partners
/// are next to each other in order of weight, so strengths hardly move.
/// </summary>
internal sealed class Rewiring(double homophily, double expectedTies)
{
    /// <summary>How many waiting ties are tried as partners, so that a crowded group cannot make the work quadratic.</summary>
    private const int PartnersTried = 16;

    private readonly double _gapScale = homophily < 1 ? -1 / PortableMath.Log1p(-homophily) : 0;
    private readonly double[] _gaps = new double[256];

    // The picked ties, by their positive ends.
    private int[] _picked = new int[Network.RoomFor(homophily * expectedTies)];
    private int[] _spare = new int[Network.RoomFor(homophily * expectedTies)];

    /// <summary>
    /// Returns how many ties were picked, and how many found no partner that avoided a loop or a repeat. The network must be
    /// linked afterwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Picked, int Unpaired) Apply(Network network, Statuses status, RandomStream random, BlockRandom blocks)
    {
        var count = Pick(network, status, blocks);
        var picked = OrderByWeight(count, network.Weights, random);
        var (tied, waiting) = (network.Index(), 0);
        var owners = network.Owners;

        // The ties still waiting for a partner are kept as a stack, at the front of those already seen.
        foreach (var end in picked)
        {
            int partner = waiting - 1, oldest = Math.Max(0, waiting - PartnersTried);
            while (partner >= oldest && !TryTrade(owners, tied, end, picked[partner]))
                partner--;
            if (partner >= oldest)
                picked[partner] = picked[--waiting];
            else
                picked[waiting++] = end;
        }

        return (picked.Length, waiting);
    }

    /// <summary>Marks any tie with chance h, by geometric gaps, and keeps the mixed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pick(Network network, Statuses status, BlockRandom blocks)
    {
        var owners = network.Owners;
        var (ties, tie, count) = ((double)network.TieCount, -1.0, 0);
        while (true)
        {
            if (count + _gaps.Length > _picked.Length)
            {
                Array.Resize(ref _picked, Network.RoomFor(count));
                _spare = new int[_picked.Length];
            }

            blocks.FillExponential(_gaps);
            foreach (var gap in _gaps)
            {
                tie += Math.Floor(gap * _gapScale) + 1;
                if (!(tie < ties)) return count;
                var end = 2 * double.ConvertToIntegerNative<int>(tie);
                int second = status[owners[end + 1]];
                _picked[count] = end + second;
                count += status[owners[end]] ^ second;
            }
        }
    }

    /// <summary>A shuffle, and then a radix sort, which leaves ties of equal weight in that random order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> OrderByWeight(int count, ReadOnlySpan<double> weights, RandomStream random)
    {
        Span<int> ends = _picked.AsSpan(0, count), sorted = _spare.AsSpan(0, count), places = stackalloc int[256];
        long everywhere = -1, anywhere = 0;
        for (var i = 0; i < ends.Length; i++)
        {
            var (other, bits) = (random.NextInt(i + 1), Bits(weights, ends[i]));
            (everywhere, anywhere, ends[i], ends[other]) = (everywhere & bits, anywhere | bits, ends[other], ends[i]);
        }

        for (var shift = 0; shift < 64; shift += 8)
        {
            if ((byte)((everywhere ^ anywhere) >> shift) == 0) continue;
            places.Clear();
            foreach (var end in ends)
                places[(byte)(Bits(weights, end) >> shift)]++;
            for (int digit = 0, place = 0; digit < places.Length; digit++)
                (places[digit], place) = (place, place + places[digit]);
            foreach (var end in ends)
                sorted[places[(byte)(Bits(weights, end) >> shift)]++] = end;
            sorted.CopyTo(ends);
        }

        return _picked.AsSpan(0, count);
    }

    /// <summary>Positive doubles are in the order of their bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(ReadOnlySpan<double> weights, int end) => BitConverter.DoubleToInt64Bits(weights[end >> 1]);

    /// <summary>The two mixed ties stay in the index, which is asked only about like people.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryTrade(Span<int> owners, TieSet tied, int end, int otherEnd)
    {
        int positive = owners[end], otherPositive = owners[otherEnd];
        int negative = owners[end ^ 1], otherNegative = owners[otherEnd ^ 1];
        if (positive == otherPositive || negative == otherNegative
            || tied.Contains(negative, otherNegative) || !tied.Add(positive, otherPositive))
        {
            return false;
        }

        tied.Add(negative, otherNegative);
        (owners[end ^ 1], owners[otherEnd]) = (otherPositive, negative);
        return true;
    }
}

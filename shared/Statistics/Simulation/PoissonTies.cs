using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// G(N, λ/N) in time proportional to its ties: pairs are numbered, and the gaps between the numbers of tied pairs are geometric.
/// People stand in a circle, and each answers for their pairs with the half of the circle ahead. In an arc of R people, pair k
/// joins the arc's person k mod R to the one 1 + ⌊k/R⌋ places further on. So successive ties stay within two windows of R people,
/// which fit in the cache however large N is.
/// </summary>
internal sealed class PoissonTies(int people, double meanDegree) : TieSource
{
    private const int ArcPeople = 131_072, Block = Network.Block;
    private const double TwoTo52 = 1L << 52;

    private readonly double[] _numbers = new double[Block];
    private readonly double _gapScale = -1 / PortableMath.Log1p(-meanDegree / people);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Network network, RandomStream random, BlockRandom blocks)
    {
        for (var start = 0; start < people; start += ArcPeople)
        {
            // In a circle of even size, two opposite people are the pair of the one in the first half.
            var size = Math.Min(ArcPeople, people - start);
            var opposite = people % 2 == 0 ? Math.Clamp(people / 2 - start, 0, size) : 0;
            DrawArc(network, start, size, (long)size * ((people - 1) / 2) + opposite, blocks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawArc(Network network, int start, int size, double pairs, BlockRandom blocks)
    {
        var numbers = MemoryMarshal.Cast<double, Vector256<double>>(_numbers.AsSpan());
        var fetched = start;
        for (var last = -1.0; last < pairs;)
        {
            blocks.FillExponential(_numbers);
            var sums = AddUpGaps(numbers);

            // Each lane carries on from the end of the lane before it.
            var offsets = Vector256.Create(last) + Vector256.Create(0, sums[0], sums[0] + sums[1], sums[0] + sums[1] + sums[2]);
            last = offsets[3] + sums[3];
            if (people > ArcPeople)
                fetched = Fetch(network.People, fetched, start + size + (int)(Math.Min(last, pairs) / size));
            var owners = MemoryMarshal.Cast<int, ulong>(network.Prepare(Block));
            FindOwners(numbers, offsets, start, size, MemoryMarshal.Cast<ulong, Vector256<ulong>>(owners));
            network.Add(last < pairs ? Block : KeepBelow(pairs, owners), blocks);
        }
    }

    /// <summary>Turns exponential variates into gaps, summed along each lane. They are whole numbers, so the sums are exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double> AddUpGaps(Span<Vector256<double>> numbers)
    {
        Vector256<double> scale = Vector256.Create(_gapScale), sums = Vector256<double>.Zero;
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = sums += Vector256.Floor(numbers[i] * scale) + Vector256<double>.One;
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOwners(Span<Vector256<double>> numbers, Vector256<double> offsets, int start, int size, Span<Vector256<ulong>> owners)
    {
        // Adding 2⁵² leaves a whole number in a double's low bits.
        Vector256<double> arc = Vector256.Create((double)size), origin = Vector256.Create(TwoTo52 + start);
        Vector256<double> inverse = Vector256.Create(1.0 / size), half = inverse / 2;
        Vector256<uint> circle = Vector256.Create((uint)people), oneAhead = Vector256.Create(1UL << 32).AsUInt32();
        owners = owners[..numbers.Length];
        for (var i = 0; i < numbers.Length; i++)
        {
            // The half keeps the quotient 1/2R from any whole number, which is far more than its rounding error.
            var number = numbers[i] += offsets;
            var laps = Vector256.Floor(number * inverse + half);
            var first = number + origin - laps * arc;
            var pair = ((first.AsUInt64() & Vector256.Create((ulong)uint.MaxValue)) | ((first + laps).AsUInt64() << 32)).AsUInt32() + oneAhead;
            owners[i] = Vector256.Min(pair, pair - circle).AsUInt64();
        }
    }

    /// <summary>Reads people into the cache as the window reaches them: in order, that is many times faster than at random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Fetch(ReadOnlySpan<Person> people, int place, int end)
    {
        const int PeopleInCacheLine = 4;
        for (; place < end; place += PeopleInCacheLine)
            Volatile.Read(in people[place < people.Length ? place : place - people.Length].Degree);
        return place;
    }

    /// <summary>Drops the ties that the last block drew beyond the arc's last pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepBelow(double pairs, Span<ulong> owners)
    {
        var kept = 0;
        for (var i = 0; i < owners.Length; i++)
        {
            owners[kept] = owners[i];
            kept += _numbers[i] < pairs ? 1 : 0;
        }

        return kept;
    }
}

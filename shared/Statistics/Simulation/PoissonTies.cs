using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>
/// G(N, λ/N) in time proportional to its ties: pairs are numbered, and the gaps between the numbers of tied pairs are geometric.
/// With people in a circle, pair k joins person k mod N to the one 1 + ⌊k/N⌋ places on. That numbers each pair once.
/// </summary>
internal sealed class PoissonTies(int people, double meanDegree) : TieSource
{
    private const int Block = 512;
    private const double TwoTo52 = 1L << 52;

    private readonly AlignedArray<double> _numbers = new(Block);
    private readonly double[] _offsets = new double[BlockRandom.Lanes];
    private readonly double _pairs = people * (people - 1L) / 2, _gapScale = -1 / PortableMath.Log1p(-meanDegree / people);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Network network, RandomStream random, BlockRandom blocks)
    {
        var numbers = _numbers.As<Vector512<double>>();
        for (var last = -1.0; last < _pairs;)
        {
            blocks.FillExponential(_numbers.Span);
            var sums = AddUpGaps(numbers);

            // Each lane carries on from the end of the lane before it.
            for (var lane = 0; lane < BlockRandom.Lanes; lane++)
                (_offsets[lane], last) = (last, last + sums[lane]);
            var owners = MemoryMarshal.Cast<int, ulong>(network.Prepare(Block));
            FindOwners(numbers, MemoryMarshal.Cast<ulong, Vector512<ulong>>(owners));
            network.Add(last < _pairs ? Block : DropBeyondLastPair(numbers, owners));
        }
    }

    /// <summary>Turns exponential variates into gaps, summed along each lane. They are whole, so the sums are exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> AddUpGaps(Span<Vector512<double>> numbers)
    {
        Vector512<double> scale = Vector512.Create(_gapScale), sums = Vector512<double>.Zero;
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = sums += Vector512.Floor(numbers[i] * scale) + Vector512<double>.One;
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOwners(Span<Vector512<double>> numbers, Span<Vector512<ulong>> owners)
    {
        Vector512<double> offsets = Vector512.Create(_offsets), inverse = Vector512.Create(1.0 / people), half = inverse / 2;
        Vector512<uint> circle = Vector512.Create((uint)people), oneAhead = Vector512.Create(1UL << 32).AsUInt32();
        var size = Vector512.Create((double)people);
        owners = owners[..numbers.Length];
        for (var i = 0; i < numbers.Length; i++)
        {
            // The half keeps the quotient 1/2N from any whole number: at ten million people, 30 times its rounding error.
            var number = numbers[i] += offsets;
            var laps = Vector512.Floor(number * inverse + half);

            // Adding 2⁵² leaves a whole number in a double's low bits.
            var first = number + Vector512.Create(TwoTo52) - laps * size;
            var pair = (first.AsUInt64() & Vector512.Create((ulong)uint.MaxValue) | (first + laps).AsUInt64() << 32).AsUInt32();
            owners[i] = Vector512.Min(pair + oneAhead, pair + oneAhead - circle).AsUInt64();
        }
    }

    /// <summary>Returns how many of the last block's ties are left. In each vector they come first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DropBeyondLastPair(Span<Vector512<double>> numbers, Span<ulong> owners)
    {
        var (pairs, kept) = (Vector512.Create(_pairs), 0);
        for (var i = 0; i < numbers.Length; i++)
        {
            Vector512.Create((ReadOnlySpan<ulong>)owners[(i * BlockRandom.Lanes)..]).CopyTo(owners[kept..]);
            kept += BitOperations.PopCount(Vector512.LessThan(numbers[i], pairs).ExtractMostSignificantBits());
        }

        return kept;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.Numerics;

/// <summary>
/// Random numbers in bulk, from eight xoshiro256+ generators side by side. There are eight lanes on every CPU, emulated where
/// the hardware has fewer, and no fused or approximate instruction is used, so the numbers are the same everywhere.
/// </summary>
internal sealed class BlockRandom
{
    /// <summary>Buffers must be a multiple of this long.</summary>
    public const int Lanes = 8;

    private const ulong OneBits = 0x3FF0000000000000, SqrtHalfBits = 0x3FE6A09E667F3BCD, FractionMask = (1UL << 52) - 1;
    private const ulong TwoTo52Bits = 0x4330000000000000;
    private const double TwoTo52 = 1L << 52, Ln2 = 0.6931471805599453;
    private const int BlockVectors = 32;

    private readonly AlignedArray<double> _ratios = new(BlockVectors * Lanes);
    private State _state;

    /// <summary>The length of a buffer that holds <paramref name="count"/> numbers.</summary>
    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    /// <summary>Takes a new state from <paramref name="source"/>.</summary>
    public void Restart(RandomStream source)
    {
        foreach (ref var word in MemoryMarshal.Cast<State, ulong>(new Span<State>(ref _state)))
            word = source.NextUInt64();
    }

    /// <summary>Random words, whose last few bits are the weakest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillBits(Span<ulong> buffer)
    {
        var state = _state;
        foreach (ref var vector in MemoryMarshal.Cast<ulong, Vector512<ulong>>(buffer))
            vector = state.NextBits();
        _state = state;
    }

    /// <summary>Uniform on (0, 1), with 52 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillUniform(Span<double> buffer)
    {
        var state = _state;
        foreach (ref var vector in AsVectors(buffer))
            vector = state.NextUniform();
        _state = state;
    }

    /// <summary>Exponential with mean 1: −log of what <see cref="FillUniform"/> would give, to 13 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillExponential(Span<double> buffer)
    {
        // Two short passes over a block overlap far better than one long chain of dependent steps.
        Span<Vector512<double>> vectors = AsVectors(buffer), ratios = AsVectors(_ratios.Span);
        for (var start = 0; start < vectors.Length; start += BlockVectors)
        {
            var block = vectors.Slice(start, Math.Min(BlockVectors, vectors.Length - start));
            DrawAndSplit(block, ratios);
            AddSeries(block, ratios);
        }
    }

    /// <summary>Standard normal, by Box and Muller's √(2E)·sin θ, with θ uniform within a quarter turn of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormal(Span<double> buffer)
    {
        FillExponential(buffer);
        var state = _state;
        foreach (ref var vector in AsVectors(buffer))
        {
            var angle = (state.NextUniform() - Vector512.Create(0.5)) * Math.PI;
            vector = Vector512.Sqrt(vector + vector) * PortableVectors.Sin(angle);
        }

        _state = state;
    }

    /// <summary>Draws u = m / 2^k with m in [√½, √2), and keeps k log 2 and the ratio s = (1 − m) / (1 + m).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawAndSplit(Span<Vector512<double>> values, Span<Vector512<double>> ratios)
    {
        var state = _state;
        ratios = ratios[..values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var bits = state.NextUniform().AsUInt64() + Vector512.Create(OneBits - SqrtHalfBits);
            var m = ((bits & Vector512.Create(FractionMask)) + Vector512.Create(SqrtHalfBits)).AsDouble();
            var k = Vector512.Create(TwoTo52 + 1023) - ((bits >>> 52) | Vector512.Create(TwoTo52Bits)).AsDouble();
            values[i] = k * Ln2;
            ratios[i] = (Vector512<double>.One - m) / (Vector512<double>.One + m);
        }

        _state = state;
    }

    /// <summary>Adds −log m = 2 atanh s, as s times a Chebyshev fit in s² whose relative error is under 3·10⁻¹⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSeries(Span<Vector512<double>> values, Span<Vector512<double>> ratios)
    {
        ratios = ratios[..values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            Vector512<double> s = ratios[i], z = s * s, z2 = z * z;
            var low = Vector512.Create(1.9999999999999472) + z * 0.6666666667957925;
            var middle = Vector512.Create(0.3999999489183238) + z * 0.28572166145875725;
            var high = Vector512.Create(0.2217424991007749) + z * 0.19608095639753053;
            values[i] += s * (low + z2 * (middle + z2 * high));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector512<double>> AsVectors(Span<double> buffer) =>
        MemoryMarshal.Cast<double, Vector512<double>>(buffer);

    private struct State
    {
        public Vector512<ulong> S0, S1, S2, S3;

        // The bits make a number in [1, 2), which is moved to the middle of its step in (0, 1).
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> NextUniform() =>
            ((NextBits() >>> 12) | Vector512.Create(OneBits)).AsDouble() - Vector512.Create(1 - 0.5 / TwoTo52);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> NextBits()
        {
            var bits = S0 + S3;
            var shifted = S1 << 17;
            S2 ^= S0;
            S3 ^= S1;
            S1 ^= S2;
            S0 ^= S3;
            S2 ^= shifted;
            S3 = (S3 << 45) | (S3 >>> 19);
            return bits;
        }
    }
}

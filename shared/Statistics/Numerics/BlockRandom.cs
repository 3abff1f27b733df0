using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
        // In locals, which stay in registers as a struct's fields may not.
        Vector512<ulong> s0 = _state.S0, s1 = _state.S1, s2 = _state.S2, s3 = _state.S3;
        foreach (ref var vector in MemoryMarshal.Cast<ulong, Vector512<ulong>>(buffer))
            vector = Next(ref s0, ref s1, ref s2, ref s3);
        _state = new State(s0, s1, s2, s3);
    }

    /// <summary>Uniform on (0, 1), with 52 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillUniform(Span<double> buffer)
    {
        Vector512<ulong> s0 = _state.S0, s1 = _state.S1, s2 = _state.S2, s3 = _state.S3;
        foreach (ref var vector in AsVectors(buffer))
            vector = Uniform(Next(ref s0, ref s1, ref s2, ref s3));
        _state = new State(s0, s1, s2, s3);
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
        Vector512<ulong> s0 = _state.S0, s1 = _state.S1, s2 = _state.S2, s3 = _state.S3;
        foreach (ref var vector in AsVectors(buffer))
        {
            var angle = (Uniform(Next(ref s0, ref s1, ref s2, ref s3)) - Vector512.Create(0.5)) * Math.PI;
            vector = Vector512.Sqrt(vector + vector) * PortableVectors.Sin(angle);
        }

        _state = new State(s0, s1, s2, s3);
    }

    /// <summary>Draws u = m / 2^k with m in [√½, √2), and keeps k log 2 and the ratio s = (1 − m) / (1 + m).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawAndSplit(Span<Vector512<double>> values, Span<Vector512<double>> ratios)
    {
        Vector512<ulong> s0 = _state.S0, s1 = _state.S1, s2 = _state.S2, s3 = _state.S3;
        ratios = ratios[..values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var bits = Uniform(Next(ref s0, ref s1, ref s2, ref s3)).AsUInt64() + Vector512.Create(OneBits - SqrtHalfBits);
            var m = ((bits & Vector512.Create(FractionMask)) + Vector512.Create(SqrtHalfBits)).AsDouble();
            var k = Vector512.Create(TwoTo52 + 1023) - ((bits >>> 52) | Vector512.Create(TwoTo52Bits)).AsDouble();
            values[i] = k * Ln2;
            ratios[i] = (Vector512<double>.One - m) / (Vector512<double>.One + m);
        }

        _state = new State(s0, s1, s2, s3);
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

    /// <summary>The bits make a number in [1, 2), which is moved to the middle of its step in (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Uniform(Vector512<ulong> bits) =>
        ((bits >>> 12) | Vector512.Create(OneBits)).AsDouble() - Vector512.Create(1 - 0.5 / TwoTo52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Next(
        ref Vector512<ulong> s0, ref Vector512<ulong> s1, ref Vector512<ulong> s2, ref Vector512<ulong> s3)
    {
        Vector512<ulong> bits = s0 + s3, mixed = s3 ^ s1, shifted = s1 << 17;
        s1 = s1 ^ s2 ^ s0;
        s2 = s2 ^ s0 ^ shifted;
        s0 ^= mixed;
        s3 = Avx512F.IsSupported ? Avx512F.RotateLeft(mixed, 45) : (mixed << 45) | (mixed >>> 19);
        return bits;
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct State(Vector512<ulong> s0, Vector512<ulong> s1, Vector512<ulong> s2, Vector512<ulong> s3)
    {
        public Vector512<ulong> S0 = s0, S1 = s1, S2 = s2, S3 = s3;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Numerics;

/// <summary>
/// Random numbers that depend only on their address: a seed and any further ids, such as a site and a resample's number.
/// The generator is Blackman and Vigna's xoshiro256++. A stream belongs to one thread.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const double TwoToMinus53 = 1.0 / (1L << 53);

    private ulong _s0, _s1, _s2, _s3;

    public RandomStream(long seed, params ReadOnlySpan<long> ids) => Restart(seed, ids);

    /// <summary>An id for a name, the same in every process.</summary>
    public static long IdOf(ReadOnlySpan<char> name)
    {
        var hash = (ulong)name.Length;
        foreach (var letter in name)
            hash = Mix(hash + GoldenRatio) ^ letter;
        return (long)Mix(hash);
    }

    /// <summary>Moves to the start of the stream at another address, without allocating.</summary>
    public void Restart(long seed, params ReadOnlySpan<long> ids)
    {
        // Two independent 64-bit digests, so that billions of addresses do not collide.
        ulong first = Mix((ulong)seed + GoldenRatio), second = Mix((ulong)seed - GoldenRatio);
        foreach (var id in ids)
        {
            first = Mix((first ^ (ulong)id) + GoldenRatio);
            second = Mix(second + Mix((ulong)id - GoldenRatio));
        }

        _s0 = Mix(first + GoldenRatio);
        _s1 = Mix(second + _s0);
        _s2 = Mix(_s1 + GoldenRatio);
        _s3 = Mix(_s2 + _s0 + GoldenRatio);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextUInt64()
    {
        ulong s0 = _s0, s1 = _s1, s2 = _s2 ^ s0, s3 = _s3 ^ s1;
        var result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1), with 53 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextUInt64() >> 11) * TwoToMinus53;

    /// <summary>Uniform on (0, 1): safe to divide by, or to take the logarithm of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextOpenDouble() => (long)((NextUInt64() >> 11) | 1) * TwoToMinus53;

    /// <summary>Exactly uniform on 0 to <paramref name="count"/> − 1, by Lemire's method. The count must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int count)
    {
        var product = (NextUInt64() >> 32) * (uint)count;
        return (uint)product < (uint)count ? RedrawIfBiased(product, (uint)count) : (int)(product >> 32);
    }

    /// <summary>Exponential with mean 1.</summary>
    public double NextExponential() => -PortableMath.Log(NextOpenDouble());

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        while (true)
        {
            double x = 2 * NextOpenDouble() - 1, y = 2 * NextOpenDouble() - 1, square = x * x + y * y;
            if (square < 1)
                return x * Math.Sqrt(-2 * PortableMath.Log(square) / square);
        }
    }

    private int RedrawIfBiased(ulong product, uint count)
    {
        var surplus = (0u - count) % count;
        while ((uint)product < surplus)
            product = (NextUInt64() >> 32) * count;
        return (int)(product >> 32);
    }

    /// <summary>SplitMix64's bijective scrambler.</summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.Numerics;

/// <summary><see cref="PortableMath"/>'s functions, of eight numbers at once.</summary>
internal static class PortableVectors
{
    private const double MostExponent = 700;

    // Adding this rounds to a whole number, and leaves that number in the lowest bits.
    private const double Rounder = 3L << 51;

    /// <summary>Beyond ±700 it gives the value at ±700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        x = Clamp(x, MostExponent);
        var twos = x * (1 / (PortableMath.Ln2High + PortableMath.Ln2Low)) + All(Rounder);
        var whole = twos - All(Rounder);
        Vector512<double> r = x - whole * PortableMath.Ln2High - whole * PortableMath.Ln2Low, w = r * r;
        var even = All(1.0 / 2) + w * (All(1.0 / 24) + w * (All(1.0 / 720) + w
            * (All(1.0 / 40320) + w * (All(1.0 / 3628800) + w * (1.0 / 479001600)))));
        var odd = All(1.0 / 6) + w * (All(1.0 / 120) + w * (All(1.0 / 5040) + w
            * (All(1.0 / 362880) + w * (All(1.0 / 39916800) + w * (1.0 / 6227020800)))));
        return ((All(1) + (r + w * (even + r * odd))).AsInt64() + (twos.AsInt64() << 52)).AsDouble();
    }

    /// <summary>For positive, finite numbers that are not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x)
    {
        var exponent = (x.AsInt64() - Vector512.Create(PortableMath.SqrtHalfBits)) >> 52;
        var f = (x.AsInt64() - (exponent << 52)).AsDouble() - All(1);
        var twos = (exponent + All(Rounder).AsInt64()).AsDouble() - All(Rounder);
        Vector512<double> s = f / (All(2) + f), z = s * s, w = z * z;
        var odd = z * (All(2.0 / 3) + w * (All(2.0 / 7) + w * (All(2.0 / 11) + w * (All(2.0 / 15) + w * (2.0 / 19)))));
        var even = w * (All(2.0 / 5) + w * (All(2.0 / 9) + w * (All(2.0 / 13) + w * (All(2.0 / 17) + w * (2.0 / 21)))));
        var halfSquare = 0.5 * f * f;
        return twos * PortableMath.Ln2High + (f - (halfSquare - (s * (halfSquare + (odd + even)) + twos * PortableMath.Ln2Low)));
    }

    /// <summary>For |x| up to π/2, by Taylor's series to the 19th power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Sin(Vector512<double> x)
    {
        Vector512<double> z = x * x, w = z * z;
        var even = All(1.0 / 120) + w * (All(1.0 / 362880) + w * (All(1.0 / 6227020800) + w * (1.0 / 355687428096000)));
        var odd = All(1.0 / 6) + w * (All(1.0 / 5040) + w
            * (All(1.0 / 39916800) + w * (All(1.0 / 1307674368000) + w * (1.0 / 121645100408832000))));
        return x + x * (w * even - z * odd);
    }

    /// <summary>Keeps each number within ±<paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Clamp(Vector512<double> x, double most) =>
        Vector512.MinNative(All(most), Vector512.MaxNative(All(-most), x));

    /// <summary>In a fixed order, which <see cref="Vector512.Sum"/> does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector512<double> x)
    {
        var four = x.GetLower() + x.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector512<double> x)
    {
        var four = Vector256.MaxNative(x.GetLower(), x.GetUpper());
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> All(double value) => Vector512.Create(value);
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>
/// One row of a block of 16 columns, so that a pass over a sparse matrix serves them all.
/// Columns never mix, and so the hardware's vector width changes no digit.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
{
    public const int Count = 16;

    private readonly Vector256<double> _a = a, _b = b, _c = c, _d = d;

    public bool IsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_a | _b | _c | _d).AsInt64() == Vector256<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x._a - y._a, x._b - y._b, x._c - y._c, x._d - y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(double factor, Lanes x)
    {
        var all = Vector256.Create(factor);
        return new(all * x._a, all * x._b, all * x._c, all * x._d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes x, Lanes y) => new(x._a / y._a, x._b / y._b, x._c / y._c, x._d / y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value)
    {
        var all = Vector256.Create(value);
        return new(all, all, all, all);
    }

    /// <summary>How many hold so many numbers.</summary>
    public static int Holding(int numbers) => (numbers + Count - 1) / Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Numbers(Span<Lanes> rows) => MemoryMarshal.Cast<Lanes, double>(rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Widen(ReadOnlySpan<float> values)
    {
        Vector256<float> low = Vector256.Create(values), high = Vector256.Create(values[(Count / 2)..]);
        return new(Vector256.WidenLower(low), Vector256.WidenUpper(low), Vector256.WidenLower(high), Vector256.WidenUpper(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(Span<float> values)
    {
        Vector256.Narrow(_a, _b).CopyTo(values);
        Vector256.Narrow(_c, _d).CopyTo(values[(Count / 2)..]);
    }

    /// <summary>The columns' sum, in a fixed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        var four = _a + _b + (_c + _d);
        return four[0] + four[1] + (four[2] + four[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(Lanes[] block, int row, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block[row]), lane);

    /// <summary>The inner product of each column of one block with the same column of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Dot(Lanes[] x, Lanes[] y)
    {
        Lanes sum = default;
        for (var row = 0; row < x.Length; row++)
            sum += x[row] * y[row];
        var sums = new double[Count];
        Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref sums[0]), sum);
        return sums;
    }

    /// <summary>Σ factors[k]·(row k of a dense matrix whose rows are <paramref name="stride"/> apart).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> factors, ReadOnlySpan<Lanes> rows, int stride, Span<Lanes> result)
    {
        for (var strip = 0; strip < result.Length; strip++)
        {
            Lanes sum = default;
            for (int k = 0, at = strip; k < factors.Length; k++, at += stride)
                sum += factors[k] * rows[at];
            result[strip] = sum;
        }
    }

    /// <summary>The sum of the block's rows at <paramref name="index"/>, each times its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Combine(ReadOnlySpan<int> index, ReadOnlySpan<double> values, Lanes[] block)
    {
        Lanes sum = default;
        for (var entry = 0; entry < index.Length; entry++)
            sum += values[entry] * block[index[entry]];
        return sum;
    }
}

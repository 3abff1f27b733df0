using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>Arithmetic on one number's draws. Every sum has a fixed order, so the hardware changes no digit.</summary>
internal static class DrawMath
{
    public const int Count = 2048, Rows = Count / Lanes.Count;

    public static Lanes[] New() => new Lanes[Rows];

    public static Lanes[][] New(int count) => [.. Enumerable.Range(0, count).Select(_ => New())];

    /// <summary>Standard normals in opposite pairs, laid out as the field's draws are.</summary>
    public static Lanes[] Normals(RandomStream random)
    {
        var draws = New();
        for (var row = 0; row < Rows; row += 2)
        {
            foreach (ref var number in Lanes.Numbers(draws.AsSpan(row, 1)))
                number = random.NextNormal();
            draws[row + 1] = -1 * draws[row];
        }

        return draws;
    }

    /// <summary>sum += factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Lanes[] sum, double factor, Lanes[] x)
    {
        for (var row = 0; row < sum.Length; row++)
            sum[row] += factor * x[row];
    }

    /// <summary>result = factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Lanes[] result, double factor, Lanes[] x)
    {
        for (var row = 0; row < result.Length; row++)
            result[row] = factor * x[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Lanes[] x, Lanes[] by)
    {
        for (var row = 0; row < x.Length; row++)
            x[row] *= by[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(Lanes[] result, Lanes[] x, Lanes[] by)
    {
        for (var row = 0; row < x.Length; row++)
            result[row] = x[row] / by[row];
    }

    /// <summary>Turns logits into prevalences, to 11 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Expit(Span<Lanes> draws)
    {
        // Adding this rounds to a whole number, and leaves that number in the lowest bits.
        var rounder = Vector512.Create(6755399441055744.0);
        Vector512<double> one = Vector512<double>.One, most = Vector512.Create(35.0);
        foreach (ref var x in MemoryMarshal.Cast<Lanes, Vector512<double>>(draws))
        {
            var power = Vector512.MinNative(Vector512.MaxNative(-x, -most), most);
            var twos = power * 1.4426950408889634 + rounder;
            Vector512<double> r = power - (twos - rounder) * 0.6931471805599453, w = r * r;
            var even = one + w * (one / 2 + w * (one / 24 + w * (one / 720 + w * (1.0 / 40320))));
            var odd = one + w * (one / 6 + w * (one / 120 + w * (one / 5040 + w * (1.0 / 362880))));
            x = one / (one + ((even + r * odd).AsInt64() + (twos.AsInt64() << 52)).AsDouble());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(Lanes[] draws)
    {
        Lanes sum = default;
        foreach (var row in draws)
            sum += row;
        return sum.Sum() / Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Mean, double Sd) Moments(Lanes[] draws)
    {
        var mean = Mean(draws);
        Lanes centre = Lanes.All(mean), squares = default;
        foreach (var row in draws)
            squares += (row - centre) * (row - centre);
        return (mean, Math.Sqrt(squares.Sum() / Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ShareAbove(Lanes[] draws, double threshold)
    {
        var (bar, above) = (Vector256.Create(threshold), 0);
        foreach (var four in MemoryMarshal.Cast<Lanes, Vector256<double>>(draws.AsSpan()))
            above += BitOperations.PopCount(Vector256.GreaterThan(four, bar).ExtractMostSignificantBits());
        return (double)above / Count;
    }
}

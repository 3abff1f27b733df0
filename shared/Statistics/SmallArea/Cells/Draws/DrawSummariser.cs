using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>A posterior mean and standard deviation, and an equal-tailed interval.</summary>
internal readonly record struct Figure(double Mean, double Sd, double Lower, double Upper)
{
    public Figure Times(double factor) => new(factor * Mean, factor * Sd, factor * Lower, factor * Upper);
}

/// <summary>Summarises draws without sorting them. An instance is one thread's workspace.</summary>
internal sealed class DrawSummariser(double confidence)
{
    private readonly double[] _tail = new double[DrawMath.Count + 1];

    // The k-th of n draws has, on average, k/(n + 1) of the distribution below it. This rank counts from 0.
    private readonly double _rank = Math.Max((1 - confidence) / 2 * (DrawMath.Count + 1) - 1, 0);
    private readonly double _reach = 0.75 * Distributions.NormalCritical(confidence);

    public Figure Of(Lanes[] draws)
    {
        var (mean, sd) = DrawMath.Moments(draws);
        var numbers = Lanes.Numbers(draws);
        return new Figure(mean, sd, Limit(numbers, 1, mean, sd), -Limit(numbers, -1, -mean, sd));
    }

    /// <summary>Moves the k-th smallest to its place, with none smaller after it. No branch depends on a single value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(Span<double> values, int k)
    {
        while (values.Length > 1)
        {
            var pivot = values[values.Length / 2];
            var below = Partition(values, pivot);
            if (below == 0 && (below = Partition(values, Math.BitIncrement(pivot))) > k) return pivot;
            if (below == 0) return double.NaN;
            values = k < below ? values[..below] : values[below..];
            k -= k < below ? 0 : below;
        }

        return values[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Partition(Span<double> values, double pivot)
    {
        var below = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < pivot ? 1 : 0;
        }

        return below;
    }

    /// <summary>The lower limit of sign·draws. Only the draws beyond a guess at it are searched, if there are enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Limit(ReadOnlySpan<double> draws, double sign, double mean, double sd)
    {
        var (tail, k, kept) = (_tail, (int)_rank, 0);
        for (var guess = 0; kept < k + 2; guess++)
        {
            var bar = guess < 2 ? mean - _reach * sd / (1 + guess) : double.PositiveInfinity;
            kept = 0;
            foreach (var draw in draws)
            {
                var value = sign * draw;
                tail[kept] = value;
                kept += value >= bar ? 0 : 1;
            }
        }

        var upper = Select(tail.AsSpan(0, kept), k + 1);
        var lower = double.NegativeInfinity;
        foreach (var value in tail.AsSpan(0, k + 1))
            lower = double.MaxNative(lower, value);
        return lower + (_rank - k) * (upper - lower);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>
/// Factors a matrix in place, as LDLᵀ. Each supernode is finished in a dense panel, and subtracted from the later columns while
/// it is still in the cache. Pivots may be negative. An instance is one thread's workspace.
/// </summary>
internal sealed class SupernodeElimination
{
    private readonly FactorPattern _pattern;
    private readonly Lanes[] _panel, _product;
    private readonly double[] _multipliers;

    public SupernodeElimination(FactorPattern pattern)
    {
        var widest = pattern.Widest;
        (_pattern, _multipliers) = (pattern, new double[widest]);
        (_panel, _product) = (new Lanes[widest * Lanes.Holding(widest)], new Lanes[Lanes.Holding(widest)]);
    }

    /// <param name="lower">The matrix by the pattern's entries, and then L.</param>
    /// <param name="diagonal">Its diagonal, and then D.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double[] lower, double[] diagonal)
    {
        var (start, nodes) = (_pattern.Start, _pattern.Supernodes);
        for (var node = 0; node + 1 < nodes.Length; node++)
        {
            int first = nodes[node], columns = nodes[node + 1] - first;
            var rows = _pattern.Rows.AsSpan(start[first]..start[first + 1]);
            var strips = Lanes.Holding(rows.Length + 1);
            for (var own = 0; own <= rows.Length; own++)
            {
                var column = own == 0 ? first : rows[own - 1];
                var update = Update(diagonal.AsSpan(first, Math.Min(own, columns)), own, rows.Length + 1);
                diagonal[column] -= update[0];
                var entries = lower.AsSpan(start[column]..start[column + 1]);
                Subtract(entries, _pattern.Rows.AsSpan(start[column], entries.Length), update[1..], rows[own..]);
                if (own >= columns) continue;

                var inverse = 1 / diagonal[column];
                foreach (ref var entry in entries)
                    entry *= inverse;
                entries.CopyTo(Lanes.Numbers(_panel.AsSpan(own * strips, strips))[(own + 1)..]);
            }
        }
    }

    /// <summary>Takes an update from a column's entries. The update's rows are among the column's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<double> entries, ReadOnlySpan<int> rows, Span<double> update, ReadOnlySpan<int> updated)
    {
        // Once the column has no more entries left than the update, they are the update's.
        int entry = 0, next = 0;
        for (; next < update.Length && entries.Length - entry > update.Length - next; entry++)
        {
            if (rows[entry] == updated[next]) entries[entry] -= update[next++];
        }

        for (; next + 4 <= update.Length; entry += 4, next += 4)
            (Vector256.Create<double>(entries[entry..]) - Vector256.Create<double>(update[next..])).CopyTo(entries[entry..]);
        for (; next < update.Length; entry++, next++)
            entries[entry] -= update[next];
    }

    /// <summary>What the finished columns take from the row and column <paramref name="own"/>, from the diagonal on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Update(ReadOnlySpan<double> pivots, int own, int size)
    {
        int strips = Lanes.Holding(size), skipped = own / Lanes.Count;
        var multipliers = _multipliers.AsSpan(0, pivots.Length);
        for (var k = 0; k < pivots.Length; k++)
            multipliers[k] = pivots[k] * Lanes.At(_panel, k * strips + skipped, own % Lanes.Count);
        Lanes.Combine(multipliers, _panel.AsSpan(skipped), strips, _product.AsSpan(skipped..strips));
        return Lanes.Numbers(_product)[own..size];
    }
}

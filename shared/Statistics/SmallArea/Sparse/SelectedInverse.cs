using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>
/// The entries of a matrix's inverse S that lie where its factor has entries, by Takahashi's recursion: from the last column
/// back, S's column is −S·(L's column). A supernode's columns need the same entries of S, so those are gathered once into a
/// dense square. An instance is one thread's workspace.
/// </summary>
internal sealed class SelectedInverse
{
    private readonly SparseFactor _factor;
    private readonly Lanes[] _square, _product;

    public SelectedInverse(SparseFactor factor)
    {
        var widest = factor.Pattern.Widest;
        (_factor, _square, _product) = (factor, new Lanes[widest * Lanes.Holding(widest)], new Lanes[Lanes.Holding(widest)]);
    }

    /// <summary>Fills <paramref name="inverse"/> for the matrix that was last factored.</summary>
    public void Compute(PatternMatrix inverse)
    {
        var (start, nodes) = (_factor.Pattern.Start, _factor.Pattern.Supernodes);
        for (var node = nodes.Length - 2; node >= 0; node--)
        {
            int first = nodes[node], columns = nodes[node + 1] - first, size = 1 + start[first + 1] - start[first];
            var later = _factor.Pattern.Rows.AsSpan(start[first] + columns - 1, size - columns);
            Gather(_factor.Pattern, inverse, later, size, _square, _square);
            for (var own = columns - 1; own >= 0; own--)
                Extend(inverse, first + own, own, size);
        }
    }

    /// <summary>Copies S at these rows and columns to a square's last: its lower triangle, and that mirrored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(
        FactorPattern pattern, PatternMatrix inverse, ReadOnlySpan<int> wanted, int size, Lanes[] into, Lanes[] mirrored)
    {
        var (start, rows, lower) = (pattern.Start, pattern.Rows, inverse.Lower);
        Span<double> square = Lanes.Numbers(into), mirror = Lanes.Numbers(mirrored);
        int stride = Lanes.Holding(size) * Lanes.Count, corner = (size - wanted.Length) * (stride + 1);

        // How far before a column's end each wanted row lies. The next column shares that, if it has the same last rows.
        Span<int> back = stackalloc int[wanted.Length];
        for (var i = 0; i < wanted.Length; i++, corner += stride + 1)
        {
            int entry = start[wanted[i]], end = start[wanted[i] + 1];
            if (i == 0 || back[i] - 1 != end - entry)
            {
                for (var next = i + 1; next < wanted.Length; entry++)
                {
                    back[next] = end - entry;
                    next += rows[entry] == wanted[next] ? 1 : 0;
                }
            }

            var row = square.Slice(corner, wanted.Length - i);
            var places = back.Slice(i, row.Length);
            row[0] = inverse.Diagonal[wanted[i]];
            for (int j = 1, below = corner + stride; j < row.Length; j++, below += stride)
                mirror[below] = row[j] = lower[end - places[j]];
        }
    }

    /// <summary>Finds one column of S, and adds it to the square as row and column <paramref name="own"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(PatternMatrix inverse, int column, int own, int size)
    {
        int from = _factor.Pattern.Start[column], strips = Lanes.Holding(size), stride = strips * Lanes.Count;
        var multipliers = _factor.Lower.Slice(from, size - own - 1);
        var skipped = (own + 1) / Lanes.Count;
        if (!multipliers.IsEmpty)
            Lanes.Combine(multipliers, _square.AsSpan((own + 1) * strips + skipped), strips, _product.AsSpan(skipped..strips));

        var square = Lanes.Numbers(_square);
        var found = Lanes.Numbers(_product).Slice(own + 1, multipliers.Length);
        int corner = own * (stride + 1), below = corner + stride;
        var diagonal = 1 / _factor.Pivots[column];
        for (var k = 0; k < found.Length; k++, below += stride)
        {
            diagonal += multipliers[k] * found[k];
            square[below] = found[k] = -found[k];
        }

        found.CopyTo(square[(corner + 1)..]);
        found.CopyTo(inverse.Lower.AsSpan(from));
        square[corner] = inverse.Diagonal[column] = diagonal;
    }
}

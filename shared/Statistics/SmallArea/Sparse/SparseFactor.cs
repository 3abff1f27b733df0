using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>
/// The factors LDLᵀ of a positive definite matrix, computed again in place for each matrix of one pattern.
/// Any number of threads may solve with it at once.
/// </summary>
internal sealed class SparseFactor(FactorPattern pattern)
{
    private const int Strip = 8;

    // Padded, so that a column's last strip can be read whole.
    private readonly double[] _lower = new double[pattern.Rows.Length + Strip];
    private readonly double[] _pivots = new double[pattern.Size], _column = new double[pattern.Size];
    private readonly double[] _multipliers = new double[pattern.Size], _sums = new double[pattern.Size + Strip];
    private SupernodeElimination? _elimination;

    public double LogDeterminant => Vectors.LogOfProduct(_pivots);

    public FactorPattern Pattern => pattern;

    /// <summary>L below its diagonal, by the pattern's entries.</summary>
    public ReadOnlySpan<double> Lower => _lower;

    /// <summary>D.</summary>
    public ReadOnlySpan<double> Pivots => _pivots;

    /// <summary>Factors a supernode at a time, which is several times as fast where they are wide.</summary>
    public void Factor(PatternMatrix matrix)
    {
        matrix.Lower.CopyTo(_lower, 0);
        matrix.Diagonal.CopyTo(_pivots, 0);
        (_elimination ??= new SupernodeElimination(pattern)).Run(_lower, _pivots);
    }

    /// <summary>Factors matrix + diag(<paramref name="shift"/>), a column at a time, from the supernodes to its left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(SparseMatrix matrix, ReadOnlySpan<double> shift)
    {
        var (start, rows, lower, work) = (pattern.Start, pattern.Rows, _lower, _column);
        var (index, values) = (matrix.Index, matrix.Values);
        for (var column = 0; column < work.Length; column++)
        {
            for (var entry = start[column]; entry < start[column + 1]; entry++)
                work[rows[entry]] = 0;
            // Entries above the diagonal land on rows that are finished with.
            for (int entry = matrix.Start[column], end = matrix.Start[column + 1]; entry < end; entry++)
                work[index[entry]] = values[entry];
            for (int update = pattern.UpdateStart[column], end = pattern.UpdateStart[column + 1]; update < end; update++)
            {
                var from = pattern.Updates[update];
                if (from.Columns > 1)
                {
                    Subtract(from);
                    continue;
                }

                int last = start[from.FirstColumn + 1], first = last - from.Length;
                var multiplier = lower[first] * _pivots[from.FirstColumn];
                for (var entry = first; entry < last; entry++)
                    work[rows[entry]] -= multiplier * lower[entry];
            }

            var pivot = _pivots[column] = work[column] + (shift.IsEmpty ? 0 : shift[column]);
            var inverse = 1 / pivot;
            for (var entry = start[column]; entry < start[column + 1]; entry++)
                lower[entry] = work[rows[entry]] * inverse;
        }
    }

    /// <summary>Replaces each column of the block by the matrix's inverse times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Lanes[] block)
    {
        var (start, rows, lower) = (pattern.Start, pattern.Rows, _lower);
        for (var column = 0; column < block.Length; column++)
        {
            var known = block[column];
            if (known.IsZero) continue;
            for (int entry = start[column], end = start[column + 1]; entry < end; entry++)
            {
                ref var target = ref block[rows[entry]];
                target -= lower[entry] * known;
            }
        }

        for (var column = block.Length - 1; column >= 0; column--)
            block[column] = 1 / _pivots[column] * block[column] - Later(column, block);
    }

    /// <summary>
    /// Turns independent standard normals into draws whose precision is the matrix's first <paramref name="size"/> rows and
    /// columns. The block's later rows must be 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correlate(Lanes[] block, int size)
    {
        for (var column = size - 1; column >= 0; column--)
            block[column] = 1 / Math.Sqrt(_pivots[column]) * block[column] - Later(column, block);
    }

    /// <summary>Solves for four columns, which is all that most models' likelihoods need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Vector256<double>[] block)
    {
        var (start, rows, lower) = (pattern.Start, pattern.Rows, _lower);
        for (var column = 0; column < block.Length; column++)
        {
            var known = block[column];
            for (int entry = start[column], end = start[column + 1]; entry < end; entry++)
                block[rows[entry]] -= lower[entry] * known;
        }

        for (var column = block.Length - 1; column >= 0; column--)
        {
            var sum = 1 / _pivots[column] * block[column];
            for (int entry = start[column + 1] - 1, first = start[column]; entry >= first; entry--)
                sum -= lower[entry] * block[rows[entry]];
            block[column] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Later(int column, Lanes[] block)
    {
        int from = pattern.Start[column], length = pattern.Start[column + 1] - from;
        return Lanes.Combine(pattern.Rows.AsSpan(from, length), _lower.AsSpan(from, length), block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(FactorPattern.Update update)
    {
        var (first, columns, length) = update;
        var ends = pattern.Start.AsSpan(first + 1, columns);
        var multipliers = _multipliers.AsSpan(0, ends.Length);
        for (var k = 0; k < ends.Length; k++)
            multipliers[k] = _lower[ends[k] - length] * _pivots[first + k];

        for (var offset = 0; offset < length; offset += Strip)
        {
            Vector256<double> low = default, high = default;
            for (var k = 0; k < ends.Length; k++)
            {
                ref var strip = ref _lower[ends[k] - length + offset];
                var multiplier = Vector256.Create(multipliers[k]);
                low += multiplier * Vector256.LoadUnsafe(ref strip);
                high += multiplier * Vector256.LoadUnsafe(ref strip, Strip / 2);
            }

            low.StoreUnsafe(ref _sums[offset]);
            high.StoreUnsafe(ref _sums[offset], Strip / 2);
        }

        var rows = pattern.Rows.AsSpan(ends[0] - length, length);
        var sums = _sums.AsSpan(0, rows.Length);
        var work = _column;
        for (var entry = 0; entry < rows.Length; entry++)
            work[rows[entry]] -= sums[entry];
    }
}

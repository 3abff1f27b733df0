using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>A square matrix by rows: row i holds the entries from <c>Start[i]</c> up to <c>Start[i + 1]</c>.</summary>
internal sealed record SparseMatrix(int[] Start, int[] Index, double[] Values)
{
    public int Size => Start.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Vector256<double>[] block, Vector256<double>[] result)
    {
        var (start, index, values) = (Start, Index, Values);
        for (var row = 0; row < result.Length; row++)
        {
            Vector256<double> sum = default;
            for (var entry = start[row]; entry < start[row + 1]; entry++)
                sum += values[entry] * block[index[entry]];
            result[row] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Lanes[] block, Lanes[] result)
    {
        for (var row = 0; row < result.Length; row++)
        {
            int from = Start[row], length = Start[row + 1] - from;
            result[row] = Lanes.Combine(Index.AsSpan(from, length), Values.AsSpan(from, length), block);
        }
    }

    public SparseMatrix Transpose()
    {
        var start = new int[Start.Length];
        foreach (var column in Index)
            start[column + 1]++;
        for (var row = 0; row < Size; row++)
            start[row + 1] += start[row];

        var (next, index, values) = (start[..^1], new int[Index.Length], new double[Index.Length]);
        for (var row = 0; row < Size; row++)
        {
            for (var entry = Start[row]; entry < Start[row + 1]; entry++)
            {
                var place = next[Index[entry]]++;
                (index[place], values[place]) = (row, Values[entry]);
            }
        }

        return new SparseMatrix(start, index, values);
    }

    /// <summary>
    /// The same matrix with row and column <c>order[i]</c> moved to i; <paramref name="place"/> is the inverse.
    /// </summary>
    public SparseMatrix Reorder(int[] order, int[] place)
    {
        var (start, index, values) = (new int[Start.Length], new int[Index.Length], new double[Index.Length]);
        for (int row = 0, next = 0; row < Size; start[++row] = next)
        {
            for (var entry = Start[order[row]]; entry < Start[order[row] + 1]; entry++, next++)
                (index[next], values[next]) = (place[Index[entry]], Values[entry]);
        }

        return new SparseMatrix(start, index, values);
    }
}

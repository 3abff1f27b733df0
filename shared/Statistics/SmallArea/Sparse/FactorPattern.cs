using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>
/// Where the factor L of a symmetric matrix has entries. It is found once, and serves every matrix of that shape.
/// </summary>
internal sealed class FactorPattern
{
    /// <summary>160 MB for each factor; a square grid of 100,000 areas needs about half as many.</summary>
    public const int MostEntries = 20_000_000;

    /// <summary>
    /// Adjacent columns that end in the same <paramref name="Length"/> rows, and so update a later column together.
    /// </summary>
    public readonly record struct Update(int FirstColumn, int Columns, int Length);

    public FactorPattern(SparseMatrix symmetric)
    {
        Start = new int[symmetric.Size + 1];
        Rows = FindRows(symmetric);
        Supernodes = [.. Enumerable.Range(0, Size).Where(column => column == 0 || !ContinuesSupernode(column)), Size];
        UpdateStart = new int[Start.Length];
        Updates = FindUpdates();
    }

    public int Size => Start.Length - 1;

    /// <summary>
    /// Column j's entries below the diagonal run from <c>Start[j]</c> up to <c>Start[j + 1]</c>, by rising row.
    /// </summary>
    public int[] Start { get; }

    public int[] Rows { get; }

    /// <summary>The same for the updates that column j receives.</summary>
    public int[] UpdateStart { get; }

    public Update[] Updates { get; }

    /// <summary>The first column of each run of columns that share their later rows, and then the size.</summary>
    public int[] Supernodes { get; }

    /// <summary>The most entries of any column, with its diagonal.</summary>
    public int Widest => 1 + Enumerable.Range(0, Size).Max(column => Start[column + 1] - Start[column]);

    /// <summary>The number of the entry at a row and a column; for the diagonal, the column's complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(int row, int column)
    {
        if (row == column) return ~column;
        if (row < column) (row, column) = (column, row);
        var offset = Rows.AsSpan(Start[column]..Start[column + 1]).BinarySearch(row);
        return offset >= 0 ? Start[column] + offset : throw new ArgumentException($"There is no entry at {row}, {column}.");
    }

    public static EstimationException TooDense() => new(
        "The areas have too many links for a spatial model. Link each area to its near neighbours only, "
        + "or use independent effects.");

    /// <summary>A column has the matrix's own rows, and those of its children: the columns whose first row it is.</summary>
    private int[] FindRows(SparseMatrix matrix)
    {
        List<int> rows = new(4 * matrix.Index.Length);
        // These hold a column's number plus 1, so that 0 is none.
        int[] seenIn = new int[Size], lastChild = new int[Size], sibling = new int[Size];
        for (var column = 0; column < Size; column++)
        {
            for (var entry = matrix.Start[column]; entry < matrix.Start[column + 1]; entry++)
                Add(matrix.Index[entry], column);
            for (var child = lastChild[column]; child > 0; child = sibling[child - 1])
            {
                for (var entry = Start[child - 1]; entry < Start[child]; entry++)
                    Add(rows[entry], column);
            }

            if (rows.Count > MostEntries) throw TooDense();
            Start[column + 1] = rows.Count;
            var own = CollectionsMarshal.AsSpan(rows)[Start[column]..];
            own.Sort();
            if (!own.IsEmpty)
                (sibling[column], lastChild[own[0]]) = (lastChild[own[0]], column + 1);
        }

        return [.. rows];

        void Add(int row, int column)
        {
            if (row <= column || seenIn[row] > column) return;
            seenIn[row] = column + 1;
            rows.Add(row);
        }
    }

    private Update[] FindUpdates()
    {
        foreach (var column in Supernodes.AsSpan(..^1))
        {
            for (var entry = Start[column]; entry < Start[column + 1]; entry++)
                UpdateStart[Rows[entry] + 1]++;
        }

        for (var column = 0; column < Size; column++)
            UpdateStart[column + 1] += UpdateStart[column];

        var (next, updates) = (UpdateStart[..^1], new Update[UpdateStart[^1]]);
        for (var node = 0; node + 1 < Supernodes.Length; node++)
        {
            int first = Supernodes[node], end = Supernodes[node + 1];
            for (var entry = Start[first]; entry < Start[first + 1]; entry++)
                updates[next[Rows[entry]]++] = new Update(first, Math.Min(end, Rows[entry]) - first, Start[first + 1] - entry);
        }

        return updates;
    }

    /// <summary>Whether the column before has this one's rows, and this one's diagonal, and no more.</summary>
    private bool ContinuesSupernode(int column) =>
        Start[column] - Start[column - 1] == Start[column + 1] - Start[column] + 1 && Rows[Start[column - 1]] == column;
}

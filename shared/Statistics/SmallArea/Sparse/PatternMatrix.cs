using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.SmallArea.Sparse;

/// <summary>A symmetric matrix, held only where its factor has entries.</summary>
internal sealed class PatternMatrix(FactorPattern pattern)
{
    public double[] Diagonal { get; } = new double[pattern.Size];

    /// <summary>By the pattern's entries.</summary>
    public double[] Lower { get; } = new double[pattern.Rows.Length];

    /// <param name="entry">From <see cref="FactorPattern.Find"/>.</param>
    public ref double this[int entry]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref entry < 0 ? ref Diagonal[~entry] : ref Lower[entry];
    }

    public ref double this[int row, int column] => ref this[pattern.Find(row, column)];

    public void Clear()
    {
        Array.Clear(Diagonal);
        Array.Clear(Lower);
    }
}

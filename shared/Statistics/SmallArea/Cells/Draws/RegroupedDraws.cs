using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>Counts on another grid, whose areas are some of theirs and whose cells are sums of theirs.</summary>
/// <param name="areas">By area of <paramref name="grid"/>: its number among the counts'.</param>
/// <param name="members">By a cell's number within its area: the counts' cells that it holds, numbered likewise.</param>
internal sealed class RegroupedDraws(ICellDraws counts, CellGrid grid, int[] areas, int[][] members) : ICellDraws
{
    private readonly DrawBuffers _buffers = new(counts.Grid.Parts);

    public CellGrid Grid => grid;

    public void Fill(int area, Lanes[][] parts)
    {
        var source = _buffers.Rent();
        counts.Fill(areas[area], source);
        for (var part = 0; part < parts.Length; part++)
        {
            Array.Clear(parts[part]);
            foreach (var member in members[part])
                DrawMath.Add(parts[part], 1, source[member]);
        }

        _buffers.Return(source);
    }
}

using System.Collections.Concurrent;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>
/// Joint draws of a number in every cell. They are made an area at a time, as often as asked and the same each time, so that
/// all the cells' draws are never in memory together. Any number of threads may ask at once.
/// </summary>
internal interface ICellDraws
{
    CellGrid Grid { get; }

    /// <summary>Fills one array of draws for each of an area's cells.</summary>
    void Fill(int area, Lanes[][] parts);
}

/// <summary>
/// Arrays for an area's draws, lent out and taken back, since each is far too large to allocate for every area.
/// </summary>
internal sealed class DrawBuffers(int parts)
{
    private readonly ConcurrentStack<Lanes[][]> _free = [];

    public Lanes[][] Rent() => _free.TryPop(out var buffer) ? buffer : DrawMath.New(parts);

    public void Return(Lanes[][] buffer) => _free.Push(buffer);
}

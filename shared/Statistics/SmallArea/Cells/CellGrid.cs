namespace HivPipeline.Statistics.SmallArea.Cells;

/// <summary>A column of groups, such as sex or age.</summary>
/// <param name="IsOrdered">Whether neighbouring levels are alike.</param>
internal sealed record CellColumn(string Name, int Levels, bool IsOrdered);

/// <summary>
/// Every area × period × group. A group is a level of each column. Cells are numbered in that order, with the last column
/// changing fastest; a cell's number within its area is its <i>part</i>.
/// </summary>
/// <param name="Periods">Rising years.</param>
internal sealed record CellGrid(int Areas, IReadOnlyList<CellColumn> Columns, IReadOnlyList<double> Periods)
{
    public const int MostCells = 500_000;

    public int Groups { get; } = Columns.Aggregate(1, (product, column) => product * column.Levels);

    public int Parts => Periods.Count * Groups;

    public int Cells => Areas * Parts;

    public int Cell(int area, int period, int group) => (area * Periods.Count + period) * Groups + group;

    public int LevelOf(int group, int column)
    {
        for (var later = Columns.Count - 1; later > column; later--)
            group /= Columns[later].Levels;
        return group % Columns[column].Levels;
    }

    /// <summary>The groups that have one of the given levels in every column, rising.</summary>
    public int[] GroupsWith(IReadOnlyList<int[]> levels)
    {
        int[] groups = [0];
        foreach (var (column, chosen) in Columns.Zip(levels))
            groups = [.. groups.SelectMany(group => chosen.Select(level => group * column.Levels + level))];
        return groups;
    }
}

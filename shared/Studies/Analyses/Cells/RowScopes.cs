using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>
/// The groups that each row of a table covers. A table without one of the <c>by</c> columns covers all its levels.
/// </summary>
internal sealed class RowScopes
{
    private readonly CellLayout layout;
    private readonly SourceRows rows;
    private readonly string data;
    private readonly (CellAxis Axis, Column? Column, int[]?[] LevelsByCode)[] columns;
    private readonly Dictionary<long, int> known = [];
    private readonly Dictionary<double, int[]> rowOfCell = [];

    /// <param name="data">The file that the model's groups come from.</param>
    public RowScopes(CellLayout layout, SourceRows rows, string data)
    {
        (this.layout, this.rows, this.data) = (layout, rows, data);
        columns = [.. layout.By.Select(axis =>
        {
            var column = rows.Table.Has(axis.Name) ? rows.Table.Find(axis.Name, "by", rows.Problems) : null;
            int[]? Covered(Cell cell) =>
                CellLayout.LevelsOf(axis.Levels, cell.Name) ?? CellLayout.LevelsOf(axis.Levels, cell.Text);
            return (axis, column, column?.Values.Select(Covered).ToArray() ?? [CellLayout.LevelsOf(axis.Levels, "all")]);
        })];
    }

    /// <summary>The different sets of groups that rows have covered.</summary>
    public List<int[]> Sets { get; } = [];

    /// <summary>Whether a row is about a band that shares nobody with the model's groups.</summary>
    public bool IsOutside(int row) => columns.Any(each => each.Column is { } column && Band.Parse(column[row].Name) is { } band
        && each.Axis.Levels.All(level => Band.Parse(level)?.Meets(band) == false));

    /// <summary>Which of <see cref="Sets"/> a row covers; -1 after a problem.</summary>
    public int SetOf(int row)
    {
        long key = 0;
        foreach (var (axis, column, levels) in columns)
        {
            var code = column?.Codes[row] ?? 0;
            key = key * levels.Length + code;
            if (levels[code] is not null) continue;
            var (message, remedy) = column![row].IsMissing
                ? ("There is no value.", "Name the group, or write all for every group together.")
                : CellAxes.Misfit(axis, column[row].Name, data);
            rows.Problems.Add(column.ProblemAt(row, message, remedy));
            return -1;
        }

        if (known.TryAdd(key, Sets.Count))
            Sets.Add(layout.GroupsWith([.. columns.Select(each => each.LevelsByCode[each.Column?.Codes[row] ?? 0]!)]));
        return known[key];
    }

    /// <summary>Takes a row's cells, and refuses it if an earlier row has one of them.</summary>
    /// <param name="at">The column to point at.</param>
    public void Claim(int row, int[] areas, double period, int set, Column at, string remedy)
    {
        if (!rowOfCell.TryGetValue(period, out var owners))
            rowOfCell[period] = owners = new int[layout.Places[0].Areas.Length * layout.Groups];
        foreach (var area in areas)
        {
            foreach (var group in Sets[set])
            {
                ref var owner = ref owners[area * layout.Groups + group];
                if (owner > 0)
                {
                    rows.Problems.Add(at.ProblemAt(
                        row, $"This row and {rows.Table.RowName(owner - 1, row)} cover some of the same people.", remedy));
                    return;
                }

                owner = row + 1;
            }
        }
    }
}

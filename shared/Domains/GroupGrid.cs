using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Domains;

/// <summary>Every combination of the <c>by</c> columns' levels and margins, and the rows in each.</summary>
internal sealed class GroupGrid
{
    private readonly GroupColumn[] by;

    public GroupGrid(IEnumerable<GroupColumn> columns)
    {
        by = [.. columns];
        IEnumerable<(string, string)[]> combinations = [[]];
        foreach (var column in by)
        {
            string[] levels = [Level.All, .. column.Labels.Names];
            combinations = combinations.SelectMany(_ => levels, (head, level) => head.Append((column.Name, level)).ToArray());
        }

        All = [.. combinations.Select(levels => new Groups(levels))];
    }

    /// <summary>Everyone comes first, and the last column changes fastest.</summary>
    public IReadOnlyList<Groups> All { get; }

    /// <summary>The number of ways to split the rows: each column is either split by or summed over.</summary>
    public int Splits => 1 << by.Length;

    /// <summary>The split that a combination belongs to. The combinations of one split share no row.</summary>
    public int SplitOf(int combination) =>
        All[combination].Levels.Select((each, column) => each.Level == Level.All ? 0 : 1 << column).Sum();

    /// <summary>A row's place in <see cref="All"/>; -1 if it has no level of a column that is split by.</summary>
    public int CombinationOf(int row, int split)
    {
        var combination = 0;
        for (var column = 0; column < by.Length; column++)
        {
            var labels = by[column].Labels;
            combination *= labels.Names.Length + 1;
            if ((split & (1 << column)) == 0) continue;
            if (labels.Index[row] < 0) return -1;
            combination += labels.Index[row] + 1;
        }

        return combination;
    }

    /// <summary>By row, whether it is in a combination and in an indicator's <see cref="Indicator.Among"/>.</summary>
    public bool[] Members(int combination, Indicator indicator)
    {
        var split = SplitOf(combination);
        return [.. indicator.Outcome.Select((_, row) => indicator.Among?[row] != 0 && CombinationOf(row, split) == combination)];
    }
}

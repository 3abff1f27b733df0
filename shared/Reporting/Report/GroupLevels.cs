using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Report;

/// <summary>A <c>by</c> column and its levels, without <c>all</c>.</summary>
internal sealed record GroupLevels(string Column, IReadOnlyList<string> Levels)
{
    /// <summary>In the reader's words.</summary>
    public string Name => GroupWords.Column(Column);

    /// <summary>In the order of <c>by</c>. The levels' order is that of the margins, which are the last to be withheld.</summary>
    public static List<GroupLevels> In(IEnumerable<Domain> domains)
    {
        var groups = domains.Select(domain => domain.Groups).Where(each => !each.IsEveryone).Distinct()
            .OrderBy(each => each.Chosen.Count()).ToList();
        var levels = groups.SelectMany(each => each.Chosen).Distinct().ToLookup(each => each.Column, each => each.Level);
        return
        [
            .. groups.FirstOrDefault().Levels.Where(each => levels.Contains(each.Column))
                .Select(each => new GroupLevels(each.Column, [.. levels[each.Column]])),
        ];
    }

    /// <summary>With every margin. Everyone comes first, and the last column changes fastest.</summary>
    public static IEnumerable<Groups> Combinations(IEnumerable<GroupLevels> by) => by.Aggregate(
        (IEnumerable<(string, string)[]>)[[]],
        (heads, column) => heads.SelectMany(
            _ => column.Levels.Prepend(Level.All), (head, level) => head.Append((column.Column, level)).ToArray()),
        all => all.Select(levels => new Groups(levels)));
}

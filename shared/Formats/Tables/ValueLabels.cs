namespace HivPipeline.Formats.Tables;

/// <summary>Compares a variable's labels in several files: 1 may be the north in one and the south in the next.</summary>
internal static class ValueLabels
{
    /// <summary>A value of one of the columns.</summary>
    internal sealed record Use(Column Column, Cell Cell);

    /// <summary>The first label that has one code in one column and only others in another; null if there is none.</summary>
    public static (Use First, Use Second)? Clash(IReadOnlyList<Column> columns) =>
        Differing(columns, cell => cell.Name, cell => cell.Text);

    /// <summary>The first code whose labels are not the same words; null if there is none.</summary>
    public static (Use First, Use Second)? Relabelled(IReadOnlyList<Column> columns) =>
        Differing(columns, cell => cell.Label is null ? null : cell.Text, cell => Spelling.Letters(cell.Name));

    private static (Use, Use)? Differing(IReadOnlyList<Column> columns, Func<Cell, string?> sameIn, Func<Cell, string> differsIn)
    {
        if (!columns.Any(column => column.Values.Any(cell => cell.Label is not null))) return null;
        var uses = columns.SelectMany(column => column.Values.Zip(column.Counts())
            .Where(each => each.Second > 0 && !each.First.IsMissing && sameIn(each.First) is not null)
            .Select(each => new Use(column, each.First)));
        foreach (var same in uses.GroupBy(use => HeaderFinder.Key(sameIn(use.Cell)!)))
        {
            var first = same.First();
            var known = same.Where(use => use.Column == first.Column).Select(use => Spelling.Key(differsIn(use.Cell))).ToList();
            var other = same.GroupBy(use => use.Column)
                .FirstOrDefault(own => !own.Any(use => known.Contains(Spelling.Key(differsIn(use.Cell)))));
            if (other is not null) return (first, other.First());
        }
        return null;
    }
}

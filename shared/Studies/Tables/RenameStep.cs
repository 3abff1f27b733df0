using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary><c>rename</c>. All happen at once, so two names can be swapped, and a whole name wins over a pattern.</summary>
internal sealed class RenameStep(List<(string Old, string New)> renames) : ITableStep
{
    public static IEnumerable<ITableStep> Read(Keys keys)
    {
        List<(string, string)> renames = [];
        foreach (var entry in keys.Entries("rename"))
        {
            if (entry.Value is not ScalarNode { Text: [_, ..] name })
                keys.Refuse(entry, $"{Spelling.Quote(entry.Key)} has no new name.", "Write it as {old: new}.");
            else if (name.Count('*') > 0 && (name.Count('*'), entry.Key.Count('*')) != (1, 1))
                keys.Refuse(entry, "A pattern needs one * in the old name and one in the new.", "Write it as {\"mv*\": \"v*\"}.");
            else
                renames.Add((Spelling.Clean(entry.Key), Spelling.Clean(name)));
        }
        return renames.Count == 0 ? [] : [new RenameStep(renames)];
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) =>
    [
        .. after.Select(name =>
            renames.Select(each => Swap(name, each.New, each.Old)).FirstOrDefault(old => old is not null) ?? name),
        .. renames.Where(each => !each.New.Contains('*')).Select(each => each.Old),
    ];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        var renamed = new string?[table.Names.Count];
        foreach (var (old, name) in renames.OrderBy(each => each.New.Contains('*')))
        {
            if (!name.Contains('*'))
            {
                if (table.Locate(old, "rename", making.Problems) is { } only) renamed[only] = name;
                continue;
            }
            string?[] swapped = [.. table.Names.Select(own => own == "" ? null : Swap(own, old, name))];
            if (!swapped.OfType<string>().Any()) making.Problems.Add(NamePattern.NoneFits(table, old, "rename"));
            for (var place = 0; place < renamed.Length; place++)
                renamed[place] ??= swapped[place];
        }
        string[] names = [.. renamed.Zip(table.Names, (name, own) => name ?? own)];
        return making.Account(
            "rename", string.Join(", ", renames.Select(each => $"{each.Old} → {each.New}")), table.RowCount,
            table.WithColumns(names, places => places.Zip(table.ColumnsAt(places), (at, column) => column.Renamed(names[at]))));
    }

    /// <summary>Null if the name does not fit <paramref name="from"/>.</summary>
    private static string? Swap(string name, string from, string to)
    {
        if (from.Split('*') is not [var start, var end] || !to.Contains('*'))
            return name.Equals(from, StringComparison.OrdinalIgnoreCase) ? to : null;
        return name.Length >= start.Length + end.Length && name.StartsWith(start, StringComparison.OrdinalIgnoreCase)
            && name.EndsWith(end, StringComparison.OrdinalIgnoreCase)
                ? to.Replace("*", name[start.Length..^end.Length], StringComparison.Ordinal)
                : null;
    }
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>One item of <c>join</c>: puts another table's columns beside each row.</summary>
internal sealed class JoinStep(TableSource source, IReadOnlyList<(string Left, string Right)> on) : ITableStep
{
    public IEnumerable<TableSource> Sources => [source];

    public static IEnumerable<ITableStep> Read(Keys table) =>
        from keys in table.Sections("join", TableKeys.Join)
        from source in TableSource.Of(keys, "table")
        select new JoinStep(source, Pairs(keys, "match"));

    /// <summary>The matching columns, from a list or from {ours: theirs}. A list that is empty is refused.</summary>
    public static List<(string Left, string Right)> Pairs(Keys keys, string key)
    {
        List<(string, string)> pairs = keys.Node(key) is MapNode map
            ? [.. map.Entries.Select(pair => (pair.Key, Keys.TextsOf(pair.Value) is [var right] ? right : pair.Key))]
            : [.. keys.Given(key).Select(name => (name, name))];
        if (pairs.Count == 0 && keys.Has(key))
            keys.Refuse(key, $"`{key}` names no column.", "Name the columns that match the rows of the two tables.");
        return pairs;
    }

    public static string Describe(IEnumerable<(string Left, string Right)> on) =>
        string.Join(", ", on.Select(pair => pair.Left == pair.Right ? pair.Left : $"{pair.Left} = {pair.Right}"));

    public IEnumerable<string> Needs(IEnumerable<string> after) => [.. on.Select(pair => pair.Left), .. after];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        if (making.Read(source, [.. on.Select(pair => pair.Right), .. wanted]) is not { } right
            || TableJoin.Left(table, right, on, making.Problems, "match", sharedMatches: true) is not { } join)
            return null;
        return making.Account(
            "join", $"{right.File} on {Describe(on)}", table.RowCount, join.Table,
            new RowCount($"matched", join.Matched),
            new RowCount($"without a match, kept with empty values", join.UnmatchedLeft),
            new RowCount($"with the same match as an earlier row", join.Matched - (right.RowCount - join.UnmatchedRight)),
            new RowCount($"of {right.File} not used", join.UnmatchedRight));
    }
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies.Analyses;

/// <summary>Applies <c>where</c> and <c>among</c>.</summary>
internal static class RowFilter
{
    public static IEnumerable<string> Columns(StudyNode? filter) => Entries(filter).Select(condition => condition.Key);

    /// <summary>Sets aside the rows that fail the filter under a key.</summary>
    /// <returns>Its conditions, or null after a problem.</returns>
    public static IReadOnlyList<Condition>? Apply(SourceRows rows, Keys keys, string key)
    {
        var entries = Entries(keys.Node(key));
        var before = rows.Problems.Count;
        // Ranges go last, so that only rows which pass the other conditions have to hold numbers.
        foreach (var entry in entries.OrderBy(entry => new ValueSet(Keys.TextsOf(entry.Value)).HasRanges))
        {
            if (rows.Kept.Length > 0) Apply(entry, rows, keys, key);
        }

        if (rows.Problems.Count > before || keys.Refused.Contains(key)) return null;
        if (entries.Count > 0)
            keys.Settings[key] = Condition.Text(entries.Select(entry => new Condition(entry.Key, Keys.TextsOf(entry.Value))));
        return [.. entries.Select(entry => Describe(entry, rows.Table.Find(entry.Key, key, rows.Problems)))];
    }

    private static IReadOnlyList<MapEntry> Entries(StudyNode? filter) => (filter as MapNode)?.Entries ?? [];

    /// <summary>With values as the file names them, since a reader cannot tell who <c>hv104: 2</c> are.</summary>
    private static Condition Describe(MapEntry entry, Column? column)
    {
        string Named(string typed) => new ValueSet([typed]).HasRanges ? typed
            : column?.Values.Where(cell => cell.Matches(typed)).Select(cell => cell.Name).FirstOrDefault() ?? typed;
        return new Condition(column?.Name ?? entry.Key, [.. Keys.TextsOf(entry.Value).Select(Named)]);
    }

    private static void Apply(MapEntry condition, SourceRows rows, Keys keys, string key)
    {
        if (ValueSet.Of(condition, keys) is not { } values
            || rows.Table.Find(condition.Key, key, rows.Problems) is not { } column)
            return;
        var passes = values.Holds(column, rows.Kept, rows.Problems);
        bool[] empty = [.. column.Values.Select((cell, code) => cell.IsMissing && !passes[code])];
        rows.SetAside($"no value of {column.Name} for {key}", row => empty[column.Codes[row]]);
        rows.SetAside($"outside {key}", row => !passes[column.Codes[row]]);
        values.Review(column, rows.Kept.Length > 0, condition, keys, key, rows.Problems);
    }
}

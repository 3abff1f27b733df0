using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies;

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
        foreach (var entry in entries.OrderBy(entry => Keys.TextsOf(entry.Value).Any(text => RangeOf(text) is not null)))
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
        string Named(string typed) => RangeOf(typed) is not null ? typed
            : column?.Values.Where(cell => cell.Matches(typed)).Select(cell => cell.Name).FirstOrDefault() ?? typed;
        return new Condition(column?.Name ?? entry.Key, [.. Keys.TextsOf(entry.Value).Select(Named)]);
    }

    private static void Apply(MapEntry condition, SourceRows rows, Keys keys, string key)
    {
        var typed = Keys.TextsOf(condition.Value);
        if (typed.Count == 0 || (condition.Value is ListNode list && list.Items.Count != typed.Count))
        {
            keys.Refuse(
                condition,
                "This condition has no plain value.",
                "Give a value, a list such as [1, 2], or a range such as 15..49.");
            return;
        }
        if (rows.Table.Find(condition.Key, key, rows.Problems) is not { } column) return;

        var values = typed.Where(text => RangeOf(text) is null).ToList();
        var ranges = typed.Select(RangeOf).OfType<(double From, double To)>().ToList();
        var passes = column.Matching(values);
        if (ranges.Count > 0)
        {
            var numbers = column.Numbers(rows.Kept, rows.Problems, missing: values);
            for (var i = 0; i < numbers.Length; i++)
                passes[column.Codes[rows.Kept[i]]] |= Within(ranges, numbers[i]);
        }

        bool[] empty = [.. column.Values.Select((cell, code) => cell.IsMissing && !passes[code])];
        rows.SetAside($"no value of {column.Name} for {key}", row => empty[column.Codes[row]]);
        rows.SetAside($"outside {key}", row => !passes[column.Codes[row]]);

        var absent = values.Where(value => !column.Values.Any(cell => cell.Matches(value))).ToList();
        var nearest = absent.Count > 0 ? Spelling.Suggest(absent[0], column.Values.Select(cell => cell.Name)) : "";
        if (rows.Kept.Length == 0)
            keys.Refuse(
                condition,
                $"No row of {column.File} is left once {column.Name} must be {Spelling.List(typed)}.{nearest}",
                $"Correct `{key}`.");
        else if (absent.Count > 0)
            rows.Problems.Warn(Warning.Safe(
                "filter-value-absent",
                $"`{key}` asks for {Spelling.List(absent)} in {column.Name}, which no row has.",
                $"Check its spelling."));
    }

    private static bool Within(List<(double From, double To)> ranges, double number)
    {
        foreach (var (from, to) in ranges)
        {
            if (number >= from && number <= to) return true;
        }
        return false;
    }

    private static (double From, double To)? RangeOf(string text) => Condition.RangeOf(text, StudyKey.ParseNumber);
}

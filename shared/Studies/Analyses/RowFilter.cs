using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Studies.Analyses;

/// <summary>Applies <c>where</c>.</summary>
internal static class RowFilter
{
    public static IEnumerable<string> Columns(Keys keys) => Conditions(keys).Select(condition => condition.Key);

    /// <returns>False after a problem: checking rows that the user meant to leave out would only mislead.</returns>
    public static bool Apply(SourceRows rows)
    {
        var conditions = Conditions(rows.Keys);
        var before = rows.Problems.Count;

        // Ranges go last, so that only rows which pass the other conditions have to hold numbers.
        foreach (var condition in conditions.OrderBy(condition =>
            Keys.TextsOf(condition.Value).Any(text => RangeOf(text) is not null)))
        {
            if (rows.Kept.Length > 0) Apply(condition, rows);
        }
        if (conditions.Count > 0)
        {
            rows.Keys.Settings["where"] =
                string.Join("; ", conditions.Select(each => $"{each.Key}: {string.Join(", ", Keys.TextsOf(each.Value))}"));
        }
        return rows.Problems.Count == before && !rows.Keys.Refused.Contains("where");
    }

    private static IReadOnlyList<MapEntry> Conditions(Keys keys) => (keys.Node("where") as MapNode)?.Entries ?? [];

    private static void Apply(MapEntry condition, SourceRows rows)
    {
        var typed = Keys.TextsOf(condition.Value);
        if (typed.Count == 0 || (condition.Value is ListNode list && list.Items.Count != typed.Count))
        {
            rows.Keys.Refuse(
                condition,
                "This condition has no plain value.",
                "Give a value, a list such as [1, 2], or a range such as 15..49.");
            return;
        }
        if (rows.Table.Find(condition.Key, "where", rows.Problems) is not { } column) return;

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
        rows.LeaveOut($"no value of {column.Name} for where", row => empty[column.Codes[row]]);
        rows.LeaveOut("outside where", row => !passes[column.Codes[row]]);

        var absent = values.Where(value => !column.Values.Any(cell => cell.Matches(value))).ToList();
        var nearest = absent.Count > 0 ? Spelling.Suggest(absent[0], column.Values.Select(cell => cell.Name)) : "";
        if (rows.Kept.Length == 0)
            rows.Keys.Refuse(
                condition,
                $"No row of {column.File} is left once {column.Name} must be {Spelling.List(typed)}.{nearest}",
                "Correct `where`.");
        else if (absent.Count > 0)
            rows.Problems.Warn(Warning.Safe(
                "filter-value-absent",
                $"`where` asks for {Spelling.List(absent)} in {column.Name}, which no row has.",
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

    /// <summary>15..49, both ends included. Either end may be left open.</summary>
    private static (double From, double To)? RangeOf(string text)
    {
        if (text.Split("..", StringSplitOptions.TrimEntries) is not [var low, var high] || low + high == "") return null;
        var from = low == "" ? double.NegativeInfinity : StudyKey.ParseNumber(low);
        var to = high == "" ? double.PositiveInfinity : StudyKey.ParseNumber(high);
        return from is null || to is null ? null : (from.Value, to.Value);
    }
}

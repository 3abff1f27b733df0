using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary>Values as <c>where</c> takes them: one, a list, or ranges such as 15..49.</summary>
internal sealed class ValueSet(IReadOnlyList<string> typed)
{
    private readonly (double From, double To)[] ranges = [.. typed.Select(RangeOf).OfType<(double, double)>()];

    /// <summary>Those that are no range.</summary>
    public IReadOnlyList<string> Plain { get; } = [.. typed.Where(text => RangeOf(text) is null)];

    public bool HasRanges => ranges.Length > 0;

    /// <summary>Null after a problem.</summary>
    public static ValueSet? Of(MapEntry entry, Keys keys)
    {
        var typed = Keys.TextsOf(entry.Value);
        if (typed.Count > 0 && (entry.Value is not ListNode list || list.Items.Count == typed.Count)) return new ValueSet(typed);
        keys.Refuse(
            entry, "This condition has no plain value.", "Give a value, a list such as [1, 2], or a range such as 15..49.");
        return null;
    }

    /// <summary>By code, whether a value is in the set. With ranges, each row must hold a number or a listed value.</summary>
    /// <param name="words">More values that need be no number.</param>
    public bool[] Holds(Column column, int[] rows, Problems problems, IEnumerable<string>? words = null)
    {
        var holds = column.Matching(Plain);
        if (!HasRanges) return holds;

        // Text such as 95+ is excused by being listed. A listed number may lie in a range too.
        List<string> excused = [.. Plain, .. words?.Where(word => StudyKey.ParseNumber(word) is null) ?? []];
        var numbers = column.Numbers(rows, problems, missing: excused);
        // An age of 50.. takes in 98 for "don't know".
        NoValueCodes.WarnOfHeaps(column, rows, numbers, problems, code => ranges.Any(range =>
            code >= range.From && code <= range.To && double.IsInfinity(range.To - range.From)));
        for (var i = 0; i < numbers.Length; i++)
        {
            foreach (var (from, to) in ranges)
                holds[column.Codes[rows[i]]] |= numbers[i] >= from && numbers[i] <= to;
        }
        return holds;
    }

    /// <summary>Refuses a condition that leaves no row, and warns of a value that no row has.</summary>
    /// <returns><paramref name="anyLeft"/>.</returns>
    public bool Review(Column column, bool anyLeft, MapEntry condition, Keys keys, string key, Problems problems)
    {
        var absent = Plain.Where(value => !column.Values.Any(cell => cell.Matches(value))).ToList();
        var nearest = absent.Count > 0 ? Spelling.Suggest(absent[0], column.Values.Select(cell => cell.Name)) : "";
        if (!anyLeft)
            keys.Refuse(
                condition,
                $"No row of {column.File} is left once {column.Name} must be {Spelling.List(typed)}.{nearest}",
                $"Correct `{key}`.");
        else if (absent.Count > 0)
            problems.Warn(Warning.Safe(
                "filter-value-absent",
                $"`{key}` asks for {Spelling.List(absent)} in {column.Name}, which no row has.",
                $"Check its spelling."));
        return anyLeft;
    }

    public override string ToString() => string.Join(", ", typed);

    private static (double From, double To)? RangeOf(string text) => Condition.RangeOf(text, StudyKey.ParseNumber);
}

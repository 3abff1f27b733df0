using System.Globalization;

namespace HivPipeline.Contracts.Studies;

/// <summary>One entry of <c>where</c> or <c>among</c>: a column has any of the values.</summary>
/// <param name="Values">Each a value, by its label where it has one, or a range such as 15..49.</param>
internal sealed record Condition(string Column, IReadOnlyList<string> Values)
{
    private static readonly string[] TimeColumns =
        ["year", "round", "wave", "period", "survey", "surveyid", "surveyyear", "année", "annee", "ano", "vague", "ronda"];

    /// <summary>"sex: F; age: 15..49".</summary>
    public static string Text(IEnumerable<Condition> conditions) =>
        string.Join("; ", conditions.Select(each => $"{each.Column}: {string.Join(", ", each.Values)}"));

    public static bool AreSame(IEnumerable<Condition> first, IEnumerable<Condition> second) =>
        first.Select(each => each.Key()).ToHashSet().SetEquals(second.Select(each => each.Key()));

    /// <summary>15..49, both ends included. Either end may be left open.</summary>
    public static (double From, double To)? RangeOf(string text, Func<string, double?>? number = null)
    {
        number ??= Number;
        if (text.Split("..", StringSplitOptions.TrimEntries) is not [var low, var high] || low + high == "") return null;
        var from = low == "" ? double.NegativeInfinity : number(low);
        var to = high == "" ? double.PositiveInfinity : number(high);
        return from is null || to is null ? null : (from.Value, to.Value);
    }

    /// <summary>Whether it picks a round from a longer file: by the name of its column, or by a value with the year.</summary>
    public bool PicksTime(double? period) =>
        TimeColumns.Contains(string.Concat(Column.Where(char.IsLetter)), StringComparer.OrdinalIgnoreCase)
        || (period is >= 1900 and < 2200 && Values is [var only] && RangeOf(only) is null
            && only.Contains(((int)period).ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal));

    /// <summary>Whether no row can meet both.</summary>
    public bool Excludes(Condition other) => Column.Equals(other.Column, StringComparison.OrdinalIgnoreCase)
        && !Values.Any(value => other.Values.Any(second => MayMeet(value, second)));

    private static bool MayMeet(string first, string second)
    {
        static (double From, double To)? Span(string text) => RangeOf(text) ?? (Number(text) is { } x ? (x, x) : null);

        // A label beside a number may be that number's.
        return (Span(first), Span(second)) switch
        {
            ({ } a, { } b) => a.From <= b.To && b.From <= a.To,
            (null, null) => first.Equals(second, StringComparison.OrdinalIgnoreCase),
            _ => true,
        };
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) && double.IsFinite(x) ? x : null;

    private string Key() =>
        string.Join('\n', [Column, .. Values.Order(StringComparer.OrdinalIgnoreCase)]).ToUpperInvariant();
}

using System.Globalization;

namespace HivPipeline.Reporting.Markup;

/// <summary>Numbers and lists as a reader wants them, the same on a machine of any language.</summary>
internal static class Numbers
{
    public const string None = "–";

    public static string Fixed(double? value, int decimals) => value switch
    {
        null => None,
        { } v when Math.Abs(v) >= 1e12 || (decimals > 8 && v != 0) => Minus(v.ToString("0.###e0", CultureInfo.InvariantCulture)),
        { } v => Minus(
            (Math.Round(v, Math.Min(decimals, 8)) + 0.0).ToString($"N{Math.Min(decimals, 8)}", CultureInfo.InvariantCulture)),
    };

    public static string Significant(double? value, int digits = 3) => Fixed(value, DecimalsFor(value ?? 0, digits));

    /// <summary>The decimals that show that many significant digits.</summary>
    public static int DecimalsFor(double value, int digits) =>
        value == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));

    public static string Whole(double? value) => Fixed(value, 0);

    public static string Percent(double? share, int decimals = 1) => share is null ? None : Fixed(100 * share, decimals) + "%";

    /// <summary>An estimated head count, to three significant digits: more would claim a precision that it lacks.</summary>
    public static string People(double? count) => count is { } people ? Whole(RoundPeople(people)) : None;

    public static double RoundPeople(double people)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, Math.Abs(people)))) - 2));
        return Math.Round(people / unit) * unit;
    }

    public static string PValue(double? p) => p < 0.001 ? "<0.001" : Fixed(p, 3);

    public static string Count(long count, string one, string? many = null) =>
        $"{Whole(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Some(int count) => count == 0 ? "none" : Whole(count);

    public static string Listed(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
    };

    /// <summary>Those that are not empty, as one passage.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string Capitalised(string words) => words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>For the middle of a sentence. A first word such as "HIV" stays as it is.</summary>
    public static string Uncapitalised(string words) =>
        words is [var first, var second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + words[1..] : words;

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d MMMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>For a table's cell. It can break only after the date.</summary>
    public static string ShortTime(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d\u00a0MMM\u00a0yyyy, HH:mm\u00a0'UTC'", CultureInfo.InvariantCulture);

    private static string Minus(string number) => number.Replace('-', '−');
}

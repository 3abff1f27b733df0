using System.Globalization;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Reporting.Markup;

/// <summary>Numbers and lists in the reader's language, whatever the machine's is.</summary>
internal static class Numbers
{
    public const string None = "–";

    public static string Fixed(double? value, int decimals) => value switch
    {
        null => None,
        { } v when Math.Abs(v) >= 1e12 || (decimals > 8 && v != 0) =>
            Printed(v.ToString("0.###e0", CultureInfo.InvariantCulture)),
        { } v => Printed(
            (Math.Round(v, Math.Min(decimals, 8)) + 0.0).ToString($"N{Math.Min(decimals, 8)}", CultureInfo.InvariantCulture)),
    };

    public static string Significant(double? value, int digits = 3) => Fixed(value, DecimalsFor(value ?? 0, digits));

    /// <summary>The decimals that show that many significant digits.</summary>
    public static int DecimalsFor(double value, int digits) =>
        value == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));

    public static string Whole(double? value) => Fixed(value, 0);

    public static string Percent(double? share, int decimals = 1) =>
        share is null ? None : Fixed(100 * share, decimals) + Language.Current.Percent;

    /// <summary>An estimated head count, to three significant digits: more would claim a precision that it lacks.</summary>
    public static string People(double? count) => count is { } people ? Whole(RoundPeople(people)) : None;

    public static double RoundPeople(double people)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, Math.Abs(people)))) - 2));
        return Math.Round(people / unit) * unit;
    }

    /// <summary>A key's value as the study wrote it, but for the reader's decimal mark if it is a number.</summary>
    public static string Written(string value) =>
        double.TryParse(value.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? Printed(value) : value;

    public static string PValue(double? p) => p < 0.001 ? "<" + Fixed(0.001, 3) : Fixed(p, 3);

    public static string Count(long count, string one, string? many = null) =>
        Tr(new Phrase("{0} " + one, [new PhraseArgument { Number = count, Format = "N0" }])
        { PluralTemplate = "{0} " + (many ?? one + "s"), Quantity = count });

    /// <summary>Other languages' "none" would have to agree with a noun that is not known here.</summary>
    public static string Some(int count) => count == 0 && Language.Current == Language.English ? "none" : Whole(count);

    public static string Listed(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var first, var last] => Tr($"{string.Join(", ", first)} and {last}"),
    };

    /// <summary>Those that are not empty, as one passage.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string Capitalised(string words) => words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>For the middle of a sentence. A first word such as "HIV" stays as it is.</summary>
    public static string Uncapitalised(string words) =>
        words is [var first, var second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + words[1..] : words;

    /// <summary>A period such as 2015.8, whose digits are not grouped.</summary>
    public static string Year(double year) => Tr($"{year:0.##}");

    /// <summary>A name and what it stands for, with the language's own spacing of the colon.</summary>
    public static string Labelled(string name, string value) => Tr($"{name}: {value}");

    public static string Range(string lower, string upper) => Tr($"{lower} to {upper}");

    public static string Time(DateTimeOffset time)
    {
        var utc = time.UtcDateTime;
        var months = Tr($"January February March April May June July August September October November December");
        return Tr($"{utc.Day} {months.Split(' ')[utc.Month - 1]} {utc.Year}, {Clock(utc)} UTC");
    }

    /// <summary>For a table's cell. It can break only after the date.</summary>
    public static string ShortTime(DateTimeOffset time)
    {
        var utc = time.UtcDateTime;
        var month = Tr($"Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").Split(' ')[utc.Month - 1];
        return Tr($"{utc.Day}\u00a0{month}\u00a0{utc.Year}, {Clock(utc)}\u00a0UTC");
    }

    private static string Clock(DateTime time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    private static string Printed(string number) => Language.Current.Number(number.Replace('-', '−'));
}

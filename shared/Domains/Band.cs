using System.Globalization;
using System.Text.RegularExpressions;

namespace HivPipeline.Domains;

/// <summary>The whole numbers, such as ages, that a label stands for. Both ends are included.</summary>
/// <param name="To">Null where it has no end.</param>
internal sealed partial record Band(int From, int? To)
{
    /// <summary>Reads 15-19, 15..19, "15 to 19 years", 15, 50+, 50.., &lt;15 and ..14; null for anything else.</summary>
    public static Band? Parse(string label)
    {
        if (Pattern().Match(label.Trim()) is not { Success: true } match) return null;
        int? Number(string name) =>
            match.Groups[name] is { Success: true } digits ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;
        var band = Number("from") is { } from
            ? new Band(from, match.Groups["open"].Success ? null : Number("to") ?? from)
            : new Band(0, Number("to") ?? Number("under") - 1);
        return band.To < band.From ? null : band;
    }

    public bool Holds(Band other) => From <= other.From && (To is null || other.To <= To);

    public bool Meets(Band other) => !(To < other.From || other.To < From);

    public override string ToString() => To is null ? $"{From}+" : $"{From}-{To}";

    [GeneratedRegex(
        @"^(?:(?:ages?\s*)?(?<from>[0-9]{1,4})(?:\s*(?:-|–|_|\.\.|to|à|a)\s*(?<to>[0-9]{1,4})|\s*(?<open>\+|\.\.))?"
        + @"|<\s*(?<under>[0-9]{1,4})|\.\.\s*(?<to>[0-9]{1,4}))(?:\s*(?:years?|yrs?|y|ans|anos))?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}

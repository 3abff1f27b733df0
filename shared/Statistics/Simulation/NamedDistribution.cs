using System.Globalization;

namespace HivPipeline.Statistics.Simulation;

/// <summary>A distribution as a study spells it, such as <c>discrete(5)</c> or <c>uniform</c>.</summary>
internal readonly record struct NamedDistribution(string Family, double Parameter = 0)
{
    public override string ToString() =>
        Parameter == 0 ? Family : string.Create(CultureInfo.InvariantCulture, $"{Family}({Parameter})");

    public static string FamilyOf(string text) => text.Split('(')[0].Trim().ToLowerInvariant();

    public static NamedDistribution Parse(string text) => TryParse(text) ?? throw new FormatException($"'{text}' is not a law.");

    /// <summary>Reads the spelling alone; <see cref="LawFamily"/> says whether it makes sense. Null if it is malformed.</summary>
    public static NamedDistribution? TryParse(string text)
    {
        var parts = text.Split('(', 2, StringSplitOptions.TrimEntries);
        var family = FamilyOf(text);
        if (parts.Length == 1)
            return new NamedDistribution(family);
        return parts[1].EndsWith(')')
            && double.TryParse(parts[1][..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out var parameter)
            && parameter > 0
                ? new NamedDistribution(family, parameter)
                : null;
    }
}

/// <summary>A family of laws, with the range of its parameter if it has one.</summary>
internal sealed record LawFamily(string Name, string? Parameter = null, double Least = 0, double Most = 0, bool Whole = false)
{
    public bool Holds(NamedDistribution law) =>
        law.Family == Name && law.Parameter >= Least && law.Parameter <= Most && (!Whole || double.IsInteger(law.Parameter));

    public override string ToString() => Parameter is null
        ? Name
        : string.Create(
            CultureInfo.InvariantCulture,
            $"{Name}({Parameter}) with {Parameter} {(Whole ? "a whole number " : "")}from {Least:0.###} to {Most:0.###}");
}

using System.Globalization;
using HivPipeline.Formats;

namespace HivPipeline.Studies;

internal enum KeyType { Text, File, Column, Number, WholeNumber, NumberOrColumn, Flag, Map, TextOrMap, Sections, Pairs }

/// <summary>A key of a study. The reader, the flags, the JSON Schema and the form all follow this one description.</summary>
internal sealed record StudyKey(string Name, KeyType Type, string Help)
{
    /// <summary>Whether a list is allowed as well as one value.</summary>
    public bool Many { get; init; }

    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>As a user would type it; the items of a list are separated by ", ".</summary>
    public string? Default { get; init; }

    public bool Required { get; init; }

    public double? Least { get; init; }

    public double? Most { get; init; }

    /// <summary>A stated limit, which a refusal names.</summary>
    public Limit? Limit { get; init; }

    /// <summary>For a map of named sections, the keys of each.</summary>
    public IReadOnlyList<StudyKey>? Entries { get; init; }

    /// <summary>Whether a file may stand in place of its value. It is told by its extension.</summary>
    public bool OrFile { get; init; }

    /// <summary>For a key that holds one section, or a list of them, the keys of each.</summary>
    public IReadOnlyList<StudyKey>? Parts { get; init; }

    public string FlagName => FlagFor(Name);

    public static string FlagFor(string key) => "--" + key.Replace('_', '-');

    /// <summary>Also takes a fraction, since a die's 1/6 has no exact decimal, and a percentage.</summary>
    public static double? ParseNumber(string text)
    {
        static double Plain(ReadOnlySpan<char> part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

        var slash = text.IndexOf('/');
        var value = slash >= 0 ? Plain(text.AsSpan(0, slash)) / Plain(text.AsSpan(slash + 1))
            : text.EndsWith('%') ? Plain(text[..^1].TrimEnd() + "e-2")
            : Plain(text.Replace("_", "", StringComparison.Ordinal));
        return double.IsFinite(value) ? value : null;
    }

    public static bool? ParseFlag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => null,
    };

    public bool NamesFile(string text) =>
        Type == KeyType.File || (OrFile && Path.GetExtension(text.Split('#')[0]) is [_, var first, ..] && char.IsLetter(first)
            && ParseNumber(text) is null);

    /// <summary>Why one value is not acceptable; null if it is.</summary>
    public (string Message, string Remedy)? Fault(string text)
    {
        var quoted = Spelling.Quote(text);
        if (Choices is { } choices && !choices.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return (
                $"{quoted} is not a known value.{Spelling.Suggest(text, choices)}", $"Use one of: {string.Join(", ", choices)}.");
        }
        if (Type == KeyType.Flag && ParseFlag(text) is null)
            return ($"{quoted} is neither true nor false.", "Use true or false.");
        if (Type is not (KeyType.Number or KeyType.WholeNumber or KeyType.NumberOrColumn)) return null;

        if (ParseNumber(text) is not { } number)
        {
            var namesColumn = Type == KeyType.NumberOrColumn && !text.All(c => char.IsAsciiDigit(c) || c is ',' or '.' or ' ');
            return namesColumn
                ? null
                : ($"{quoted} is not a number.", "Write it with a decimal point, and without thousands separators.");
        }
        if (Type == KeyType.WholeNumber && !double.IsInteger(number))
            return ($"{quoted} is not a whole number.", "Write it without decimals.");
        if (number > Limit?.Most)
            return (Limit.Message, "Use a smaller number.");
        return number < Least || number > Most ? ($"{quoted} is out of range.", $"Use a number {Range()}.") : null;
    }

    private string Range() => (Least, Most) switch
    {
        ({ } least, { } most) => $"from {Cell.Format(least)} to {Cell.Format(most)}",
        ({ } least, null) => $"of at least {Cell.Format(least)}",
        _ => $"of at most {Cell.Format(Most.GetValueOrDefault())}",
    };
}

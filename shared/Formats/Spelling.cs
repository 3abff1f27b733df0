using System.Runtime.CompilerServices;
using System.Text;
using HivPipeline.Contracts.Notices;

namespace HivPipeline.Formats;

/// <summary>Compares names as people type them, and words the parts of messages that quote them.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>Equal for names that differ only in case, outer spaces or Unicode normal form.</summary>
    public static string Key(string name) => Clean(name).ToUpperInvariant();

    /// <summary>Without outer spaces, and in the composed normal form.</summary>
    public static string Clean(string text)
    {
        var trimmed = Trim(text);
        return Normalise(trimmed.Length == text.Length ? text : trimmed.ToString(), NormalizationForm.FormC);
    }

    /// <summary>Also removes the zero-width characters that copying from a web page leaves behind.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsSpace(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsSpace(text[^1]))
            text = text[..^1];
        return text;
    }

    /// <summary>Lower-case letters and digits only, without accents: for suggestions and fixed words, never for ids.</summary>
    public static string Letters(string text) =>
        string.Concat(Normalise(text, NormalizationForm.FormKD).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The known name that was most likely meant, or null if none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var wanted = Letters(Shorten(typed));
        var (nearest, least) = ((string?)null, int.MaxValue);
        foreach (var name in known)
        {
            var letters = Letters(Shorten(name));
            var allowed = Math.Max(1, Math.Max(wanted.Length, letters.Length) / 3);
            var (shorter, longer) = wanted.Length < letters.Length ? (wanted, letters) : (letters, wanted);
            var contained = shorter.Length >= 3 && longer.Contains(shorter, StringComparison.Ordinal);
            if (!contained && longer.Length - shorter.Length > allowed)
                continue;
            var distance = Distance(wanted, letters);
            var close = contained || distance == 0 || (distance <= allowed && distance < longer.Length);
            if (close && (distance < least || (distance == least && string.CompareOrdinal(name, nearest) < 0)))
                (nearest, least) = (name, distance);
        }
        return nearest;
    }

    /// <summary>" Did you mean 'x'?", to end a message, or nothing if no name is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } nearest ? $" Did you mean {Quote(nearest)}?" : "";

    /// <summary>A user's value in quotes, on one line, and cut short if it is long.</summary>
    public static string Quote(string value) => $"'{OneLine(value)}'";

    /// <summary>"'a', 'b' and 3 more".</summary>
    public static Phrase List(IReadOnlyCollection<string> values, int most = 12) =>
        Phrase.Names([.. values.Select(OneLine)], most);

    /// <summary>"1 row", "4,312 rows".</summary>
    public static Phrase Count(long count, string noun) =>
        new($"{{0}} {noun}", [new PhraseArgument { Number = count, Format = "N0" }])
        { PluralTemplate = $"{{0}} {noun}s", Quantity = count };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSpace(char c) =>
        c is not (> ' ' and <= '~') && (char.IsWhiteSpace(c) || c is '\u200B' or '\u200E' or '\u200F' or '\uFEFF');

    private static string OneLine(string text) => string.Concat(Shorten(text).Select(c => char.IsControl(c) ? ' ' : c));

    private static string Shorten(string text) =>
        text.Length <= LongestQuote
            ? text
            : text[..(LongestQuote - (char.IsHighSurrogate(text[LongestQuote - 1]) ? 1 : 0))] + "…";

    private static string Normalise(string text, NormalizationForm form)
    {
        try
        {
            return Ascii.IsValid(text) ? text : text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Text with an invalid code point has no normal form, and is compared as it stands.
            return text;
        }
    }

    /// <summary>Optimal string alignment: a swap of neighbouring letters is one edit.</summary>
    private static int Distance(string a, string b)
    {
        var width = b.Length + 1;
        Span<int> d = stackalloc int[(a.Length + 1) * width];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                var at = i * width + j;
                d[at] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(d[at - 1], d[at - width]) + 1, d[at - width - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[at] = Math.Min(d[at], d[at - 2 * width - 2] + 1);
            }
        }
        return d[^1];
    }
}

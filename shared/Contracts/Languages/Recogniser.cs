using System.Globalization;
using System.Text.RegularExpressions;

namespace HivPipeline.Contracts.Languages;

/// <summary>
/// Translates what tables, the API and the database hold as English text: rows' notes, problems and errors. It finds the
/// templates that the text was made from, and fills their translations with the same arguments. What is in quotes is the
/// user's own, and is never changed.
/// </summary>
internal sealed partial class Recogniser(Language language, Phrasebook catalogue)
{
    /// <summary>No template has more sentences, and none is nested deeper.</summary>
    private const int MostSentences = 4, Deepest = 3;

    private readonly Translation[] translations = [.. catalogue.All];

    /// <param name="Known">How many of the English characters were a template's own. The reading with most is right.</param>
    private readonly record struct Reading(string Text, int Known);

    /// <summary>A list that is cut short ends its sentence with an ellipsis, in place of the template's full stop.</summary>
    public string Retell(string english) => english is [.., '…']
        ? Passage(english + ".", 0).Text.Replace("….", "…", StringComparison.Ordinal)
        : Passage(english, 0).Text;

    /// <summary>Sentences of several templates may have been joined, so each way to part them is tried.</summary>
    private Reading Passage(string text, int depth)
    {
        var quoted = Quoted(text);
        int[] starts = [0, .. SentenceEnd().Matches(text).Where(end => !quoted[end.Index]).Select(end => end.Index + 1)];
        var best = new Reading[starts.Length];
        for (var first = starts.Length - 1; first >= 0; first--)
        {
            for (var next = first + 1; next <= Math.Min(starts.Length, first + MostSentences); next++)
            {
                var isLast = next == starts.Length;
                var own = Whole(isLast ? text[starts[first]..] : text[starts[first]..(starts[next] - 1)], depth);
                var all = isLast ? own : new($"{own.Text} {best[next].Text}", own.Known + best[next].Known);
                if (next == first + 1 || all.Known > best[first].Known) best[first] = all;
            }
        }
        return best[0];
    }

    private Reading Whole(string text, int depth)
    {
        if (text is [' ', ..]) return Whole(text[1..], depth) is var rest ? rest with { Text = " " + rest.Text } : default;
        var (best, quoted) = (new Reading(text, 0), Quoted(text));
        foreach (var translation in translations)
        {
            var english = translation.English;
            if (Match(english, text, quoted) is not { } values) continue;
            var arguments = values.Select((value, i) => Argument(english, i, value, depth)).ToList();
            // One template beats two that say the same between them.
            var known = english.Literals.Sum(literal => literal.Length) + arguments.Sum(each => Math.Max(0, each.Known - 1));
            if (known <= best.Known) continue;
            // The first number says which form to use. A singular such as "One row" may have none.
            var quantity = values.Select(Count).FirstOrDefault(count => count is not null) ?? 1;
            var form = language.Form(translation, quantity);
            if (form.Holes.TrueForAll(hole => hole.Index < arguments.Count)) best = new(form.Fill(i => arguments[i].Text), known);
        }
        return best;
    }

    private Reading Argument(Template english, int hole, string value, int depth) =>
        english.IsQuoted(hole) ? new(value, 0)
        : english.Holes[hole].IsNumber || Percentage().IsMatch(value) ? new(language.Number(value), 0)
        : depth < Deepest && value.Contains(' ') ? Passage(value, depth + 1)
        : new(value, 0);

    /// <summary>The text of each hole, or null if the template cannot have made this text.</summary>
    private static string[]? Match(Template template, string text, bool[] quoted)
    {
        var literals = template.Literals;
        if (literals is [var only]) return text == only ? [] : null;
        var (at, end) = (literals[0].Length, text.Length - literals[^1].Length);
        if (at > end || !text.StartsWith(literals[0], StringComparison.Ordinal)) return null;
        if (!text.EndsWith(literals[^1], StringComparison.Ordinal)) return null;
        // A part of a sentence, such as "{0} rows of {1}", is not to be taken for a whole one.
        if (literals[^1] == "" && literals[0] is not [>= 'A' and <= 'Z', ..] && text is [.., '.' or '?']) return null;
        var values = new string[literals.Count - 1];
        for (var i = 0; i < values.Length; i++)
        {
            var next = i == values.Length - 1 ? end : Find(literals[i + 1], text, at, end, quoted);
            if (next < 0) return null;
            values[i] = text[at..next];
            if (template.Holes[i].IsNumber && !Numeral().IsMatch(values[i])) return null;
            at = next + literals[i + 1].Length;
        }
        return values;
    }

    private static int Find(string literal, string text, int from, int end, bool[] quoted)
    {
        for (var at = from; at + literal.Length <= end; at++)
        {
            if (!(at < quoted.Length && quoted[at]) && text.AsSpan(at).StartsWith(literal)) return at;
        }
        return -1;
    }

    /// <summary>Which characters are between a pair of quotes.</summary>
    private static bool[] Quoted(string text)
    {
        var inside = new bool[text.Length];
        foreach (var quotation in Quotation().EnumerateMatches(text))
            Array.Fill(inside, true, quotation.Index + 1, quotation.Length - 2);
        return inside;
    }

    private static double? Count(string value) =>
        long.TryParse(value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var count) ? count : null;

    [GeneratedRegex(@"(?<=[.?…]) (?=\S)")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?<![\w`])'.*?'(?!\w)|“[^”]*”")]
    private static partial Regex Quotation();

    [GeneratedRegex(@"^[-+−]?[0-9][0-9,]*(\.[0-9]+)?([eE][-+]?[0-9]+)?( ?%)?$")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)?%$")]
    private static partial Regex Percentage();
}

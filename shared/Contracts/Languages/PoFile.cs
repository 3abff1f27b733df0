using System.Text;

namespace HivPipeline.Contracts.Languages;

/// <summary>An entry of a gettext catalogue. The header is the one whose <paramref name="Id"/> is empty.</summary>
/// <param name="Translations">One, or the singular and the plural.</param>
/// <param name="Comments">Whole lines, each with its #.</param>
internal sealed record PoEntry(string Id, string? PluralId, IReadOnlyList<string> Translations, IReadOnlyList<string> Comments)
{
    public bool IsFuzzy => Comments.Any(line => line.StartsWith("#,", StringComparison.Ordinal) && line.Contains("fuzzy"));

    public bool IsTranslated => !IsFuzzy && Translations.Count > 0 && Translations.All(text => text != "");
}

/// <summary>Reads gettext's PO format, as its tools and Poedit write it. Contexts are not used.</summary>
internal static class PoFile
{
    public static List<PoEntry> Read(TextReader reader)
    {
        List<PoEntry> entries = [];
        List<string> comments = [], ids = [], translations = [];
        void Finish()
        {
            if (ids.Count > 0) entries.Add(new(ids[0], ids.ElementAtOrDefault(1), translations, comments));
            (comments, ids, translations) = ([], [], []);
        }
        for (var number = 1; reader.ReadLine()?.Trim() is { } line; number++)
        {
            bool Starts(string keyword) => line.StartsWith(keyword, StringComparison.Ordinal);
            if (line == "" || (translations.Count > 0 && (Starts("#") || Starts("msgid ")))) Finish();
            if (Starts("#")) comments.Add(line);
            else if (Starts("msgid")) ids.Add(Unquote(line, number));
            else if (Starts("msgstr")) translations.Add(Unquote(line, number));
            else if (Starts("\"") && ids.Count > 0) (translations.Count > 0 ? translations : ids)[^1] += Unquote(line, number);
            else if (line != "") throw new InvalidDataException($"Line {number} of a catalogue is not understood: {line}");
        }
        Finish();
        return entries;
    }

    private static string Unquote(string line, int number)
    {
        var (first, last) = (line.IndexOf('"'), line.Length - 1);
        if (first < 0 || first == last || line[last] != '"')
            throw new InvalidDataException($"Line {number} of a catalogue lacks a quotation mark: {line}");
        var text = new StringBuilder();
        for (var i = first + 1; i < last; i++)
            text.Append(line[i] != '\\' ? line[i] : line[++i] switch { 'n' => '\n', 't' => '\t', var other => other });
        return text.ToString();
    }
}

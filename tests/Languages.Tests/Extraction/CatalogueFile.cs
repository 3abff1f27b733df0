using System.Text;
using HivPipeline.Contracts.Languages;

namespace HivPipeline.Languages.Tests.Extraction;

/// <summary>One PO file of the repository, beside the source's messages that belong in it.</summary>
internal sealed class CatalogueFile(string path, IEnumerable<SourceMessage> messages)
{
    private const int LongestHint = 50;

    private readonly List<IGrouping<string, SourceMessage>> wanted = [.. messages.GroupBy(message => message.Id)];

    public IEnumerable<SourceMessage> Wanted => wanted.Select(Fullest);

    public List<PoEntry> Read()
    {
        using var reader = File.OpenText(path);
        return PoFile.Read(reader);
    }

    /// <summary>Adds what is new with no translation, drops what is gone, and keeps the translators' work and comments.</summary>
    public void Refresh()
    {
        var known = Read().ToDictionary(entry => entry.Id);
        var text = new StringBuilder();
        Write(text, known[""]);
        foreach (var same in wanted)
        {
            var (message, old) = (Fullest(same), known.GetValueOrDefault(same.Key));
            var isFuzzy = old is not null && (old.IsFuzzy || old.PluralId != message.PluralId);
            string[] flags =
                [.. isFuzzy ? ["fuzzy"] : Array.Empty<string>(), .. message.Holes.Select(_ => "csharp-format").Take(1)];
            string[] comments =
            [
                .. old?.Comments.Where(line => line is "#" or ['#', ' ', ..]) ?? [],
                .. message.Holes.Select(
                    (code, i) => $"#. {{{i}}}: {(code.Length > LongestHint ? code[..LongestHint] + "…" : code)}"),
                $"#: {same.First().File}",
                .. flags.Take(1).Select(_ => $"#, {string.Join(", ", flags)}"),
            ];
            var forms = Enumerable.Range(0, message.PluralId is null ? 1 : 2);
            Write(text.Append('\n'), new(
                same.Key, message.PluralId, [.. forms.Select(i => old?.Translations.ElementAtOrDefault(i) ?? "")], comments));
        }
        File.WriteAllText(path, text.ToString());
    }

    private static SourceMessage Fullest(IEnumerable<SourceMessage> same) => same.MaxBy(message => message.PluralId is not null)!;

    private static void Write(StringBuilder text, PoEntry entry)
    {
        void Field(string keyword, string value)
        {
            var escaped = value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\t", "\\t").Replace("\n", "\\n\"\n\"");
            text.Append($"{keyword} {(value.Contains('\n') ? "\"\"\n" : "")}\"{escaped}\"\n".Replace("\\n\"\n\"\"\n", "\\n\"\n"));
        }
        text.AppendJoin("", entry.Comments.Select(line => line + "\n"));
        Field("msgid", entry.Id);
        if (entry.PluralId is not null) Field("msgid_plural", entry.PluralId);
        foreach (var (i, translation) in entry.Translations.Index())
            Field(entry.PluralId is null ? "msgstr" : $"msgstr[{i}]", translation);
    }
}

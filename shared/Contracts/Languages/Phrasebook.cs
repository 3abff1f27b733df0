namespace HivPipeline.Contracts.Languages;

/// <summary>An English template, and its translation: one form, or the singular and the plural.</summary>
internal sealed record Translation(Template English, IReadOnlyList<Template> Forms);

/// <summary>The usable entries of one PO file. An entry with a plural is here under both of its English forms.</summary>
internal sealed class Phrasebook
{
    private readonly Dictionary<string, Translation> byKey = [];

    public Phrasebook(IEnumerable<PoEntry> entries)
    {
        var usable = entries.Where(entry => entry.Id != "" && entry.IsTranslated).OrderBy(e => e.PluralId is null).ToList();
        usable.ForEach(entry => Add(entry.Id, entry));
        // Last, since "areas" may also be an entry of its own.
        usable.ForEach(entry => Add(entry.PluralId ?? entry.Id, entry));
    }

    public IEnumerable<Translation> All => byKey.Values;

    public static Phrasebook Embedded(string name)
    {
        using var reader = new StreamReader(typeof(Phrasebook).Assembly.GetManifestResourceStream(name)!);
        return new(PoFile.Read(reader));
    }

    public Translation? Find(string template) => byKey.GetValueOrDefault(template);

    private void Add(string id, PoEntry entry)
    {
        var english = new Template(id);
        byKey.TryAdd(english.Key, new(english, [.. entry.Translations.Select(text => new Template(text))]));
    }
}

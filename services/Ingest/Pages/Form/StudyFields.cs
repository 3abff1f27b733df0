using HivPipeline.Contracts;
using HivPipeline.Contracts.Studies;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Gives each <see cref="StudyKey"/> a field by its type, so that a new key or kind needs nothing here.</summary>
internal sealed class StudyFields
{
    public const string Analyses = "analyses";

    private readonly Draft draft;
    private readonly Menus menus;

    private StudyFields(Draft draft) => (this.draft, menus) = (draft, new Menus(draft));

    public static Section Of(Draft draft)
    {
        var root = draft.Study.Root;
        var scope = new Scope(root, [], Formats.ReadOptions.Detect, null);
        return new("study", scope, new StudyFields(draft).Fields("key", StudyReader.TopKeys, scope)) { Line = root.Line };
    }

    /// <summary>Null unless fields for values can hold it.</summary>
    private static IReadOnlyList<string>? Values(StudyNode? node, bool many) => node switch
    {
        null => [],
        ScalarNode { Text: null } => [PostedStudy.Empty],
        ScalarNode { Text: not ("" or PostedStudy.Empty) and var text } when !text.Any(char.IsControl) => [text],
        ListNode { Items.Count: > 0 and var count } list when (many || count == 1)
            && list.Items.All(item => item is ScalarNode { Text: not null } && Values(item, many) is not null) =>
            Keys.TextsOf(list),
        _ => null,
    };

    private static bool IsEmpty(StudyNode? node) => node is null or ScalarNode { Text: null };

    private static IEnumerable<MapNode> ItemsOf(StudyNode? node) =>
        ((node as ListNode)?.Items ?? (IEnumerable<StudyNode?>)[node]).OfType<MapNode>();

    /// <summary>Also those of its lists of sections, whose columns a table's joins bring to it.</summary>
    private static IEnumerable<string> FilesIn(MapNode node, IEnumerable<StudyKey> keys) =>
        keys.OrderByDescending(key => key.Required).SelectMany(key => key switch
        {
            { Type: KeyType.File } => node.TextsOf(key.Name),
            { Parts: { } parts } => ItemsOf(node.Entry(key.Name)?.Value).SelectMany(item => FilesIn(item, parts)),
            _ => [],
        });

    /// <summary>A key that is unknown or given twice keeps a field, so that it is never lost unseen.</summary>
    private List<Field> Fields(string id, IReadOnlyList<StudyKey> keys, Scope scope)
    {
        var known = keys.Select(key => (Key: key, Entry: scope.Node.Entry(key.Name))).ToList();
        var strays = scope.Node.Entries.Where(entry => !known.Exists(each => ReferenceEquals(each.Entry, entry)));
        return
        [
            .. known.Select(each => Field($"{id}-{each.Key.Name}", each.Key, each.Entry, scope)),
            .. strays.Select((entry, i) => new YamlField($"{id}-other-{i}", new(entry.Key, KeyType.Text, ""), entry)),
        ];
    }

    private Field Field(string id, StudyKey key, MapEntry? entry, Scope scope) => key switch
    {
        { Entries: not null } or { Name: Analyses } => Named(id, key, entry, scope),
        { Parts: { } parts } => Unnamed(id, key, parts, entry, scope),
        { Type: KeyType.Map or KeyType.TextOrMap } => Pairs(id, key, entry, scope),
        { Type: not (KeyType.Pairs or KeyType.Sections) } when Values(entry?.Value, key.Many) is { } values =>
            new ValuesField(id, key, entry, values, menus.For(key, scope)),
        _ => (Field?)null,
    } ?? new YamlField(id, key, entry);

    private Section Section(
        string id, MapNode node, IReadOnlyList<StudyKey> keys, Scope outer, int? line, string? name = null,
        AnalysisReader? reader = null)
    {
        // A table's later steps name the columns that its earlier ones make.
        string[] made = keys == TableKeys.All && name is not null ? [name] : [];
        var options = new Keys(node, keys, "", new()).ReadOptions().Or(outer.Options);
        var scope = new Scope(node, [.. made, .. FilesIn(node, keys).Distinct()], options, outer);
        return new(id, scope, Fields(id, keys, scope)) { Name = name, Kind = reader?.Kind, Line = line };
    }

    private SectionsField? Named(string id, StudyKey key, MapEntry? entry, Scope scope)
    {
        var named = (entry?.Value as MapNode)?.Entries ?? [];
        if (!(IsEmpty(entry?.Value) || entry!.Value is MapNode) || !named.All(e => e.Value is MapNode || IsEmpty(e.Value)))
            return null;

        Section Of(MapEntry each, int place)
        {
            var node = each.Value as MapNode ?? new MapNode([]);
            var reader = key.Entries is null
                ? AnalysisReader.All.FirstOrDefault(kind => kind.Kind.Word() == node.TextOf("kind")?.ToLowerInvariant())
                : null;
            var keys = key.Entries ?? reader?.Keys ?? [AnalysisReader.KindKey];
            return Section($"{id}-{place}", node, keys, scope, each.Line, each.Key, reader);
        }

        MapNode Under(string stem, IEnumerable<MapEntry> entries)
        {
            var names = Enumerable.Range(1, named.Count + 1).Select(n => n == 1 ? stem : $"{stem}-{n}");
            return new([new(names.First(name => named.All(each => each.Key != name)), new MapNode([.. entries]))]);
        }

        IEnumerable<Addition> additions = key.Entries is { } entries
            ? [new(null, Under("new", OnlyFile(entries)))]
            : AnalysisReader.All.Select(reader => new Addition(reader.Kind, Under(reader.Kind.Word(), Beginning(reader))));
        return new(id, key, entry, [.. named.Select(Of)], [.. additions]);
    }

    private IEnumerable<MapEntry> Beginning(AnalysisReader reader)
    {
        yield return new("kind", new ScalarNode(reader.Kind.Word()));
        foreach (var entry in OnlyFile(reader.Keys))
            yield return entry;

        // Left to its default, it would warn a new study's author of what an earlier release did.
        var kinds = draft.Study.Root.EntriesOf(Analyses).Select(each => (each.Value as MapNode)?.TextOf("kind"));
        if (reader.Kind == AnalysisKind.Sae && kinds.Any(kind => kind is "survey" or "rr" or "rds"))
            yield return new("likelihood", new ScalarNode("binomial"));
    }

    /// <summary>Where there is one file to choose, it is chosen.</summary>
    private IEnumerable<MapEntry> OnlyFile(IReadOnlyList<StudyKey> keys) =>
        draft.Contents.Where(content => !content.IsMap).ToList() is [var only]
            ? keys.Where(key => key is { Type: KeyType.File, Required: true })
                .Select(key => new MapEntry(key.Name, new ScalarNode(only.Path)))
            : [];

    private SectionsField? Unnamed(string id, StudyKey key, IReadOnlyList<StudyKey> parts, MapEntry? entry, Scope scope)
    {
        var value = entry?.Value;
        if (key.Type == KeyType.Sections)
        {
            if (!IsEmpty(value) && ItemsOf(value).Count() != ((value as ListNode)?.Items.Count ?? 1)) return null;
            var items = ItemsOf(value).Select((item, place) =>
                Section($"{id}-{place}", item, parts, scope, value is ListNode ? item.Line : entry?.Line));
            return new(id, key, entry, [.. items], [new(null, new MapNode([]))]);
        }

        // Text alone stands for the first of the keys, as a schedule's does for its cron.
        var node = IsEmpty(value) ? new MapNode([])
            : value is ScalarNode && key.Type == KeyType.TextOrMap ? new MapNode([new(parts[0].Name, value, value.Line)])
            : value as MapNode;
        return node is null ? null : new(id, key, entry, [Section($"{id}-0", node, parts, scope, entry?.Line)], []);
    }

    private PairsField? Pairs(string id, StudyKey key, MapEntry? entry, Scope scope)
    {
        var entries = entry?.Value switch
        {
            MapNode map => map.Entries,
            var value when IsEmpty(value) => [],
            var value when key.Type == KeyType.TextOrMap && Values(value, many: true) is { } names =>
                [.. names.Select(name => new MapEntry(name, new ScalarNode(name)))],
            _ => null,
        };
        if (entries is null) return null;

        List<Pair> pairs = [];
        foreach (var each in entries.Append(new("", new ScalarNode(null))))
        {
            var (menu, many) = menus.ValuesFor(key, scope, each.Key);
            if ((IsEmpty(each.Value) ? [] : Values(each.Value, many)) is not { } values) return null;
            pairs.Add(new(each.Key, values, menu, many, each.Line));
        }
        return new(id, key, entry, pairs, menus.NamesFor(key, scope));
    }
}

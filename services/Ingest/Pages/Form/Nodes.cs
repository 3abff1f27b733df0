using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Looks into a study whose keys may be wrong.</summary>
internal static class Nodes
{
    public static MapEntry? Entry(this MapNode map, string key) => map.Entries.FirstOrDefault(entry => entry.Key == key);

    public static IReadOnlyList<string> TextsOf(this MapNode map, string key) => Keys.TextsOf(map.Entry(key)?.Value);

    public static string? TextOf(this MapNode map, string key) => map.TextsOf(key) is [var first, ..] ? first : null;

    public static IReadOnlyList<MapEntry> EntriesOf(this MapNode map, string key) =>
        (map.Entry(key)?.Value as MapNode)?.Entries ?? [];

    /// <summary>The same study with other paths in place of some files.</summary>
    public static MapNode WithFiles(this MapNode map, IReadOnlyDictionary<string, string> paths) => map.WithTexts(text =>
        StudyPath.Parse(text) is var path && paths.TryGetValue(path.File, out var file) ? $"{path with { File = file }}" : text);

    /// <summary>The same study with each value changed, and every key as it was.</summary>
    public static MapNode WithTexts(this MapNode map, Func<string, string> change)
    {
        StudyNode Changed(StudyNode node) => node switch
        {
            MapNode inner => inner.WithTexts(change),
            ListNode list => new ListNode([.. list.Items.Select(Changed)]),
            ScalarNode { Text: { } text } when change(text) is var other && other != text => new ScalarNode(other),
            _ => node,
        };
        return new([.. map.Entries.Select(entry => new MapEntry(entry.Key, Changed(entry.Value)))]);
    }
}

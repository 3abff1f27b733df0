using HivPipeline.Formats;
using HivPipeline.Studies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>
/// The study that the form sent. A browser sends fields in the page's order, the pressed button among them, so they read as
/// a nested list: a key, then its values or what stands between an opening and a closing.
/// </summary>
internal sealed class PostedStudy
{
    /// <summary>A key of the form's, which is left out if it has no value.</summary>
    public const string Key = "key";

    /// <summary>A name that the user gave: an analysis's, or a column's in a condition.</summary>
    public const string Name = "name";

    public const string Value = "value", Yaml = "yaml", OpenMap = "map", OpenList = "list", Close = "close";

    /// <summary>Buttons. One adds the YAML that is its value, and the other removes the section that it is in.</summary>
    public const string Add = "add", Remove = "remove";

    /// <summary>What to do next, and the id of a field that stands under "More settings".</summary>
    public const string Next = "next", Folded = "folded";

    /// <summary>As in YAML, a key that is there but empty.</summary>
    public const string Empty = "~";

    private readonly Queue<KeyValuePair<string, string>> fields;

    public PostedStudy(IReadOnlyList<KeyValuePair<string, string>> sent)
    {
        fields = new(sent.Where(field => field.Key is not (Next or Folded)));
        NextStep = sent.LastOrDefault(field => field.Key == Next).Value;
        FoldedFields = sent.Where(field => field.Key == Folded).Select(field => field.Value).ToHashSet();
        Root = ReadMap(0) ?? new MapNode([]);
    }

    public MapNode Root { get; }

    public string? NextStep { get; }

    public IReadOnlySet<string> FoldedFields { get; }

    /// <exception cref="BadHttpRequestException">It is not the form.</exception>
    public static async Task<PostedStudy> ReadAsync(HttpRequest request)
    {
        // The form also names each key that has no value.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            8 * Limits.StudyBytes.Most;
        using var reader = new FormReader(request.Body);
        List<KeyValuePair<string, string>> sent = [];
        try
        {
            while (await reader.ReadNextPairAsync(request.HttpContext.RequestAborted) is { } field)
                sent.Add(field);
        }
        catch (InvalidDataException)
        {
            throw Malformed();
        }
        return new(sent);
    }

    private static BadHttpRequestException Malformed() => new(Tr($"The form is malformed or was cut short. Send it again."));

    /// <summary>Text that is no YAML stays text, which its key then refuses beside the field.</summary>
    private static StudyNode Parsed(string text) =>
        new Problems() is var problems && StudyYaml.Parse(text, "", problems) is { } node && !problems.Any
            ? node
            : new ScalarNode(text);

    private string? Take(string name) =>
        fields.TryPeek(out var next) && next.Key == name ? fields.Dequeue().Value.Trim(' ') : null;

    /// <summary>Null if it was removed.</summary>
    private MapNode? ReadMap(int depth)
    {
        if (depth > Limits.Nesting.Most) throw Malformed();
        List<MapEntry> entries = [];
        var removed = false;
        while (depth == 0 ? fields.Count > 0 : Take(Close) is null)
        {
            if (Take(Key) is { } key)
            {
                if (ReadValue(depth) is { } value and not MapNode { Entries: [] })
                    entries.Add(new(key, value));
            }
            else if (Take(Name) is { } name)
            {
                var isSection = fields.TryPeek(out var next) && next.Key == OpenMap;
                if ((ReadValue(depth) ?? (isSection || name == "" ? null : new ScalarNode(null))) is { } value)
                    entries.Add(new(name, value));
            }
            else if (Take(Add) is { } added) entries.AddRange((Parsed(added) as MapNode)?.Entries ?? []);
            else removed = Take(Remove) is not null ? true : throw Malformed();
        }
        return removed ? null : new MapNode(entries);
    }

    private StudyNode? ReadValue(int depth)
    {
        if (Take(OpenMap) is not null) return ReadMap(depth + 1);
        if (Take(OpenList) is not null) return ReadList(depth + 1);
        if (Take(Yaml) is { } yaml) return yaml == "" ? null : Parsed(yaml);

        List<StudyNode> values = [];
        while (Take(Value) is { } text)
        {
            if (text != "") values.Add(new ScalarNode(text == Empty ? null : text));
        }
        return values switch { [] => null, [var only] => only, _ => new ListNode(values) };
    }

    private ListNode? ReadList(int depth)
    {
        List<StudyNode> items = [];
        while (Take(Close) is null)
        {
            if (Take(Add) is { } added) items.Add(Parsed(added));
            else if (Take(OpenMap) is null) throw Malformed();
            else if (ReadMap(depth + 1) is { } item) items.Add(item);
        }
        return items.Count > 0 ? new ListNode(items) : null;
    }
}

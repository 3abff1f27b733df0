using System.Text.RegularExpressions;

namespace HivPipeline.Studies;

/// <param name="Root">The nodes that were written, each with its line in <paramref name="Text"/>.</param>
internal sealed record WrittenStudy(string Text, MapNode Root);

/// <summary>Writes a study as YAML with one key on a line, so that a problem's line tells its key.</summary>
internal sealed partial class StudyWriter
{
    private readonly List<string> lines = [];

    private StudyWriter()
    {
    }

    private int NextLine => lines.Count + 1;

    public static WrittenStudy Write(MapNode root)
    {
        var writer = new StudyWriter();
        var written = writer.Block(root, "", "");
        return new(string.Concat(writer.lines.DefaultIfEmpty("{}").Select(line => line + "\n")), written);
    }

    /// <summary>A value on one line.</summary>
    public static string Flow(StudyNode node) => node switch
    {
        ScalarNode { Text: { } text } => Quoted(text),
        ListNode list => $"[{string.Join(", ", list.Items.Select(Flow))}]",
        MapNode map => $"{{{string.Join(", ", map.Entries.Select(entry => $"{Quoted(entry.Key)}: {Flow(entry.Value)}"))}}}",
        _ => "~",
    };

    private static string Quoted(string text) => text != "null" && Plain().IsMatch(text)
        ? text
        : $"'{LineBreak().Replace(text, " ").Replace("'", "''", StringComparison.Ordinal)}'";

    /// <param name="first">Stands before the first key, in place of the indent.</param>
    private MapNode Block(MapNode map, string first, string indent)
    {
        var line = NextLine;
        return new([.. map.Entries.Select((entry, i) => Entry(entry, i == 0 ? first : indent, indent + "  "))], line);
    }

    private MapEntry Entry(MapEntry entry, string before, string inner)
    {
        var line = NextLine;
        var isBlock = entry.Value is MapNode { Entries.Count: > 0 }
            || (entry.Value is ListNode { Items: [_, ..] items } && items.All(item => item is MapNode));
        lines.Add($"{before}{Quoted(entry.Key)}:{(isBlock ? "" : " " + Flow(entry.Value))}");
        var value = entry.Value switch
        {
            MapNode map when isBlock => Block(map, inner, inner),
            ListNode list when isBlock => new ListNode([.. list.Items.Select(item => Item((MapNode)item, inner))], line),
            var other => other with { Line = line },
        };
        return new(entry.Key, value, line);
    }

    private MapNode Item(MapNode item, string indent)
    {
        var written = Block(item, indent + "- ", indent + "  ");
        if (item.Entries.Count == 0) lines.Add(indent + "- {}");
        return written;
    }

    [GeneratedRegex(@"^(-?[\p{L}\p{N}_])([\p{L}\p{M}\p{N}_ ./()+-]*[\p{L}\p{M}\p{N}_.)+])?\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029-[\t]]+")]
    private static partial Regex LineBreak();
}

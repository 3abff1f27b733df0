using System.Text.RegularExpressions;
using HivPipeline.Formats;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace HivPipeline.Studies;

/// <summary>Parses a study's YAML into nodes that keep their lines, within the limits on nesting and aliases.</summary>
internal sealed partial class StudyYaml
{
    private readonly Parser parser;
    private readonly string file;
    private readonly Problems problems;
    private readonly Dictionary<AnchorName, (StudyNode Node, int Size)> anchors = [];
    private int values;
    private int aliases;

    private StudyYaml(string text, string file, Problems problems) =>
        (parser, this.file, this.problems) = (new Parser(new StringReader(text)), file, problems);

    public static StudyNode? Parse(string text, string file, Problems problems)
    {
        // Between double quotes YAML would read the \r of "data\rows.csv" as a carriage return.
        if (text.Contains('\\'))
        {
            text = QuotedWindowsPath()
                .Replace(text, path => path.Value.Replace(@"\\", "/", StringComparison.Ordinal).Replace('\\', '/'));
        }
        if (text.AsSpan().ContainsAny('\u00A0', '\u202F'))
            text = PastedSpace().Replace(text, spaces => new string(' ', spaces.Length));
        var yaml = new StudyYaml(text, file, problems);
        try
        {
            return yaml.ReadDocument();
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or EndOfStreamException)
        {
            var line = (int)((error as YamlException)?.Start.Line ?? yaml.parser.Current?.End.Line ?? 1);
            problems.Add(TabBehind(text, line) is { } tab
                ? new(file, tab, null, "This line is indented with a tab, which YAML does not allow.", "Indent with spaces.")
                : new(
                    file, line, null, $"This is not valid YAML: {error.Message}",
                    "Check the indentation, brackets and quotes on this line and the one before. A colon needs a space."));
        }
        return null;
    }

    /// <summary>The first line that a tab indents, unless the fault lies before it. The parser blames an earlier line.</summary>
    private static int? TabBehind(string text, int blamed)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var tab = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim() is [not '#', ..]);
        if (tab < 0 || tab + 1 < blamed) return null;
        try
        {
            for (var before = new Parser(new StringReader(string.Join('\n', lines[..tab]))); before.MoveNext();)
            {
            }
            return tab + 1;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            return null;
        }
    }

    private StudyNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _)) return new ScalarNode(null, 1);
        var root = Read(depth: 0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var next))
        {
            if (Read(depth: 0) is not ScalarNode { Text: null })
                throw Refuse(next, "A second YAML document starts here.", "Keep one study in each file.");
            parser.Consume<DocumentEnd>();
        }
        return root;
    }

    private StudyNode Read(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        Hold(depth, Limits.Nesting, start, "Check the brackets and the indentation.");
        if (start is AnchorAlias alias) return Resolve(alias);

        var before = values;
        Hold(++values, Limits.YamlValues, start, "Split the study.");
        var line = (int)start.Start.Line;
        var node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new ScalarNode(null, line),
            Scalar scalar => new ScalarNode(scalar.Value.Trim(), line),
            SequenceStart => ReadList(line, depth),
            _ => (StudyNode)ReadMap(line, depth),
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor }) anchors[anchor] = (node, values - before);
        return node;
    }

    private ListNode ReadList(int line, int depth)
    {
        List<StudyNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return new ListNode(items, line);
    }

    private MapNode ReadMap(int line, int depth)
    {
        List<MapEntry> own = [], merged = [];
        Dictionary<string, int?> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (Read(depth + 1), Read(depth + 1));
            if (key is not ScalarNode { Text: { } name })
                problems.Add(file, key.Line, null, "A key is missing, or is not plain text.", "Write each entry as key: value.");
            else if (name == "<<" && MapsIn(value) is { } maps)
                merged.AddRange(maps.SelectMany(map => map.Entries));
            else if (seen.TryAdd(name, key.Line))
                own.Add(new MapEntry(name, value, key.Line));
            else
                problems.Add(
                    file, key.Line, name, $"'{name}' is already given on line {seen[name]}.", "Remove or rename one of them.");
        }
        return new MapNode([.. own.Concat(merged).DistinctBy(entry => entry.Key)], line);
    }

    private static IEnumerable<MapNode>? MapsIn(StudyNode node) => node switch
    {
        MapNode map => [map],
        ListNode list when list.Items.All(item => item is MapNode) => list.Items.Cast<MapNode>(),
        _ => null,
    };

    private StudyNode Resolve(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw Refuse(
                alias, $"No anchor &{alias.Value} comes before this alias.", "Define it first, or put the text in quotes.");
        }
        Hold(++aliases, Limits.YamlAliases, alias, "Write the values out.");
        Hold(values += anchor.Size, Limits.YamlValues, alias, "Split the study.");
        return anchor.Node;
    }

    private void Hold(int count, Limit limit, ParsingEvent at, string remedy)
    {
        if (count > limit.Most) throw new InputException(limit.Exceeded(file, remedy, (int)at.Start.Line));
    }

    private InputException Refuse(ParsingEvent at, string message, string remedy) =>
        new(file, (int)at.Start.Line, message, remedy);

    [GeneratedRegex("""
        "[^"\r\n]*\.(csv|tsv|txt|dat|xlsx?|xlsm|dta|z?sav|rdsat|rds|(geo)?json|shp|zip)(#[^"\r\n]*)?"
        """, RegexOptions.IgnoreCase)]
    private static partial Regex QuotedWindowsPath();

    /// <summary>
    /// The no-break spaces that a web page or a word processor leaves in an indent, or after a colon or a dash.
    /// </summary>
    [GeneratedRegex(@"(?<=^|[:-])[ \u00A0\u202F]+", RegexOptions.Multiline)]
    private static partial Regex PastedSpace();
}

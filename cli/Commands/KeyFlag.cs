using System.CommandLine;
using System.Text.RegularExpressions;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Commands;

/// <summary>
/// A study key as a flag. A list is a,b or the flag repeated, a map is name=value, and either may be written as in YAML.
/// </summary>
internal sealed partial class KeyFlag(StudyKey key)
{
    public StudyKey Key => key;

    public Option<string[]> Option { get; } = new(key.FlagName)
    {
        Description = key.Help
            + (key.Choices is { } choices ? $" {(key.Many ? "Any" : "One")} of: {string.Join(", ", choices)}." : "")
            + (key.Default is null ? "" : $" [default: {key.Default}]"),
        HelpName = key.Type switch
        {
            KeyType.Map => "NAME=VALUE",
            KeyType.File => "FILE",
            KeyType.Column => "COLUMN",
            KeyType.Number or KeyType.WholeNumber => "NUMBER",
            _ => "VALUE",
        } + (key.Many ? ",..." : ""),
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>The key's entry, or none if the flag was not typed.</summary>
    public IEnumerable<MapEntry> Given(ParseResult parsed, Problems problems)
    {
        if (parsed.GetValue(Option) is not [_, ..] typed) return [];
        var nodes = typed.Select(text => Parse(text.Trim(' '), problems)).OfType<StudyNode>().ToList();
        if (!nodes.TrueForAll(node => node is MapNode))
            return [new(key.Name, nodes is [var only] ? only : new ListNode([.. nodes.SelectMany(ItemsOf)]))];

        // --where sex=F --where sex=M means either, as a list does.
        var entries = nodes.Cast<MapNode>().SelectMany(map => map.Entries).GroupBy(entry => entry.Key, entry => entry.Value)
            .Select(same =>
                new MapEntry(same.Key, same.Count() == 1 ? same.First() : new ListNode([.. same.SelectMany(ItemsOf)])));
        return [new(key.Name, new MapNode([.. entries]))];
    }

    private static IEnumerable<StudyNode> ItemsOf(StudyNode node) => (node as ListNode)?.Items ?? [node];

    private static StudyNode Split(string text) => OuterComma().Split(text) is { Length: > 1 } items
        ? new ListNode([.. items.Select(item => new ScalarNode(item.Trim()))])
        : new ScalarNode(text);

    private StudyNode? Parse(string text, Problems problems)
    {
        var takesMap = key.Type is KeyType.Map or KeyType.TextOrMap;
        if ((key.Many && text.StartsWith('[')) || (takesMap && text.StartsWith('{')))
            return StudyYaml.Parse(text, Keys.CommandLine, problems);
        if (!takesMap || !text.Contains('=')) return key.Many ? Split(text) : new ScalarNode(text);

        var pairs = CommaBeforeName().Split(text).Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries));
        return new MapNode([.. pairs.Select(pair => new MapEntry(pair[0], Split(pair.ElementAtOrDefault(1) ?? "")))]);
    }

    /// <summary>One that is not within the parentheses of a term such as lognormal(1, 2).</summary>
    [GeneratedRegex(@",(?![^(]*\))")]
    private static partial Regex OuterComma();

    [GeneratedRegex(",(?=[^,=]+=)")]
    private static partial Regex CommaBeforeName();
}

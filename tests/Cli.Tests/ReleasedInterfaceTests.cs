using System.Text.Json;
using System.Text.RegularExpressions;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Tests;

/// <summary>Every command, flag and study key of a release is still there. More may be added.</summary>
public class ReleasedInterfaceTests
{
    public static TheoryData<string> Releases => Release.All;

    [Theory, MemberData(nameof(Releases))]
    public async Task Its_commands_keep_their_flags_and_the_order_of_their_arguments(string release)
    {
        using var tool = new Tool();
        foreach (var line in Release.Lines(release, "commands.txt").Select(line => line.Split(' ')))
        {
            var help = await tool.Output(line[0] == "hivpipe" ? ["--help"] : [line[0], "--help"]);
            var usage = Regex.Match(help, @"Usage:\s+(.*)").Groups[1].Value;
            Assert.StartsWith(line[0] == "hivpipe" ? "hivpipe " : $"hivpipe {line[0]} ", usage);

            // An argument may become optional, and optional ones may follow it.
            var then = line.Where(word => word.Contains('<')).ToList();
            var now = Regex.Matches(usage, @"\[?<\w+>\]?").Select(match => match.Value).ToList();
            Assert.Equal(then.Select(Bare), now.Take(then.Count).Select(Bare));
            Assert.All(now.Where(argument => argument[0] != '['), required => Assert.Contains(required, then));
            Assert.Empty(line.Where(word => word[0] == '-').Except(Flags(help)).Select(flag => $"{line[0]} {flag}"));
        }
    }

    [Theory, MemberData(nameof(Releases))]
    public void Its_study_keys_keep_their_choices_and_none_becomes_required(string release)
    {
        var then = Release.Lines(release, "keys.txt");
        var now = Keys("study", JsonElement.Parse(StudySchema.Text())).ToHashSet();

        static bool IsRequired(string key) => key.EndsWith('!');
        bool IsInReleasedSection(string key) =>
            then.Any(old => old.StartsWith(key[..(key.LastIndexOf('.') + 1)], StringComparison.Ordinal));
        Assert.Empty(then.Where(key => !IsRequired(key)).Except(now));
        Assert.Empty(now.Where(key => IsRequired(key) && IsInReleasedSection(key)).Except(then));
    }

    private static string Bare(string argument) => argument.Trim('[', ']');

    /// <summary>Each as --flag, and as --flag=choice for each of its choices.</summary>
    private static IEnumerable<string> Flags(string help) =>
        Regex.Matches(help, @"^  (?:(?<name>-[-\w?]+),? )+(?:<(?:(?<choice>[a-z-]+)\|?)+>)?", RegexOptions.Multiline)
            .SelectMany(flag => flag.Groups["name"].Captures.SelectMany(name =>
                flag.Groups["choice"].Captures.Select(choice => $"{name}={choice}").Prepend(name.Value)));

    /// <summary>Each as section.key, as section.key=choice, and as section.key! if it is required.</summary>
    private static IEnumerable<string> Keys(string path, JsonElement schema)
    {
        if (schema.ValueKind != JsonValueKind.Object) return [];
        return schema.EnumerateObject().SelectMany(part => part.Name switch
        {
            "properties" => part.Value.EnumerateObject()
                .SelectMany(key => Keys($"{path}.{key.Name}", key.Value).Prepend($"{path}.{key.Name}")),
            "required" => part.Value.EnumerateArray().Select(key => $"{path}.{key}!"),
            "enum" => part.Value.EnumerateArray().Select(choice => $"{path}={choice}"),
            "anyOf" or "allOf" or "oneOf" => part.Value.EnumerateArray().SelectMany(each => Keys(path, each)),
            "items" => Keys(path, part.Value),
            "additionalProperties" => Keys($"{path}.*", part.Value),
            "then" => Keys(
                schema.GetProperty("if").GetProperty("properties").GetProperty("kind").GetProperty("const").GetString(),
                part.Value),
            _ => [],
        });
    }
}

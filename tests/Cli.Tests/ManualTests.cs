using System.Text.RegularExpressions;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Studies;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Cli.Tests;

/// <summary>Holds the manual to the product.</summary>
public sealed partial class ManualTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task The_commands_of_the_README_work()
    {
        Directory.CreateSymbolicLink(tool.Folder.PathOf("examples"), Repository.PathOf("examples"));

        // The others run this test, or pack the tool, which scripts/test-package does.
        var commands = Blocks("README.md").SelectMany(block => block.Text.Split('\n'))
            .Where(line => line.TrimStart('.', '/').StartsWith("hivpipe ", StringComparison.Ordinal));
        var ending = await tool.Shell(string.Join('\n', commands));

        Assert.True(ending.Status == 0, ending.Errors);
        Assert.Equal(52, Csv.Parse(tool.Read("out/districts/estimates.csv"))
            .Count(row => row["level"] == "area" && Csv.Number(row["plhiv"]) > 0));
        Assert.Contains("Married", tool.Read("kaduna/out/report.html"));
    }

    [Fact]
    public async Task The_tutorial_leads_to_a_map()
    {
        var steps = Blocks("docs/tutorial.md")
            .Select(block => block.Language == "yaml" ? $"cat >study.yaml <<'END'\n{block.Text}END\n" : block.Text);
        var ending = await tool.Shell(string.Concat(steps));

        Assert.True(ending.Status == 0, ending.Errors);
        Assert.Contains("<svg", tool.Read("mine/out/report.html"));
        var named = OutputPath().Matches(Page("docs/tutorial.md")).Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(named);
        Assert.All(named, file => Assert.NotEmpty(tool.Read($"mine/{file}")));
    }

    [Fact]
    public void The_reference_has_every_key_table_and_column()
    {
        var sections = Page("docs/study.md").Split("\n## ");
        string About(string kind) =>
            string.Concat(sections.Where(s =>
                s.StartsWith($"`{kind}`", StringComparison.Ordinal) || s.StartsWith("Every", StringComparison.Ordinal)));

        Assert.All(StudyReader.TopKeys, key => Assert.Contains($"`{key.Name}`", Page("docs/study.md")));
        foreach (var reader in AnalysisReader.All)
        {
            var columns = TableSchema.Of(reader.Kind)
                .SelectMany(table => table.Columns.Select(column => column.Name).Append(table.Name));
            Assert.All(reader.Keys.Select(key => key.Name).Concat(columns), name =>
                Assert.Contains($"`{name}`", About(reader.Kind.Word())));
        }
    }

    [Fact]
    public async Task Every_command_is_in_the_reference_and_its_help_has_examples()
    {
        var commands = CommandInHelp().Matches((await tool.Output("--help")).Split("Commands:")[1].Split("Examples:")[0]);

        Assert.NotEmpty(commands);
        foreach (var name in commands.Select(match => match.Groups[1].Value))
        {
            Assert.Matches($"`{name}[ `]", Page("docs/study.md"));
            Assert.Matches($"(?s)Examples:.*hivpipe {name}", await tool.Output(name, "--help"));
        }
    }

    [Fact]
    public void Every_link_leads_somewhere()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.PathOf("README.md"));
        var links = pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)), (page, link) => (
            Target: link.Groups[1].Value is "" ? page : Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)),
            Anchor: link.Groups[2].Value));

        Assert.All(links, link =>
            Assert.True(Path.Exists(link.Target) && (link.Anchor == "" || Anchors(link.Target).Contains(link.Anchor))));
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_')))
        .Select(heading => heading.Replace(' ', '-').ToLowerInvariant());

    private static string Page(string path) => File.ReadAllText(Repository.PathOf(path));

    private static IEnumerable<(string Language, string Text)> Blocks(string path) =>
        CodeBlock().Matches(Page(path)).Select(block => (block.Groups[1].Value, block.Groups[2].Value));

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("`(out/[^`]+)`")]
    private static partial Regex OutputPath();

    [GeneratedRegex(@"^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandInHelp();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)")]
    private static partial Regex LocalLink();
}

using System.Text.RegularExpressions;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

/// <summary>Runs each study under Cases from its files to its output. Cases/README.md gives format and sources.</summary>
public class KnownAnswerTests
{
    private static readonly string Root = Repository.PathOf("tests/Cli.Tests/Cases");

    public static TheoryData<string> CasesWith(string file) =>
        [.. Directory.GetFiles(Root, file, SearchOption.AllDirectories).Select(path => Directory.GetParent(path).Name)];

    public static TheoryData<string, string> Messages() =>
    [
        .. Directory.GetFiles(Root, "refused.txt", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Root, "warned.txt", SearchOption.AllDirectories))
            .Select(path => (Directory.GetParent(path).Name, Path.GetFileName(path))),
    ];

    [Fact]
    public void Every_case_expects_something() => Assert.All(
        Directory.GetDirectories(Root),
        folder => Assert.Contains(
            Directory.GetFiles(folder).Select(Path.GetFileName),
            file => file is "expected.csv" or "refused.txt" or "warned.txt"));

    [Theory]
    [MemberData(nameof(CasesWith), "expected.csv")]
    public async Task A_study_gives_the_known_values(string name)
    {
        using var scratch = new ScratchFolder();

        AssertHolds(Path.Combine(Root, name, "expected.csv"), await TestStudies.Run(Path.Combine(Root, name), scratch));
    }

    /// <summary>examples/make-downloads.R wrote the expected values, with R's survey.</summary>
    [Theory]
    [InlineData("dhs")]
    [InlineData("phia")]
    [InlineData("district-estimates")]
    public async Task A_template_runs_as_shipped_and_gives_the_known_values(string name)
    {
        using var tool = new Tool();
        await tool.Output("init", name);

        var output = await TestStudies.Run(tool.Folder.Root, tool.Folder);

        AssertHolds(Repository.PathOf($"tests/Cli.Tests/Templates/{name}.csv"), output);
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public async Task A_faulty_study_is_refused_or_warned_of_in_words_that_point_at_the_fault(string name, string file)
    {
        int[] statuses = file == "warned.txt" ? [ExitCode.Done, ExitCode.BadInput] : [ExitCode.BadInput];
        using var tool = new Tool();
        var folder = Path.Combine(Root, name);
        var ending = await tool.Run("run", Path.Combine(folder, "study.yaml"));

        Assert.True(statuses.Contains(ending.Status), $"Exit {ending.Status}: {ending.Errors}");

        // The folder's name tells of the fault, so it must not count as the message doing so.
        var said = Regex.Replace(ending.Errors.Replace(folder, ""), @"\s+", " ");
        var lines = File.ReadAllLines(Path.Combine(folder, file));
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.True(line.Split('|').Any(words => Holds(said, words)), said));
    }

    private static void AssertHolds(string expectedFile, string folder)
    {
        var (expected, output) = (Csv.Read(expectedFile), new OutputTables(folder));
        Assert.NotEmpty(expected);
        Assert.All(expected, want => Check(want, output));
    }

    /// <summary>"row 1" is not found in "row 12".</summary>
    private static bool Holds(string said, string words) =>
        Regex.IsMatch(said, Regex.Escape(words) + (char.IsDigit(words[^1]) ? @"(?!\d)" : ""), RegexOptions.IgnoreCase);

    private static void Check(Dictionary<string, string> want, OutputTables output)
    {
        var (value, got) = (want["value"], output.Cell(want["table"], want["where"], want["column"]));
        if (value is ['=', .. var other] && other.Split('?') is [var table, var where])
        {
            value = output.Cell(table, where, want["column"]);
            Assert.NotEmpty(value);
        }

        var holds = (value, want["tolerance"]) switch
        {
            ("*", _) => double.IsFinite(Csv.Number(got)),
            ("~", _) => got != "",
            ("-", _) => got == "",
            (_, "") => got.Equals(value, StringComparison.OrdinalIgnoreCase),
            var (_, tolerance) => Math.Abs(Csv.Number(got) - Csv.Number(value)) <= Csv.Number(tolerance),
        };
        Assert.True(holds, $"Got '{got}', not '{value}'.");
    }

    private sealed class OutputTables(string folder)
    {
        private readonly Dictionary<string, List<Dictionary<string, string>>> tables = [];

        public string Cell(string table, string where, string column)
        {
            if (!tables.TryGetValue(table, out var rows)) tables[table] = rows = Csv.Read(Path.Combine(folder, table));
            var keys = where.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).ToList();
            return Assert.Single(rows, row => keys.TrueForAll(key => Matches(key[0], row[key[0]], key[1])))[column];
        }

        private static bool Matches(string column, string cell, string wanted) =>
            cell == wanted || (column != "id" && Csv.Number(cell) == Csv.Number(wanted));
    }
}

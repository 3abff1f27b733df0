using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

/// <summary>Runs each study under Cases from its files to its output tables. Cases/README.md gives the sources.</summary>
public class KnownAnswerTests
{
    private static readonly string Root = Repository.PathOf("tests/Cli.Tests/Cases");

    public static TheoryData<string> CasesWith(string file) =>
        [.. Directory.GetFiles(Root, file, SearchOption.AllDirectories).Select(path => Directory.GetParent(path).Name)];

    [Theory]
    [MemberData(nameof(CasesWith), "expected.csv")]
    public async Task A_study_gives_the_known_values(string name)
    {
        using var scratch = new ScratchFolder();
        var folder = await TestStudies.Run(Path.Combine(Root, name), scratch);

        var expected = Csv.Read(Path.Combine(Root, name, "expected.csv"));
        Assert.NotEmpty(expected);
        foreach (var wanted in expected.GroupBy(want => want["table"]))
        {
            var table = Csv.Read(Path.Combine(folder, wanted.Key));
            Assert.All(wanted, want => Check(want, Assert.Single(table, row => Matches(row, want["where"]))[want["column"]]));
        }
    }

    [Theory]
    [MemberData(nameof(CasesWith), "refused.txt")]
    public void A_faulty_study_is_refused_in_words_that_point_at_the_fault(string name)
    {
        var reading = StudyArgument.Read(Path.Combine(Root, name));

        Assert.Null(reading.Study);
        var said = string.Join('\n', reading.Problems.Select(p => $"{p.File}, row {p.Row}, {p.Column}: {p.Message} {p.Remedy}"));
        Assert.All(
            File.ReadAllLines(Path.Combine(Root, name, "refused.txt")),
            line => Assert.True(line.Split('|').Any(word => said.Contains(word, StringComparison.OrdinalIgnoreCase)), said));
    }

    private static bool Matches(Dictionary<string, string> row, string where) =>
        where.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2))
            .All(pair => row[pair[0]] == pair[1] || (pair[0] != "id" && Csv.Number(row[pair[0]]) == Csv.Number(pair[1])));

    private static void Check(Dictionary<string, string> want, string got)
    {
        var holds = (want["value"], want["tolerance"]) switch
        {
            ("*", _) => double.IsFinite(Csv.Number(got)),
            ("~", _) => got != "",
            (var text, "") => got.Equals(text, StringComparison.OrdinalIgnoreCase),
            var (value, tolerance) => Math.Abs(Csv.Number(got) - Csv.Number(value)) <= Csv.Number(tolerance),
        };
        Assert.True(holds, $"Got '{got}'.");
    }
}

using System.Text.Json;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private const string People = "sex,age,district,hiv\nF,20,A,1\nF,30,A,0\nF,60,B,1\nM,25,B,0\nF,40,B,0\nF,49,B,0\n";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task Bad_input_lists_every_problem_at_once_and_stores_nothing()
    {
        tool.Folder.Write("people.csv", "hiv,wt\n1,2\nperhaps,1\n0,-3\n");
        tool.Folder.Write(
            "study.yaml",
            "study: s\nround: 1\nanalyses:\n  a: {kind: survey, data: people.csv, outcome: hiv, weight: wt}\n  b:\n    kind: "
            + "sae\n    data: absent.csv\n    metod: ml\n");

        var ending = await tool.Run("run", ".", "--out", "out");

        Assert.Equal((2, ""), (ending.Status, ending.Output));
        Assert.Contains("people.csv, row 3, column hiv: 'perhaps'", ending.Errors);
        Assert.Contains("people.csv, row 4, column wt: '-3'", ending.Errors);
        Assert.Contains("study.yaml, line 8, key metod: 'metod' is not a key here. Did you mean 'method'?", ending.Errors);
        Assert.Contains("absent.csv: There is no such file.", ending.Errors);
        Assert.Equal(["people.csv", "study.yaml"], Directory.GetFileSystemEntries(tool.Folder.Root)
            .Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Validate_lists_problems_as_a_table_and_stores_nothing_even_when_there_are_none()
    {
        tool.Folder.Write("study.yaml", "study: s\nround: 1\nanalyses:\n  a: {kind: survey, data: people.csv, outcome: hiv}\n");
        tool.Folder.Write("people.csv", People + "F,33,A,7\n");
        var faulty = await tool.Run("validate", "study.yaml", "--format", "csv");
        tool.Folder.Write("people.csv", People);
        var sound = await tool.Run("validate", "study.yaml");

        var problem = Assert.Single(Csv.Parse(faulty.Output));
        Assert.Equal((2, "people.csv", "8", "hiv"), (faulty.Status, problem["file"], problem["row"], problem["column"]));
        Assert.Equal(0, sound.Status);
        Assert.False(File.Exists(tool.Database));
    }

    [Theory]
    [InlineData("--where", "sex=F", "--where", "age=15..49")]
    [InlineData("--where", "{sex: F, age: [20, 30..49]}")]
    [InlineData("--where", "sex=F,age=20,30,40,49")]
    public async Task Flags_are_keys(params string[] where)
    {
        tool.Folder.Write("people.csv", People);

        var rows =
            Csv.Parse(
                await tool.Output(
                    ["survey", "people.csv", "--outcome", "hiv", "--area", "district", "--format", "csv", .. where]));

        Assert.Equal(
            [("all", "4", "0.25"), ("A", "2", "0.5"), ("B", "2", "0")],
            rows.Select(row => (row["id"], row["n"], row["estimate"])));
    }

    [Fact]
    public async Task One_analysis_from_flags_gives_the_bytes_of_the_same_study()
    {
        await tool.Output("init", "kaduna");
        await tool.Output("run", "study.yaml", "--out", "study");
        var json = await tool.Output(
            "rr", "model-1.csv", "--design", "two-way-1", "--p1", "70%", "--p2", "7/10", "--out", "flags", "--format", "json");

        Assert.Equal(tool.Read("study/model-1/estimates.csv"), tool.Read("flags/rr/estimates.csv"));
        using var printed = JsonDocument.Parse(json);
        Assert.Equal(
            Csv.Number(Csv.Parse(tool.Read("flags/rr/estimates.csv"))[0]["estimate"]),
            printed.RootElement.GetProperty("rr").GetProperty("estimates")[0].GetProperty("estimate").GetDouble());
    }

    [Fact]
    public async Task A_list_flag_splits_at_commas_and_may_be_repeated()
    {
        var cells = Csv.Parse(await tool.Output(
            "sweep", "--population", "100", "--sample", "20", "--replicates", "5", "--estimators", "naive",
            "--weights", "discrete(2),uniform", "--mean-degree", "4", "--mean-degree", "[6, 8]", "--format", "csv"));

        Assert.Equal(["discrete(2)", "uniform"], cells.Select(cell => cell["weights"]).Distinct());
        Assert.Equal(["4", "6", "8"], cells.Select(cell => cell["mean_degree"]).Distinct());
        Assert.Equal(6, cells.Count);
    }

    [Fact]
    public async Task A_failed_analysis_exits_with_1_and_the_others_are_still_written()
    {
        tool.Folder.Write("people.csv", People);
        tool.Folder.Write("areas.csv", "area,estimate,se,x,twice\n"
            + string.Concat(Enumerable.Range(1, 9).Select(i => $"d{i},0.{i}1,0.05,{i % 4},{2 * (i % 4)}\n")));
        tool.Folder.Write("study.yaml", """
            study: s
            round: 1
            analyses:
              people: {kind: survey, data: people.csv, outcome: hiv}
              model: {kind: sae, data: areas.csv, covariates: [x, twice]}
            """);

        var ending = await tool.Run("run", ".", "--out", "out");

        Assert.Equal(1, ending.Status);
        Assert.Matches("error: model failed: .*twice", ending.Errors);
        Assert.Equal("6", Csv.Parse(tool.Read("out/people/estimates.csv"))[0]["n"]);
    }

    [Theory]
    [InlineData("Did you mean '--outcome'?", "survey", "people.csv", "--outcom", "hiv")]
    [InlineData("Did you mean '--outcome'?", "survey", "--outcom", "hiv", "people.csv")]
    [InlineData("Did you mean 'validate'?", "valdate")]
    [InlineData("Use table, csv or json.", "run", ".", "--format", "xml")]
    [InlineData("nowhere: There is no such file or folder.", "run", "nowhere")]
    [InlineData("command line, --confidence: '95' is out of range.", "survey", "people.csv", "--confidence", "95")]
    [InlineData("is not a template", "init", "malawi")]
    public async Task Bad_usage_exits_with_2(string message, params string[] arguments)
    {
        var ending = await tool.Run(arguments);

        Assert.Equal((2, ""), (ending.Status, ending.Output));
        Assert.Contains(message, ending.Errors);
    }

    [Fact]
    public async Task Init_and_then_run_give_a_report_and_a_second_init_overwrites_nothing()
    {
        await tool.Output("init");
        await tool.Output("run");
        tool.Folder.Write("study.yaml", "mine");
        var again = await tool.Run("init");

        Assert.Contains("<svg", tool.Read("out/report.html"));
        Assert.Equal((2, "mine"), (again.Status, tool.Read("study.yaml")));
    }

    [Fact]
    public async Task The_version_is_that_of_the_build()
    {
        var props = System.Xml.Linq.XDocument.Load(Repository.PathOf("Directory.Build.props"));

        Assert.Equal(props.Descendants("Version").Single().Value, (await tool.Output("--version")).Trim());
    }
}

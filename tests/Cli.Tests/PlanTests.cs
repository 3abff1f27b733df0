using System.Text.Json;
using HivPipeline.Cli.Plan;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Formats;
using HivPipeline.Studies;

namespace HivPipeline.Cli.Tests;

public sealed class PlanTests : IDisposable
{
    private const string Kaduna = "stratum_size: [1285, 2020, 435], prevalence: 0.06";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    // With one prevalence the optimum is proportional, which is how the paper's table 1 allocates its 550.
    [Fact]
    public async Task The_command_gives_the_allocation_of_Kaduna_and_stores_nothing()
    {
        var output = await tool.Output(
            "plan", "--stratum-size", "1285,2020,435", "--prevalence", "6%", "--n", "550", "--format", "json");

        using var json = JsonDocument.Parse(output);
        Assert.Equal(
            ["allocation", "answers", "designs", "claim"], json.RootElement.EnumerateObject().Select(table => table.Name));
        var allocation = json.RootElement.GetProperty("allocation").EnumerateArray();
        Assert.Equal([550, 189, 297, 64], allocation.Select(row => row.GetProperty("n").GetInt32()));
        Assert.False(File.Exists(tool.Database));
    }

    // At 6% and p1 = 0.7, φ is 0.0564 plus the noise: 0.4029 on device 1, and 0.6122 on Lanke's device 2, which Model I halves.
    [Fact]
    public void The_claim_holds_at_the_papers_probabilities_but_Model_I_pays_in_privacy()
    {
        var plan = Plan($"{Kaduna}, n: 550");
        const double Direct = 0.06 * 0.94, One = 0.94 * 0.3 / 0.7, Two = 0.3 / 0.49, Theirs = Direct + (One + Two) / 2;

        Assert.Equal([true, true, null], Column(plan, "claim", "holds"));
        Assert.Equal(
            [Theirs / (Direct + One / 2 + Two / 4), Theirs / (Direct + One), 1],
            Column(plan, "claim", "efficiency").Cast<double>(),
            (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(
            [0.415, 0.175, 0.175], Column(plan, "claim", "positive_at_most").Select(risk => Math.Round((double)risk, 3)));
    }

    [Theory]
    [InlineData("privacy: 0.2", false, true)]
    [InlineData("p1: 0.7, p2: 0.95", true, false)]
    [InlineData("p1: 0.7, p2_second: 0.55", false, true)]
    public void The_claim_is_reported_whichever_way_it_falls(string keys, bool modelOne, bool modelTwo) =>
        Assert.Equal([modelOne, modelTwo, null], Column(Plan($"{Kaduna}, n: 550, {keys}"), "claim", "holds"));

    [Fact]
    public void A_file_gives_names_sizes_prevalences_and_probabilities_by_stratum()
    {
        tool.Folder.Write("strata.csv", "stratum;people;prevalence;p\nTown;50000;50%;1\nRural;50000;50%;0,75\nTotal;100000;;\n");
        var plan = Plan("data: strata.csv, stratum_size: people, design: warner, margin: 0.05");

        // √φ is 0.5 and 1, so n = (1.96 · 0.75 / 0.05)² = 864.3, shared 1 to 2.
        Assert.Equal(["all", "Town", "Rural"], Column(plan, "allocation", "id"));
        Assert.Equal([865, 288, 577], Column(plan, "allocation", "n"));
    }

    [Theory]
    [InlineData("prevalence: 0.1", "--n", "neither")]
    [InlineData("n: 100", "--prevalence", "There is no prevalence")]
    [InlineData("n: 100, prevalence: 6", "--prevalence", "6 is out of range")]
    [InlineData("n: 100, prevalence: hiv", "--prevalence", "'hiv' is not a number")]
    [InlineData("n: 100, prevalence: [0.1, 0.2]", "--stratum-size", "There is no stratum_size")]
    [InlineData("n: 100, stratum_size: [90, 80, 70], prevalence: [0.1, 0.2]", "--prevalence", "2 values for 3 strata")]
    [InlineData($"{Kaduna}, n: 5", "--n", "cannot give 5")]
    [InlineData($"{Kaduna}, n: 3741", "--n", "cannot give 3741")]
    [InlineData($"{Kaduna}, margin: 0.01", "--margin", "3,740 respondents")]
    [InlineData($"{Kaduna}, n: 550, privacy: 0.06", "--privacy", "cannot be that private")]
    [InlineData($"{Kaduna}, n: 550, privacy: 0.3, p1: 0.7", "--privacy", "given too")]
    [InlineData($"{Kaduna}, n: 550, design: warner, p: 0.5", "--p", "say nothing")]
    [InlineData($"{Kaduna}, n: 550, design: forced, p_yes: 0.2", "--p-no", "needs p_no")]
    [InlineData("data: bad.csv, n: 50", "prevalence", "12 is out of range")]
    [InlineData("data: bad.csv, n: 50, prevalence: 0.1, stratum: twice", "twice", "earlier row")]
    public void A_faulty_request_is_refused_at_its_flag_or_column(string keys, string place, string message)
    {
        tool.Folder.Write("bad.csv", "stratum,twice,stratum_size,prevalence\nA,x,100,0.1\nB,X,200,12\n");
        var problems = new Problems();

        Assert.Null(Read(keys, problems));
        var problem = Assert.Single(problems.ToList());
        Assert.Equal(place, problem.Column);
        Assert.Contains(message, problem.Message, StringComparison.Ordinal);
    }

    private static IEnumerable<object> Column(IReadOnlyList<PlanTable> plan, string table, string column)
    {
        var view = plan.Single(each => each.Name == table).View;
        return view.Rows.Select(row => view.Columns.Zip(row).Single(cell => cell.First == column).Second);
    }

    private IReadOnlyList<PlanTable> Plan(string keys) => PlanTables.Of(Read(keys, new Problems()));

    private PlanRequest Read(string keys, Problems problems) =>
        PlanReader.Read(
            (MapNode)StudyYaml.Parse($"{{{keys}}}", Keys.CommandLine, problems), new FolderFiles(tool.Folder.Root), problems);
}

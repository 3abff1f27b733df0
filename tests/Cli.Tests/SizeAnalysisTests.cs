using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Sizes;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Cli.Tests;

public class SizeAnalysisTests
{
    private static readonly GivenSize Mapping = new("Port", "mapping", 5000, 4000, 6250);

    [Fact]
    public void A_share_of_0_gives_a_bound_that_stays_out_of_the_consensus()
    {
        var result = Compute([new("Port", "clinic", 100, "s", "Port", "clinic")], null, Mapping);
        var (clinic, consensus) = (result.Rows<SizeRow>()[0], result.Rows<SizeRow>()[^1]);

        Assert.Equal(
            (null, 5000, null, null, 1000), (clinic.Estimate, clinic.Lower, clinic.Upper, clinic.Plhiv, clinic.PlhivLower));
        Assert.Contains("only a lower limit", clinic.Note, StringComparison.Ordinal);
        Assert.Equal(5000, consensus.Estimate.Value, 1e-6);
        Assert.Equal(1500, consensus.Plhiv.Value, 1e-6);
        Assert.Equal(["size-without-limits"], result.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void Lists_without_an_overlap_give_only_bounds()
    {
        var result = Compute([], new(["a", "b", "c"], [new("Port", [0, 30, 40, 0, 50, 0, 0, 0])], null));
        var consensus = result.Rows<SizeRow>()[^1];

        Assert.All(result.Rows<CaptureRow>(),
            row => Assert.True(row is { Estimate: null, Upper: null, Note: not null, Lower: >= 120 }));
        Assert.Equal("independent", result.Rows<CaptureRow>().Single(row => row.Chosen).Model);
        Assert.True(consensus is { Method: "consensus", Estimate: null, Lower: > 120, Upper: null, Note: not null });
    }

    // Chao and others' hepatitis lists, whose lowest AIC is that of all three pairs.
    [Theory]
    [InlineData(null, "a:b + a:c + b:c", true)]
    [InlineData(5, "a:b + b:c", false)]
    public void The_model_is_the_one_named_or_else_that_of_lowest_AIC(int? model, string chosen, bool warned)
    {
        var result = Compute([], new(["a", "b", "c"], [new("Port", [0, 69, 55, 21, 63, 17, 18, 28])], model));
        var row = result.Rows<CaptureRow>().Single(each => each.Chosen);

        Assert.Equal((8, chosen), (result.Rows<CaptureRow>().Count, row.Model));
        Assert.Equal(row.Estimate, result.Rows<SizeRow>()[0].Estimate);
        Assert.Equal(warned, result.Warnings.Any(warning => warning.Code == "capture-model-by-aic"));
    }

    [Theory]
    [InlineData(6300, true)]
    [InlineData(6200, false)]
    public void Methods_whose_intervals_do_not_overlap_are_said_to_disagree(double lower, bool disagree)
    {
        var result = Compute([], null, Mapping, new("Port", "crowd", 8000, lower, 10_000));

        Assert.InRange(result.Rows<SizeRow>()[^1].Estimate.Value, 5000, 8000);
        Assert.Equal(disagree, result.Rows<SizeRow>()[^1].Note is not null);
        Assert.Equal(disagree, result.Warnings.Any(warning => warning.Code == "sizes-disagree"));
    }

    [Fact]
    public void The_consensus_allows_no_fewer_people_than_were_seen() =>
        Assert.Equal(900, Compute([], new(["a", "b"], [new("Port", [0, 200, 200, 500])], null)).Rows<SizeRow>()[^1].Lower);

    [Fact]
    public void The_total_adds_up_the_areas_and_their_limits_and_is_a_bound_if_any_area_has_only_one()
    {
        SizeEstimateRow Total(CaptureLists? captures, params GivenSize[] given) => SizeAnalysis.Compute(
            new SizeInput(["Hill", "Port"], [], captures, given, Disagreement: 0, null, 0.95),
            new Dictionary<string, AnalysisResult>(),
            CancellationToken.None).Rows<SizeEstimateRow>()[0];

        var both = Total(null, Mapping, new("Hill", "mapping", 1000, 500, 2000));
        var bounded = Total(new(["a", "b"], [new("Hill", [0, 70, 0, 0])], null), Mapping);

        Assert.Equal((Level.Total, null), (both.Level, both.Plhiv));
        Assert.Equal([6000, 4500, 8250], new[] { both.Estimate, both.Lower, both.Upper }.Select(sum => Math.Round(sum.Value, 3)));
        Assert.Equal((null, 4070, null), (bounded.Estimate, Math.Round(bounded.Lower.Value, 3), bounded.Upper));
    }

    [Theory]
    [InlineData("", 3000)]
    [InlineData("Lake,mapping,700,350,1400\n", null)]
    public async Task Rounds_are_compared_by_area_and_in_total_only_over_the_same_areas(string more, int? total)
    {
        using var scratch = new ScratchFolder();
        Task<string> Run(int round, string port)
        {
            scratch.Write("given.csv", $"area,method,estimate,lower,upper\nHill,mapping,1000,500,2000\nPort,mapping,{port}");
            var study = $"study: s\nround: {round}\nanalyses:\n  towns: {{kind: size, given: given.csv, disagreement: 0}}";
            return TestStudies.Run(scratch.Write("study.yaml", study), scratch);
        }

        await Run(2020, "5000,4000,6250\n");
        var report = File.ReadAllText(Path.Combine(await Run(2024, $"8000,6400,10000\n{more}"), "report.html"));
        using var database = Database.At(scratch.PathOf("runs.db"));
        var runs = new Catalogue(database).Rounds("s").Select(round => new RunQueries(database).Results(round.ResultsRunId));
        var rows = RunComparison.Between(runs.First(), runs.Last()).Analyses.Single().Rows.ToDictionary(row => row.Id);

        // Each limit lies at the root of the summed squares of the rounds' distances to theirs.
        Assert.Equal(3000, rows["Port"].Change.Value, 1e-6);
        Assert.Equal(3000 - double.Hypot(1600, 1250), rows["Port"].Lower.Value, 1e-6);
        Assert.Equal(total, rows[Level.All].Change is { } change ? (int)Math.Round(change) : null);
        Assert.Equal(total is null, report.Contains("add up different areas", StringComparison.Ordinal));
    }

    // Hill has 300 respondents, and its size is its count of 400 over its share of 16.3%.
    [Theory]
    [InlineData(25, true)]
    [InlineData(320, false)]
    public async Task The_report_shows_each_method_and_model_but_no_size_that_gives_a_withheld_share_away(int least, bool shown)
    {
        using var scratch = new ScratchFolder();
        foreach (var file in (string[])["keypop-cascade/towns.csv", "keypop-sizes/services.csv", "keypop-captures/lists.csv"])
            File.Copy(Repository.PathOf($"tests/Cli.Tests/Cases/{file}"), scratch.PathOf(Path.GetFileName(file)));
        File.WriteAllText(scratch.PathOf("study.yaml"), $$"""
            study: s
            round: 1
            withhold_below: {{least}}
            analyses:
              size:
                kind: size
                multipliers: {service: {from: towns, counts: services.csv, count: clinic_users} }
                captures: lists.csv
                lists: [a, b, c]
              towns: {kind: rds, data: towns.csv, outcome: hiv, indicators: {service: {} } }
            """);
        var report = File.ReadAllText(Path.Combine(await TestStudies.Run(scratch.Root, scratch), "report.html"));

        Assert.Equal(shown, report.Contains("2,450", StringComparison.Ordinal));
        Assert.All(
            ["5,510", "5,860", "4,670", "6,920", "a:c + b:c", "own construction"],
            text => Assert.Contains(text, System.Net.WebUtility.HtmlDecode(report), StringComparison.Ordinal));
    }

    private static AnalysisResult Compute(MultiplierCount[] counts, CaptureLists? captures, params GivenSize[] given)
    {
        static RdsEstimateRow Row(double estimate, double lower, double upper) =>
            new(Level.Area, "Port", "rds-ii", 300, estimate, 0, lower, upper, null, null);
        Breakdown<RdsEstimateRow> clinic = new(new(Level.Area, "Port", Period: 2026, Indicator: "clinic"), Row(0, 0, 0.02));
        AnalysisResult survey = new([ResultTable.Of([Row(0.3, 0.2, 0.4)]), ResultTable.Of([clinic])], []);
        return SizeAnalysis.Compute(
            new SizeInput(["Port"], counts, captures, given, 0.3, new("s", ["Port"]), 0.95),
            new Dictionary<string, AnalysisResult> { ["s"] = survey },
            CancellationToken.None);
    }
}

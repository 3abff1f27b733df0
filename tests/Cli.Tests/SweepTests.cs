using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Sweeps;

namespace HivPipeline.Cli.Tests;

public class SweepTests
{
    private static readonly SweepCell Small = new(100, 50, 5, 0.2, "uniform", "degree", 2, 2, false);

    [Fact]
    public async Task One_core_or_all_and_any_vector_width_give_the_same_bytes()
    {
        using var tool = new Tool();
        tool.Folder.Write("study.yaml", """
            study: s
            round: "1"
            analyses:
              long: {kind: sweep, replicates: 6500, weights: exponential(1), allocation: strength}
              large: {kind: sweep, replicates: 2, population: 70001, mean_degree: [2, 20], weights: [discrete(5), uniform]}
              field:
                kind: sweep
                replicates: 3
                population: 301
                sample: 100
                seeds: 4
                coupons: 3
                replacement: [true, false]
                weights: exponential(1)
                degrees: [lognormal(1), power-law(2.5)]
                homophily: 0.4
                misreporting: noise(0.3)
                estimators: [rds-ii, rds-i, gile-ss, naive, strength]
                coverage: true
                resamples: 50
            """);

        // Each run has its own database, so that none can reuse another's results.
        var ending = await tool.Shell("""
            HIVPIPE_DATABASE=all.db hivpipe run . --out all
            HIVPIPE_DATABASE=one.db DOTNET_PROCESSOR_COUNT=1 DOTNET_EnableAVX512=0 hivpipe run . --out one
            HIVPIPE_DATABASE=narrow.db DOTNET_EnableAVX2=0 hivpipe run . --out narrow
            """);

        Assert.True(ending.Status == 0, ending.Errors);
        Assert.All(["long/cells.csv", "large/cells.csv", "field/cells.csv"], table =>
        {
            Assert.Equal(tool.Read($"all/{table}"), tool.Read($"one/{table}"));
            Assert.Equal(tool.Read($"all/{table}"), tool.Read($"narrow/{table}"));
        });
    }

    [Fact]
    public async Task The_users_network_is_the_one_sampled()
    {
        // In a star, a walk is at the hub every other step, and the hub alone is certain to be infected.
        using var tool = new Tool();
        tool.Folder.Write("ties.csv", "ego,alter\n" + string.Concat(Enumerable.Range(1, 99).Select(leaf => $"hub,{leaf}\n")));

        var rows = Csv.Parse(await tool.Output(
            "sweep", "--network", "ties.csv", "--from", "ego", "--to", "alter", "--prevalence", "0.02", "--format", "csv"));

        const double Leaf = 0.02 / 1.98, Truth = (1 + 99 * Leaf) / 100;
        Assert.All(rows.Zip([0, (1 + Leaf) / 2 - Truth]), both =>
            Assert.Equal(both.Second, Csv.Number(both.First["bias"]), 4.5 * Csv.Number(both.First["bias_se"])));
        Assert.Equal([("100", "1.98"), ("100", "1.98")], rows.Select(row => (row["population"], row["mean_degree"])));
    }

    [Fact]
    public void A_cells_row_does_not_depend_on_its_shards_or_on_the_other_cells()
    {
        var alone = Compute([Small], [new(0, 0, 30)]);
        var among = Compute([Small with { Seeds = 1 }, Small], [new(0, 0, 5), new(1, 0, 7), new(1, 7, 23)]);

        Assert.Equal(alone.Rows<SweepCellRow>(), among.Rows<SweepCellRow>().Skip(1));
        Assert.Equal((30, null), (alone.Rows<SweepCellRow>()[0].Replicates, alone.Rows<SweepCellRow>()[0].Coverage));
        Assert.Empty(alone.Warnings);
    }

    [Fact]
    public void Replicates_without_an_estimate_are_counted_and_named()
    {
        var result = Compute([Small with { Seeds = 50, Prevalence = 0.5 }], [new(0, 0, 20)], "rds-i");

        var row = Assert.Single(result.Rows<SweepCellRow>());
        Assert.Equal((0, 20, null, null), (row.Replicates, row.Undefined, row.Bias, row.Median));
        Assert.Contains("rds-i had no value", Assert.Single(result.Warnings).Message);
    }

    [Theory]
    [InlineData(0.3, 0, "fell short")]
    [InlineData(60, 1, "could not be rewired")]
    public void A_design_that_cannot_be_carried_out_is_warned_of(double meanDegree, double homophily, string words)
    {
        var result = Compute([Small with { MeanDegree = meanDegree, Homophily = homophily }], [new(0, 0, 5)]);

        Assert.Contains(words, Assert.Single(result.Warnings).Message);
    }

    [Fact]
    public void A_merge_with_a_shard_missing_fails() =>
        Assert.Throws<ArgumentException>(() => SweepAnalysis.Merge(new SweepInput([Small], ["naive"], [new(0, 0, 5)], 1), []));

    private static AnalysisResult Compute(SweepCell[] cells, SweepShard[] shards, string estimator = "rds-ii")
    {
        var input = new SweepInput(cells, [estimator], shards, 1);
        return SweepAnalysis.Merge(
            input, shards.Select((_, i) => SweepAnalysis.RunShard(input, i, TestContext.Current.CancellationToken)));
    }
}

using System.Text.Json;
using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Studies.Tests.Analyses;

public class SweepReaderTests
{
    private const string Triangle = "from,to,weight\nsecret-b,secret-a,2\nsecret-c,secret-b,3\nsecret-a,secret-c,5\n";

    private static StudyReading Read(string keys, string ties = Triangle) =>
        TypedStudy.Read($"study: s\nround: 1\nanalyses:\n  a: {{kind: sweep, {keys}}}\n", ("ties.csv", ties));

    [Fact]
    public void The_defaults_are_the_unweighted_cell_of_the_thesis()
    {
        var input = Read("").Input<SweepInput>();

        Assert.Equal(
            [new SweepCell(1000, 500, 10, 0.15, "discrete(1)", "degree", 1, 1, true, "poisson", 0, "none")], input.Cells);
        Assert.Equal(["rds-ii", "naive"], input.Estimators);
        Assert.Equal([new SweepShard(0, 0, 100)], input.Shards);
        Assert.Null(input.Intervals);
    }

    [Fact]
    public void Cells_are_every_combination_of_the_distinct_values() => Assert.Equal(
        [(200, "discrete(2)"), (200, "uniform"), (100, "discrete(2)"), (100, "uniform")],
        Read("weights: [Discrete( 2.0 ), uniform, discrete(2)], sample: [200, 100, 200]").Input<SweepInput>().Cells
            .Select(cell => (cell.Sample, cell.Weights)));

    [Fact]
    public void Every_key_reaches_the_input()
    {
        var input = Read(
            "population: 900, sample: 80, mean_degree: 7, prevalence: 20%, weights: uniform, allocation: Random, "
            + "seeds: 4, coupons: 3, replacement: no, degrees: lognormal(0.8), homophily: 0.25, "
            + "misreporting: rounded(5), coverage: true, confidence: 0.9, "
            + "resamples: 200, interval: baraff, communities: 4, seeding: positive").Input<SweepInput>();

        Assert.Equal(
            [new(900, 80, 7, 0.2, "uniform", "random", 4, 3, false, "lognormal(0.8)", 0.25, "rounded(5)", null, 4, "positive")],
            input.Cells);
        Assert.Equal(new SweepIntervals(0.9, 200, "baraff"), input.Intervals);
    }

    [Fact]
    public void The_chances_of_recruits_are_one_setting_and_settle_the_coupons()
    {
        var cell = Assert.Single(Read("recruits: [0.33, 0.33, 0.33]").Input<SweepInput>().Cells);

        Assert.Equal(2, cell.Coupons);
        Assert.Equal([1 / 3.0, 1 / 3.0, 1 / 3.0], cell.Recruits, (one, other) => Math.Abs(one - other) < 1e-15);
    }

    [Theory]
    [InlineData("mean_degree: [2, 200]", 100_003, 10, 1000)]
    [InlineData("population: 10000000", 7, 2, 7)]
    [InlineData("coverage: true, estimators: gile-ss, interval: bootstrap", 100, 4, 100)]
    [InlineData("population: 2, sample: 1, mean_degree: 1", 10_000_000_000, 200, 20_000)]
    public void Shards_hold_each_replicate_once_and_are_neither_few_nor_countless(
        string keys, long replicates, int fewest, int most)
    {
        var input = Read($"{keys}, replicates: {replicates}").Input<SweepInput>();

        Assert.InRange(input.Shards.Count, fewest, most);
        var (cell, next) = (0, 0L);
        foreach (var shard in input.Shards)
        {
            Assert.Equal((cell, next, true), (shard.Cell, shard.FirstReplicate, shard.Replicates > 0));
            next += shard.Replicates;
            if (next == replicates) (cell, next) = (cell + 1, 0);
        }

        Assert.Equal((input.Cells.Count, 0), (cell, next));
    }

    [Theory]
    [InlineData("weights: expo(1)", "weights", "Did you mean 'exponential'?")]
    [InlineData("weights: discrete(2.5)", "weights", "a whole number from 1")]
    [InlineData("weights: uniform(3)", "weights", "Write uniform.")]
    [InlineData("weights: network", "weights", "not a known law")]
    [InlineData("degrees: power-law(2)", "degrees", "exponent from 2.1 to 10")]
    [InlineData("recruits: [0.5, 0.2]", "recruits", "add up to 0.7")]
    [InlineData("recruits: [1, 0]", "recruits", "Nobody would recruit")]
    [InlineData("recruits: [0.5, 0.5], coupons: 3", "coupons", "0 to 1 recruits")]
    [InlineData("communities: 20", "communities", "no room for 20 communities")]
    [InlineData("interval: tree", "interval", "no effect without `coverage`")]
    [InlineData("misreporting: noise(NaN)", "misreporting", "noise(sigma)")]
    [InlineData("prevalence: 15", "prevalence", "from 0 to 1")]
    [InlineData("replicates: [10, 20]", "replicates", "one value")]
    [InlineData("seeds: 501", "seeds", "do not fit in a sample of 500")]
    [InlineData("population: [400, 900], replacement: false, coupons: [1, 2]", "sample", "larger than the population of 400")]
    [InlineData("population: 400, estimators: gile-ss", "sample", "gile-ss")]
    [InlineData("population: many, sample: 5000, replacement: false", "population", "not a number")]
    [InlineData("mean_degree: 1000", "mean_degree", "more people than anyone can know")]
    [InlineData("mean_degree: 101, degrees: lognormal(1)", "mean_degree", "no room for a heavy tail")]
    [InlineData("resamples: 100", "resamples", "without `coverage`")]
    [InlineData("weight: w", "weight", "without `network`")]
    [InlineData("network: ties.csv, population: 10", "population", "settles `population`")]
    [InlineData("network: ties.csv, weights: uniform", "weights", "leave `weight` empty")]
    [InlineData("network: ties.csv, replacement: false", "sample", "larger than the population of 3")]
    [InlineData("population: 1e12", "population", "limit of 10,000,000 people")]
    [InlineData("population: 1e7, mean_degree: 21", "mean_degree", "limit of 100,000,000 ties")]
    [InlineData("replicates: 1e10", "replicates", "over all replicates")]
    [InlineData("coverage: true, interval: bootstrap, resamples: 1e6, sample: 1e5", "resamples", "in one replicate")]
    public void A_sweep_that_cannot_run_is_refused_at_its_key(string keys, string key, string words) =>
        Read(keys).Refused("study.yaml", 4, key, words);

    [Fact]
    public void Too_many_cells_are_refused_before_any_is_made()
    {
        var thousand = $"[{string.Join(", ", Enumerable.Range(2, 1000))}]";

        Read($"population: {thousand}, sample: {thousand}, seeds: {thousand}, coupons: {thousand}")
            .Refused("study.yaml", 4, "population", "limit of 10,000 cells");
    }

    [Theory]
    [InlineData(Triangle)]
    [InlineData("to,from,weight\nsecret-b,secret-c,3\nsecret-a,secret-c,5\nsecret-a,secret-b,2\nsecret-b,secret-a,2\n")]
    public void A_network_keeps_no_id_and_ignores_order_direction_and_repeats(string ties)
    {
        var reading = Read("network: ties.csv", ties);
        var input = reading.Input<SweepInput>();

        Assert.Equal([0, 1, 0, 2, 1, 2], input.Network.Owners);
        Assert.Equal([2, 5, 3], input.Network.Weights);
        Assert.Equal([new SweepCell(3, 500, 2, 0.15, "network", "degree", 1, 1, true, "network")], input.Cells);
        var file = Assert.Single(reading.Provenance().Files);
        Assert.Equal((3, file.RowsRead - 3), (file.RowsUsed, file.LeftOut.GetValueOrDefault("a repeat of a tie")));
        Assert.DoesNotContain("secret", JsonSerializer.Serialize(reading.Study));
    }

    [Fact]
    public void An_id_saved_with_decimals_is_the_same_person() =>
        Assert.Equal([0, 1, 1, 2], Read("network: ties.csv", "from,to\n1,2.0\n2,3.0\n").Input<SweepInput>().Network.Owners);

    [Fact]
    public void A_network_without_weights_takes_drawn_ones()
    {
        var input = Read("network: ties.csv, weight: ~, weights: uniform").Input<SweepInput>();

        Assert.Equal((null, "uniform"), (input.Network.Weights, input.Cells[0].Weights));
    }

    [Theory]
    [InlineData("a,a,1", "to", "tied to themself")]
    [InlineData("a,,1", "to", "both people")]
    [InlineData("a,b,0", "weight", "not a tie's weight")]
    [InlineData("a,b,", "weight", "no value")]
    [InlineData("secret-a,secret-b,9", "weight", "Row 2 gives the same tie another weight")]
    public void A_faulty_tie_is_refused_at_its_row(string row, string column, string words) =>
        Read("network: ties.csv", $"{Triangle}{row}\n").Refused("ties.csv", 5, column, words);
}

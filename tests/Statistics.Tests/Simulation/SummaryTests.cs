using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Simulation;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.Simulation;

public class SummaryTests
{
    [Theory]
    [InlineData(2, 0, 0.05)]
    [InlineData(QuantileSketch.MostBins, -0.1, 0.05)]
    [InlineData(100_000, -0.1, 0.05)]
    [InlineData(100_000, 0.3, 1e-4)]
    public void A_summary_gives_what_the_errors_themselves_would(int count, double centre, double spread)
    {
        var (random, summary) = (new RandomStream(1), new ErrorSummary());
        double[] errors = [.. Enumerable.Range(0, count).Select(_ => centre + spread * (random.NextExponential() - 1))];
        Array.ForEach(errors, error => summary.Add(error, truth: 0, sample: 1));
        double[] squares = [.. errors.Select(error => error * error)];

        Assert.Equal((count, errors.Min(), errors.Max()), (summary.Count, summary.Min, summary.Max));
        Assert.Equal(errors.Mean(), summary.Bias, 1e-13);
        Assert.Equal(squares.Mean(), summary.Mse, 1e-13);
        Assert.Equal(1, summary.BiasSe.Value * Math.Sqrt(count) / errors.StandardDeviation(), 1e-6);
        Assert.Equal(1, summary.MseSe.Value * Math.Sqrt(count) / squares.StandardDeviation(), 1e-6);
        var allowed = count <= QuantileSketch.MostBins ? 1e-15 : (errors.Max() - errors.Min()) / 1000;
        Assert.All([0, 0.001, 0.25, 0.5, 0.75, 1], p =>
            Assert.Equal(errors.QuantileCustom(p, QuantileDefinition.R7), summary.Quantile(p), allowed));
    }

    [Fact]
    public void One_replicate_has_quantiles_and_no_standard_error()
    {
        var summary = new ErrorSummary();
        summary.Add(0.5, 0.25, 10);

        Assert.Equal((0.25, 0.25, null, null), (summary.Bias, summary.Quantile(0.75), summary.BiasSe, summary.DesignEffect));
    }

    [Fact]
    public void Shards_of_any_size_merged_in_any_order_give_the_same_bytes()
    {
        var scenario = Scenarios.Weighted with { Population = 60, Sample = 30, Replacement = false, Homophily = 0.3 };
        var experiment = new RdsExperiment(scenario, RdsExperiment.EstimatorNames, new(0.9, 3));
        CellSummary Shard(long first, int count) =>
            CellSummary.FromBytes(experiment.Run(1, first, count, TestContext.Current.CancellationToken).ToBytes());

        var merged = Shard(4990, 10);
        foreach (var (first, count) in new[] { (1, 3500), (0, 1), (3501, 1489) })
            merged.Merge(Shard(first, count));

        Assert.Equal(experiment.Run(5000).ToBytes(), merged.ToBytes());
    }

    [Fact]
    public void A_million_errors_fit_in_a_few_kilobytes()
    {
        var (random, summary) = (new RandomStream(1), new ErrorSummary());
        for (var i = 0; i < 1_000_000; i++)
            summary.Add(random.NextDouble(), 0.5, 100);

        Assert.InRange(new CellSummary([summary]).ToBytes().Length, 0, 4 * QuantileSketch.MostBins);
    }
}

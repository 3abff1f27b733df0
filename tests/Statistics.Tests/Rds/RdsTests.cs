using CsCheck;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.Statistics.Tests.Rds;

public class RdsTests
{
    private static readonly Gen<(Recruit[] Rows, double Times)> Samples = Recruit.Samples(60).Select(Gen.OneOf(1, 1.01, 3, 1e8));

    [Fact]
    public void Every_estimate_lies_in_an_interval_of_some_width_or_has_a_note() => Samples.Check(
        each => Assert.All(Estimates(each.Rows, each.Times), result =>
        {
            if (result.Se is not > 0) Assert.NotNull(result.Note);
            if (result.Estimate is not { } estimate) return;
            Assert.InRange(result.Lower.Value, 0, estimate);
            Assert.InRange(result.Upper.Value, estimate, 1);
            Assert.True(result.Lower < result.Upper);
            Assert.InRange(result.Se.Value, 0, 1);
        }),
        500);

    [Fact]
    public void The_order_of_the_rows_changes_no_digit() =>
        Samples.SelectMany(each => Gen.Shuffle(each.Rows.ToArray()), (each, shuffled) => (each.Rows, each.Times, shuffled))
            .Check(each => Assert.Equal(Estimates(each.Rows, each.Times), Estimates(each.shuffled, each.Times)));

    [Fact]
    public void The_scale_of_the_degrees_changes_no_estimate() => Samples.Check(each => Assert.Equal(
        Estimates(each.Rows, each.Times).Select(result => result.Estimate ?? -1),
        Estimates([.. each.Rows.Select(row => row with { Degree = 7.3 * row.Degree })], each.Times)
            .Select(result => result.Estimate ?? -1),
        (one, other) => Math.Abs(one - other) < 1e-9));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Where_all_outcomes_are_equal_every_estimator_gives_that_value(bool positive) => Assert.All(
        Estimates([new(0, -1, 3, positive), new(1, 0, 8, positive), new(2, 0, 2, null)], 10),
        result => Assert.Equal((2, positive ? 1 : 0, 0), (result.N, result.Estimate, result.Se)));

    [Theory]
    [InlineData(new[] { -1, 0, 0, 0 }, "No positive person recruited")]
    [InlineData(new[] { 2, 2, -1, 2 }, "No negative person recruited")]
    [InlineData(new[] { -1, 0, -1, 2 }, "Nobody recruited a person of the other outcome")]
    public void RDS_I_says_why_it_has_no_value(int[] recruiters, string reason)
    {
        var result = Estimate(new RdsSample(recruiters, [2, 3, 4, 5], [false, false, true, true]), RdsEstimator.RdsI);
        Assert.Null(result.Estimate);
        Assert.StartsWith(reason, result.Note, StringComparison.Ordinal);
    }

    // In a chain of 100 with equal degrees, only the last two differ: the shares that cross are 1 of 98 and 0 of 1.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_RDS_I_of_0_or_1_that_rests_on_one_recruitment_has_a_wide_interval(bool last)
    {
        var sample = Recruit.SampleOf([.. Enumerable.Range(0, 100).Select(id => new Recruit(id, id - 1, 5, id >= 98 == last))]);
        var result = Estimate(sample, RdsEstimator.RdsI);

        // R: prop.test(0, 1, correct = FALSE) has an upper limit of 0.7934507.
        Assert.Equal(last ? 1 : 0, result.Estimate);
        Assert.Equal(0.7934507 / (0.7934507 + 1 / 98.0), (result.Upper - result.Lower).Value, 1e-7);
    }

    [Fact]
    public void A_chain_may_be_many_thousands_long()
    {
        var sample = Recruit.SampleOf([.. Enumerable.Range(0, 20_000).Select(id => new Recruit(id, id - 1, 5, id % 4 == 0))]);
        Assert.Equal((1, 19_999), (sample.Seeds, sample.Waves));
        Assert.Equal(0.25, new RdsDiagnostics(sample).Convergence[^1].Estimate);
    }

    [Fact]
    public void The_seed_fixes_the_bootstrap()
    {
        var sample = Recruit.SampleOf(
            [.. Enumerable.Range(0, 50).Select(id => new Recruit(id, id / 2 - 1, 1 + id % 7, id % 3 == 0))]);
        Assert.Equal(Estimate(sample, RdsEstimator.RdsII, seed: 5), Estimate(sample, RdsEstimator.RdsII, seed: 5));
        Assert.NotEqual(Estimate(sample, RdsEstimator.RdsII, seed: 5).Se, Estimate(sample, RdsEstimator.RdsII, seed: 6).Se);
    }

    [Theory]
    [InlineData(true, 0.25, false)]
    [InlineData(false, 0.8, true)]
    public void Sites_are_weighted_by_population_or_else_by_respondents(bool populations, double share, bool noted)
    {
        static RdsEstimate Site(int n, double estimate, double se) =>
            new RdsEstimate(n).With(estimate, RdsInterval.Wilson(estimate, se, n, 1.96));
        var total = RdsTotal.Of(
            [("a", populations ? 1000 : null, Site(400, 0.1, 0.02)), ("b", populations ? 3000 : null, Site(100, 0.3, 0.05))],
            new(0.95, 0));

        Assert.Equal(share * 0.1 + (1 - share) * 0.3, total.Estimate.Value, 1e-15);
        Assert.Equal(double.Hypot(share * 0.02, (1 - share) * 0.05), total.Se.Value, 1e-15);
        Assert.Equal((500, noted), (total.N, total.Note is not null));
    }

    [Fact]
    public void Impossible_samples_are_refused()
    {
        Assert.Throws<ArgumentException>("recruiters", () => new RdsSample([0], [1], [true]));
        Assert.Throws<ArgumentException>("recruiters", () => new RdsSample([-1, 2, 1], [1, 1, 1], [true, true, true]));
        Assert.Throws<ArgumentException>("recruiters", () => new RdsSample([1], [1], [true]));
        Assert.Throws<ArgumentException>("degrees", () => new RdsSample([-1], [0], [true]));
        Assert.Throws<ArgumentException>("degrees", () => new RdsSample([-1], [1e308], [true]));
        Assert.Throws<ArgumentOutOfRangeException>("population", () => new RdsSample([-1, 0], [1, 1], [true, true], 1));
        Assert.Throws<EstimationException>(() => Estimate(new RdsSample([-1], [1], [true]), RdsEstimator.GileSS));
    }

    private static RdsEstimate Estimate(RdsSample sample, RdsEstimator estimator, long seed = 1) =>
        sample.Estimate(estimator, resamples: 50, seed: seed);

    private static RdsEstimate[] Estimates(Recruit[] rows, double populationPerRow)
    {
        var sample = Recruit.SampleOf(rows, rows.Length * populationPerRow);
        return
        [
            .. Enum.GetValues<RdsEstimator>().SelectMany(
                estimator => Enum.GetValues<RdsIntervalMethod>().Select(method => method.For(estimator)).Distinct(),
                (estimator, method) => sample.EstimateWith(method, estimator, resamples: 50)),
        ];
    }
}

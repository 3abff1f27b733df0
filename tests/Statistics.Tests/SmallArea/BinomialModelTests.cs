using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.SmallArea;

public class BinomialModelTests
{
    // Synthetic counts, with three areas that have no positives.
    private static readonly int[] Positives = [0, 12, 1, 9, 0, 4, 14, 2, 6, 1, 0, 11];
    private static readonly int[] People = [60, 120, 45, 150, 90, 80, 200, 110, 70, 130, 40, 95];
    private static readonly double[] X = [-1.2, 0.1, -0.4, 0.9, -0.8, 0.3, 0.5, -0.1, 0.2, 0.6, -1.5, 1.1];

    private static AreaSample[] Samples => [.. People.Select((n, area) => new AreaSample(area, (double)Positives[area] / n, n))];

    [Theory]
    [InlineData(false, 0, 1)]
    [InlineData(true, 0, 1)]
    [InlineData(false, 0.05, 0.85)]
    public void Estimates_intervals_and_sums_agree_with_a_sampler_of_the_exact_posterior(bool spatial, double floor, double slope)
    {
        // A device says yes with chance floor + slope·status. The last area is unsampled, and area 0 is an island.
        var yes = People.Select((n, area) => Math.Round(floor * n + slope * Positives[area]) - (floor > 0 && area == 4 ? 2 : 0))
            .ToArray();
        double Noise(double chance, int area) => chance * (1 - chance) / (slope * slope * People[area]);
        var samples = People[..^1].Select((n, area) => new AreaSample(area, (yes[area] / n - floor) / slope, n)
        {
            NoiseIfNegative = Noise(floor, area),
            NoiseIfPositive = Noise(floor + slope, area),
        });
        double LogLikelihood(int area, double p) =>
            area == 11
                ? 0
                : yes[area] * Math.Log(floor + slope * p) + (People[area] - yes[area]) * Math.Log(1 - floor - slope * p);
        var map = Areas.Draw(1, 12);
        double[] standardised = [.. X.Select(x => (x - X[..^1].Mean()) / X[..^1].PopulationStandardDeviation())];

        var fit = Fit([.. samples], [new("x", X)], spatial ? map.Neighbours : null);
        var draws = new Sampler(LogLikelihood, standardised, (spatial ? 1 : 0) * map.Weights()).Draw(40_000);

        // Where a device's noise swamps the counts the approximation errs on the wide side, as docs/methods/small-area.md says.
        var (mostSe, leastTail) = floor > 0 ? (1.2, 0.01) : (1.08, 0.015);
        foreach (var (area, result) in fit.Areas.Index())
        {
            double[] own = [.. draws.Select(draw => draw[area])];
            Assert.Equal(own.Mean(), result.Estimate, 0.08 * result.Se);
            Assert.InRange(result.Se / own.StandardDeviation(), 0.92, mostSe);
            Assert.InRange(own.Average(p => p < result.Lower ? 1 : 0), 0.015, 0.035);
            Assert.InRange(own.Average(p => p > result.Upper ? 1 : 0), leastTail, 0.035);
        }

        var sdOfSum = draws.Select(draw => draw.Sum()).StandardDeviation();
        Assert.Equal(sdOfSum, Math.Sqrt(fit.MseOfSum([.. X.Select(_ => 1.0)])), 0.05 * sdOfSum);
    }

    [Fact]
    public void The_maximised_likelihood_is_that_of_lme4()
    {
        // glmer(cbind(k, n - k) ~ x + (1 | area), family = binomial, nAGQ = 25), plus the saturated model's Σ k·ln p + (n − k)·ln
        // q.
        var criteria = BinomialModel.Assess(12, Samples, [new("x", X)], null, TestContext.Current.CancellationToken);

        Assert.Equal(-226.0024, criteria.LogLikelihood, 0.01);
        Assert.Equal((3, 12), (criteria.Parameters, criteria.SampledAreas));
    }

    [Fact]
    public void Two_samples_of_an_area_count_as_their_sum()
    {
        AreaSample[] split = [.. Samples.Where(sample => sample.Area != 1), new(1, 2 / 50.0, 50), new(1, 10 / 70.0, 70)];

        Assert.Equal(
            Fit(Samples, []).Areas.Select(area => area.Upper),
            Fit(split, []).Areas.Select(area => area.Upper),
            (x, y) => Math.Abs(x - y) < 1e-5);
    }

    [Fact]
    public void Counting_the_negatives_mirrors_the_result()
    {
        var mirrored = Fit([.. Samples.Select(s => s with { Estimate = 1 - s.Estimate })], [new("x", X)]);

        Assert.Equal(
            Fit(Samples, [new("x", X)]).Areas.Select(area => area.Upper),
            mirrored.Areas.Select(area => 1 - area.Lower),
            (x, y) => Math.Abs(x - y) < 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Residuals_of_rare_positives_are_close_to_standard_normal(double floor)
    {
        const int areas = 3000, n = 120;
        var (random, noise) = (new RandomStream(1), floor * (1 - floor) / Math.Pow(1 - 2 * floor, 2) / n);
        AreaSample Draw(int area)
        {
            var chance = floor + (1 - 2 * floor) / (1 + Math.Exp(4 - 0.5 * random.NextNormal()));
            var share = Enumerable.Range(0, n).Average(_ => random.NextDouble() < chance ? 1 : 0);
            return new(area, (share - floor) / (1 - 2 * floor), n) { NoiseIfNegative = noise, NoiseIfPositive = noise };
        }

        var fit = BinomialModel.Fit(
            areas, [.. Enumerable.Range(0, areas).Select(Draw)], [], null, TestContext.Current.CancellationToken);

        double[] residuals = [.. fit.Areas.Select(area => area.Residual.Value)];
        Assert.InRange(residuals.Mean(), -0.15, 0.15);
        Assert.InRange(residuals.StandardDeviation(), 0.9, 1.1);
        Assert.InRange(residuals.MaximumAbsolute(), 2.5, 4.2);
    }

    [Theory]
    [InlineData(12, 0.1, 50, "an area from 0 to 11")]
    [InlineData(1, -0.1, 50, "an estimate from 0 to 1, or noise")]
    [InlineData(1, 0.1, 0, "a finite effective size above 0")]
    [InlineData(1, double.NaN, 50, "a finite estimate")]
    public void An_impossible_sample_is_refused(int area, double estimate, double size, string need) => Assert.Contains(
        need, Assert.Throws<ArgumentException>(() => Fit([.. Samples, new(area, estimate, size)], [])).Message);

    private static BinomialFit Fit(AreaSample[] samples, Covariate[] covariates, Neighbours neighbours = null) =>
        BinomialModel.Fit(12, samples, covariates, new() { Neighbours = neighbours }, TestContext.Current.CancellationToken);
}

using CsCheck;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Statistics.Tests.Simulation;

public class ExperimentTests
{
    // From a separate program in C, which uses the library's logarithm and a plain scan of each row: bias, MSE and their errors.
    [Theory]
    [InlineData(1000, 10, 0.5, "exponential(1)", 10_000, 0.047968, 6.8e-5, 0.0032298, 7.2e-6)]
    [InlineData(1000, 2, 0.15, "exponential(1)", 10_000, 0.090511, 2.5e-4, 0.0203838, 8.0e-5)]
    [InlineData(1000, 200, 0.15, "uniform", 600, -0.000001, 1.6e-4, 0.0002548, 3.7e-6)]
    [InlineData(20_000, 10, 0.15, "discrete(5)", 600, 0.003323, 1.9e-4, 0.0003600, 5.2e-6)]
    public void Rds_ii_errs_as_in_the_plain_algorithm(
        int people, double degree, double prevalence, string weights, int replicates,
        double bias, double biasSe, double mse, double mseSe)
    {
        var scenario = Scenarios.Weighted with
        {
            Population = people,
            MeanDegree = degree,
            Prevalence = prevalence,
            Weights = NamedDistribution.Parse(weights),
        };
        var errors = scenario.Score("rds-ii", replicates);

        Chance.Near(bias, errors.Bias, double.Hypot(biasSe, errors.BiasSe.Value));
        Chance.Near(mse, errors.Mse, double.Hypot(mseSe, errors.MseSe.Value));
    }

    // A walk meets people in proportion to strength. So with c the weights' squared coefficient of variation and infection by
    // strength, the plain mean is too high by p₀(1 + c)/λ and RDS-II by p₀c/λ. By degree they are p₀/λ and 0.
    [Theory]
    [InlineData("Strength", "naive", 0.02)]
    [InlineData("Strength", "rds-ii", 0.01)]
    [InlineData("Strength", "rds-i", 0.01)]
    [InlineData("Strength", "strength", 0)]
    [InlineData("Degree", "naive", 0.01)]
    [InlineData("Degree", "rds-ii", 0)]
    [InlineData("Random", "naive", 0)]
    public void The_bias_is_that_of_the_walks_stationary_law(string allocation, string estimator, double bias)
    {
        var scenario = Scenarios.Weighted with
        {
            Population = 2003,
            Sample = 1000,
            Prevalence = 0.1,
            Allocation = Enum.Parse<Allocation>(allocation),
        };
        var errors = scenario.Score(estimator, 1000);

        Chance.Near(bias, errors.Bias, errors.BiasSe.Value);
        Chance.Near(0.1, errors.Truth, Math.Sqrt(0.1 / 2003 / 1000));
    }

    [Fact]
    public void Positives_who_report_twice_their_degree_have_their_odds_halved()
    {
        var scenario =
            new RdsScenario
            {
                Prevalence = 0.5,
                Allocation = Allocation.Random,
                Misreporting = NamedDistribution.Parse("positives(2)"),
            };
        var errors = scenario.Score("rds-ii", 500);

        Chance.Near(1 / 3.0 - 0.5, errors.Bias, errors.BiasSe.Value);
    }

    [Fact]
    public void Gile_ss_removes_most_of_the_bias_of_sampling_half_the_population()
    {
        var scenario = new RdsScenario
        {
            Degrees = NamedDistribution.Parse("lognormal(0.7)"),
            Seeds = 10,
            Coupons = 3,
            Replacement = false,
        };
        var scores = new RdsExperiment(scenario, ["rds-ii", "gile-ss", "naive"]).Run(300).Estimators;

        Assert.InRange(scores[0].Bias, -1, -0.01);
        Assert.InRange(scores[1].Bias, -0.005, 0.005);
        Assert.InRange(scores[2].Bias, 0.03, 1);
    }

    // Where statuses ignore the network, a sample without replacement is a simple random one.
    [Theory]
    [InlineData("naive", 0.8, 1.2816)]
    [InlineData("gile-ss", 0.95, 1.96)]
    public void Intervals_of_a_simple_random_sample_have_the_textbook_coverage_width_and_design_effect(
        string estimator, double level, double z)
    {
        const int Replicates = 1500;
        const double Correction = (400 - 200) / 399.0;
        var ring = Scenarios.On([.. Enumerable.Range(0, 800).Select(end => (end + 1) / 2 % 400)]);
        var scenario = ring with { Sample = 200, Prevalence = 0.4, Allocation = Allocation.Random, Replacement = false };
        var settings = new RdsIntervalSettings(level, 50, RdsIntervalMethod.Bootstrap);
        var errors = new RdsExperiment(scenario, [estimator], settings).Run(Replicates).Estimators[0];

        Chance.Near(level, errors.Coverage, Math.Sqrt(level * (1 - level) / Replicates));
        Chance.Near(Correction, errors.DesignEffect.Value, Correction * Math.Sqrt(2.0 / Replicates));
        Assert.Equal(1, errors.Width / (2 * z * Math.Sqrt(0.24 / 200 * Correction)), 0.03);
    }

    [Fact]
    public void An_estimators_figures_do_not_depend_on_which_others_are_scored()
    {
        var scenario = Scenarios.Weighted with { Misreporting = NamedDistribution.Parse("noise(0.3)") };
        var together = new RdsExperiment(scenario, RdsExperiment.EstimatorNames, new(0.95, 10)).Run(10).Estimators;

        Assert.All(RdsExperiment.EstimatorNames.Zip(together), both => Assert.Equal(
            new CellSummary(new RdsExperiment(scenario, [both.First], new(0.95, 10)).Run(10).Estimators).ToBytes(),
            new CellSummary([both.Second]).ToBytes()));
    }

    [Theory]
    [InlineData(1000, "poisson", 0, true)]
    [InlineData(70_000, "poisson", 0, true)]
    [InlineData(1000, "lognormal(1)", 0.5, false)]
    public void A_replicate_allocates_nothing(int people, string degrees, double homophily, bool replacement)
    {
        var scenario = Scenarios.Weighted with
        {
            Population = people,
            Degrees = NamedDistribution.Parse(degrees),
            Homophily = homophily,
            Replacement = replacement,
        };
        var simulator = scenario.Drawn();
        long Allocated(int replicate)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            simulator.Draw(1, replicate);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime may itself allocate once, as it recompiles a method.
        Assert.InRange(Enumerable.Range(1, 30).Count(replicate => Allocated(replicate) > 0), 0, 1);
    }

    [Fact]
    public void Extreme_scenarios_give_finite_figures()
    {
        static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

        var laws = Gen.Select(
            OneOf("poisson", "lognormal(2)", "power-law(2.1)"), OneOf("discrete(1000000)", "exponential(1)"),
            OneOf("none", "noise(3)", "positives(100)", "rounded(1000)"));
        var shares = OneOf(0, 0.02, 0.5, 1);
        Gen.Select(Gen.Int[2, 60], laws, shares.Array[5], Gen.Enum<Allocation>(), Gen.Bool).Check(drawn =>
        {
            var (people, (degrees, weights, reports), share, allocation, replacement) = drawn;
            var sample = Math.Max(1, (int)(share[0] * people));
            var scenario = new RdsScenario
            {
                Population = people,
                Sample = sample,
                MeanDegree = Math.Max(
                    0.01, share[1] * (degrees == "poisson" ? people - 1 : ActivityTies.GreatestDensity * people)),
                Prevalence = share[2],
                Homophily = share[3],
                Seeds = Math.Max(1, (int)(share[4] * sample)),
                Coupons = 1 + people % 3,
                Degrees = NamedDistribution.Parse(degrees),
                Weights = NamedDistribution.Parse(weights),
                Misreporting = NamedDistribution.Parse(reports),
                Allocation = allocation,
                Replacement = replacement,
            };
            var scores = new RdsExperiment(scenario, RdsExperiment.EstimatorNames, new(0.95, 5)).Run(10).Estimators;

            Assert.All(scores.Where(errors => errors.Count > 0), e => Assert.All(
                [e.Truth, e.Bias, e.Mse, e.BiasSe ?? 0, e.MseSe ?? 0, e.Min, e.Quantile(0.5), e.Max, e.Coverage, e.Width],
                figure => Assert.InRange(figure, -1, 1)));
        }, 1000);
    }
}

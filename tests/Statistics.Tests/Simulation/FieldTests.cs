using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Statistics.Tests.Simulation;

/// <summary>The settings that make a simulated sample resemble a real one.</summary>
public class FieldTests
{
    private static readonly RdsScenario Large = new() { Population = 40_000, Sample = 4000, Allocation = Allocation.Random };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void People_recruit_with_the_chances_given(bool replacement)
    {
        double[] chances = [0.3, 0.1, 0, 0.6];
        var scenario = Large with { Recruits = chances, Seeds = 10, MeanDegree = 30, Replacement = replacement };
        int[] recruiters = [.. new RdsSimulator(scenario).Draw(1, 0).Recruiter];
        int[] counts = [.. Enumerable.Range(0, recruiters[^1]).Select(person => recruiters.AsSpan().Count(person))];

        Assert.All(chances.Index(), each => Chance.Near(
            each.Item, counts.Average(count => count == each.Index ? 1 : 0), Math.Sqrt(0.25 / counts.Length)));
    }

    [Theory]
    [InlineData("poisson")]
    [InlineData("lognormal(0.6)")]
    public void Communities_keep_to_themselves_and_differ_in_risk(string degrees)
    {
        var simulator = (Large with { Communities = 4, Prevalence = 0.3, Degrees = NamedDistribution.Parse(degrees) }).Drawn();
        var ties = simulator.Network.Owners.ToArray().Chunk(2).ToArray();

        // A quarter of the fifth that are drawn from everyone fall inside too.
        Assert.Equal(200_000, ties.Length);
        Chance.Near(0.85, ties.Average(tie => tie[0] % 4 == tie[1] % 4 ? 1 : 0), Math.Sqrt(0.85 * 0.15 / ties.Length));
        Assert.All(new[] { 0.06, 0.22, 0.38, 0.54 }.Index(), each => Chance.Near(
            each.Item, Enumerable.Range(0, 10_000).Average(i => simulator.Status[4 * i + each.Index]), 0.005));
    }

    // A person drawn by degree from a Poisson network has one more tie than the mean.
    [Theory]
    [InlineData("Random", 10, 0.15)]
    [InlineData("Degree", 11, 0.15)]
    [InlineData("Positive", 10, 1)]
    public void Seeds_are_chosen_as_asked(string seeding, double degree, double positive)
    {
        var sample = new RdsSimulator(Large with { Seeds = 4000, Seeding = Enum.Parse<Seeding>(seeding) }).Draw(1, 0);

        Chance.Near(degree, sample.Degree.ToArray().Average(), Math.Sqrt(20.0 / 4000));
        Chance.Near(positive, sample.Outcome.ToArray().Average(y => y), Math.Sqrt(0.15 / 4000));
    }

    [Fact]
    public void When_the_positives_run_out_other_seeds_are_drawn()
    {
        var scenario = new RdsScenario { Prevalence = 0.02, Seeds = 500, Seeding = Seeding.Positive, Replacement = false };
        var sample = new RdsSimulator(scenario).Draw(1, 0);

        Assert.Equal(500, sample.Person.ToArray().Distinct().Count());
        Assert.Equal(Math.Round(1000 * sample.Truth), sample.Outcome.Count((sbyte)1));
    }

    [Fact]
    public void Hcg_removes_most_of_the_bias_of_positive_seeds()
    {
        var scenario = new RdsScenario
        {
            Population = 30_000,
            Sample = 300,
            Seeds = 8,
            Coupons = 3,
            Replacement = false,
            Homophily = 0.6,
            Seeding = Seeding.Positive,
        };
        var scores = new RdsExperiment(scenario, ["rds-ii", "hcg"]).Run(40).Estimators;

        Assert.InRange(scores[0].Bias, 0.1, 1);
        Assert.InRange(scores[1].Bias, -0.02, 0.02);
    }

    [Fact]
    public void More_replicates_with_the_tree_interval_allocate_no_more()
    {
        var scenario = new RdsScenario { Recruits = [0.3, 0.2, 0.5], Communities = 4, Seeding = Seeding.Positive };
        var (simulator, calculator, random) = (new RdsSimulator(scenario), new RdsCalculator(), new RandomStream(1));
        long Allocated(int replicate)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var sample = simulator.Draw(1, replicate);
            calculator.Load(sample.Recruiter, sample.Degree, sample.Outcome, scenario.Population);
            calculator.Interval(RdsEstimator.RdsII, new(0.95, 0), random);
            calculator.Interval(RdsEstimator.GileSS, new(0.95, 0), random);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first fills the buffers, and the runtime may itself allocate once, as it recompiles a method.
        Assert.InRange(Enumerable.Range(0, 30).Count(replicate => Allocated(replicate) > 0), 1, 2);
    }
}

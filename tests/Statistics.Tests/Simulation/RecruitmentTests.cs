using HivPipeline.Statistics.Simulation;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.Simulation;

public class RecruitmentTests
{
    /// <summary>A triangle of 0, 1 and 2, with 3 hanging from 2.</summary>
    private static readonly RdsScenario Kite = Scenarios.On([0, 1, 0, 2, 1, 2, 2, 3], [1, 3, 2, 4]);

    [Fact]
    public void A_long_walk_ends_at_people_in_proportion_to_their_strength()
    {
        var simulator = new RdsSimulator(Kite with { Sample = 60 });
        double[] strengths = [4, 3, 9, 4];

        Chance.Fits(Chance.Tally(4, 20_000, i => simulator.Draw(1, i).Person[^1]), person => strengths[person] / 20);
    }

    [Theory]
    [InlineData(10, 1, 1, 0)]
    [InlineData(10, 3, 2, 0.4)]
    [InlineData(0.02, 1, 1, 0)] // Some of these networks have no tie.
    public void Replicates_drawn_together_are_those_drawn_alone(double meanDegree, int seeds, int coupons, double homophily)
    {
        var scenario = new RdsScenario
        {
            Population = 100,
            Sample = 40,
            MeanDegree = meanDegree,
            Seeds = seeds,
            Coupons = coupons,
            Homophily = homophily,
            Misreporting = new(DegreeReports.Noise, 0.5),
        };
        static double[] All(SimulatedSample s) =>
            [s.Truth, s.Rewired.Picked, .. s.Person, .. s.Recruiter, .. s.Outcome, .. s.Degree, .. s.Strength];
        RdsSimulator together = new(scenario), alone = new(scenario);

        for (var first = 0; first < 30; first += 3)
        {
            Assert.Equal(3, together.DrawSome(1, first, 30 - first));
            for (var place = 0; place < 3; place++)
                Assert.Equal(All(alone.Draw(1, first + place)), All(together.Interview(place)));
        }
    }

    [Fact]
    public void Without_replacement_each_order_of_entry_has_its_exact_chance()
    {
        var simulator = new RdsSimulator(Kite with { Sample = 3, Replacement = false });
        int Order(int replicate) =>
            simulator.Draw(1, replicate).Person.ToArray().Aggregate((digits, person) => 10 * digits + person);

        // Given the seed. From 2 to 3 the chain dies, and the new seed is 0 or 1.
        Dictionary<int, double> chances = new()
        {
            [012] = 1 / 4.0,
            [021] = 3 / 4.0 * 2 / 6,
            [023] = 3 / 4.0 * 4 / 6,
            [102] = 1 / 3.0,
            [120] = 2 / 3.0 * 3 / 7,
            [123] = 2 / 3.0 * 4 / 7,
            [201] = 3 / 9.0,
            [210] = 2 / 9.0,
            [230] = 2 / 9.0,
            [231] = 2 / 9.0,
            [320] = 3 / 5.0,
            [321] = 2 / 5.0,
        };
        Chance.Fits(Chance.Tally(334, 40_000, Order), order => chances.GetValueOrDefault(order) / 4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_respondent_in_turn_passes_on_every_coupon_along_a_tie(bool replacement)
    {
        var simulator = new RdsSimulator(
            new RdsScenario { MeanDegree = 50, Sample = 12, Seeds = 2, Coupons = 3, Replacement = replacement });
        var sample = simulator.Draw(1, 0);
        var (people, recruiters) = (sample.Person.ToArray(), sample.Recruiter.ToArray());

        Assert.Equal([-1, -1, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3], recruiters);
        Assert.All(people.Zip(recruiters).Skip(2), entry => Assert.Contains(
            (Math.Min(entry.First, people[entry.Second]), Math.Max(entry.First, people[entry.Second])), simulator.Ties()));
    }

    [Fact]
    public void Dead_chains_are_reseeded_and_counted()
    {
        var couples = Scenarios.On([.. Enumerable.Range(0, 100)]) with { Sample = 20, Coupons = 3, Replacement = false };

        Assert.Equal(9 * 50, new RdsExperiment(couples, ["naive"]).Run(50).Reseeds);
    }

    [Fact]
    public void A_sample_stops_short_when_everyone_with_a_tie_is_in_it()
    {
        var scenario = new RdsScenario { MeanDegree = 0.5, Replacement = false };
        var simulator = new RdsSimulator(scenario);

        Assert.Equal(simulator.Draw(1, 0).Person.ToArray().Order(), simulator.Network.Owners.ToArray().Distinct().Order());
        Assert.Equal(10, new RdsExperiment(scenario, ["naive"]).Run(10).ShortSamples);
    }

    [Theory]
    [InlineData("none", 13, 13)]
    [InlineData("rounded(5)", 13, 15)]
    [InlineData("rounded(5)", 12, 10)]
    [InlineData("rounded(5)", 2, 2)]
    [InlineData("positives(0.5)", 12, 6)]
    [InlineData("positives(0.01)", 12, 1)]
    public void A_positive_person_reports_their_degree_by_the_law(string law, double degree, double answer)
    {
        double[] degrees = [degree];
        new DegreeReports(NamedDistribution.Parse(law), 1).Distort([0], [1], degrees, new(1));
        Assert.Equal(answer, degrees[0]);
    }

    [Fact]
    public void Noise_is_lognormal_and_someone_recruited_twice_gives_one_answer()
    {
        const int People = 10_000;
        double[] degrees = [.. Enumerable.Repeat(1000.0, 2 * People)];
        int[] twice = [.. Enumerable.Range(0, People), .. Enumerable.Range(0, People)];
        new DegreeReports(NamedDistribution.Parse("noise(0.4)"), People).Distort(twice, new sbyte[twice.Length], degrees, new(1));

        Assert.Equal(degrees[..People], degrees[People..]);
        var (mean, deviation) = degrees[..People].Select(degree => Math.Log(degree / 1000)).MeanStandardDeviation();
        Chance.Near(0, mean, 0.4 / Math.Sqrt(People));
        Chance.Near(0.4, deviation, 0.4 / Math.Sqrt(2 * People));
    }
}

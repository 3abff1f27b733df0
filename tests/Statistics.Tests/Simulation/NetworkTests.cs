using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.Simulation;

public class NetworkTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(7, 2)]
    [InlineData(8, 7)]
    [InlineData(40, 30)]
    public void Every_pair_is_tied_with_the_same_chance(int people, double meanDegree)
    {
        const int Replicates = 3000;
        var simulator = new RdsSimulator(new RdsScenario { Population = people, MeanDegree = meanDegree, Sample = 1 });
        var counts = new long[people, people];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            simulator.Draw(1, replicate);
            foreach (var (low, high) in simulator.Ties())
                counts[low, high]++;
        }

        for (var high = 0; high < people; high++)
        {
            for (var low = 0; low <= high; low++)
                Chance.Share(low == high ? 0 : meanDegree / people, counts[low, high], Replicates);
        }
    }

    [Theory]
    [InlineData(1000, 2, 500)]
    [InlineData(1000, 10, 500)]
    [InlineData(1000, 200, 50)]
    [InlineData(10_001, 200, 2)]
    [InlineData(1_000_000, 3, 1)]
    public void Degrees_are_binomial_out_to_the_tail(int people, double meanDegree, int replicates)
    {
        var simulator = new RdsSimulator(new RdsScenario { Population = people, MeanDegree = meanDegree });
        var counts = new long[400];
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            simulator.Draw(1, replicate);
            foreach (var degree in simulator.Network.Contacts.Degrees[..people])
                counts[degree]++;
        }

        var law = new Binomial(meanDegree / people, people - 1);
        var far = (int)(meanDegree + 3.5 * Math.Sqrt(meanDegree));
        Chance.Fits(counts, law.Probability);
        Chance.Share(Enumerable.Range(far, 200).Sum(law.Probability), counts[far..].Sum(), counts.Sum());
        simulator.AssertNoLoopOrRepeat();
    }

    [Fact]
    public void Among_ten_million_people_the_ends_of_ties_are_still_uniform()
    {
        const int People = 10_000_000;
        var scenario = new RdsScenario { Population = People, MeanDegree = 0.05 };
        var simulator = scenario.Drawn();
        var ties = simulator.Ties();

        Chance.Near(scenario.Ties, ties.Length, Math.Sqrt(scenario.Ties));
        simulator.AssertNoLoopOrRepeat();
        Chance.Fits(Chance.Tally(100, ties.Length, i => ties[i].Low % 10 * 10 + ties[i].High % 10), _ => 0.01);
        Chance.Fits(
            Chance.Tally(100, ties.Length, i => ties[i].Low / (People / 10) * 10 + ties[i].High / (People / 10)),
            cell => (1 + Math.Sign(cell % 10 - cell / 10)) / 100.0);
    }

    [Theory]
    [InlineData("discrete(1)", 1, 0)]
    [InlineData("discrete(5)", 3, 2)]
    [InlineData("uniform", 0.5, 1.0 / 12)]
    [InlineData("exponential(1)", 1, 1)]
    public void Weights_have_their_laws_moments(string law, double mean, double variance)
    {
        var network = new RdsScenario { MeanDegree = 200, Weights = NamedDistribution.Parse(law) }.Drawn().Network;
        var weights = network.Weights.ToArray();

        Assert.Equal(mean, network.MeanWeight);
        Chance.Near(mean, weights.Mean(), Math.Sqrt(variance / weights.Length));
        Chance.Near(variance, weights.Variance(), variance * Math.Sqrt(8.0 / weights.Length));
    }

    // One case for each layout: spaced rows, spaced rows that overflow, packed rows, and rows filled group by group.
    [Theory]
    [InlineData(1001, "poisson")]
    [InlineData(1001, "power-law(2.1)")]
    [InlineData(8192, "power-law(2.1)")]
    [InlineData(70_001, "power-law(2.1)")]
    public void Each_contact_holds_its_weights_share_of_the_draws(int people, string degrees)
    {
        var network = (Scenarios.Weighted with { Population = people, Degrees = NamedDistribution.Parse(degrees) })
            .Drawn().Network;
        var (owners, weights, contacts) = (network.Owners.ToArray(), network.Weights.ToArray(), network.Contacts);
        var nobody = new bool[people];
        var rows = Enumerable.Range(0, owners.Length).ToLookup(end => owners[end]);

        Assert.Equal(rows.Count, contacts.PeopleWithTies);
        foreach (var row in rows)
        {
            double strength = row.Sum(end => weights[end / 2]), before = 0;
            Assert.Equal(row.Count(), contacts.Degrees[row.Key]);
            Assert.Equal(1, contacts.Strengths[row.Key] / strength, 1e-10);
            Assert.Equal(owners[row.First() ^ 1], contacts.Draw(row.Key, 0));
            Assert.Equal(owners[row.Last() ^ 1], contacts.Draw(row.Key, Math.BitDecrement(1)));
            foreach (var end in row)
            {
                var middle = ((before += weights[end / 2]) - weights[end / 2] / 2) / strength;
                Assert.True(owners[end ^ 1] == contacts.Draw(row.Key, middle));
                Assert.True(owners[end ^ 1] == contacts.Draw(row.Key, middle, nobody));
            }
        }
    }

    [Fact]
    public void More_ties_than_expected_are_all_kept()
    {
        var network = new Network(new RdsScenario { Population = 200, MeanDegree = 0.01 });
        new PoissonTies(200, 200).Draw(network, new RandomStream(1), Chance.Blocks());
        network.Weigh(Chance.Blocks());
        network.Link();

        Assert.Equal(Enumerable.Repeat(199.0, 200), network.Contacts.Strengths.ToArray());
    }

    // A degree is Poisson given the activity A, so its variance is λ + λ² Var A.
    [Theory]
    [InlineData("lognormal(0.5)", 0.2840)] // exp(σ²) − 1
    [InlineData("power-law(7)", 1.0 / 24)] // 1 / ((a − 1)(a − 3))
    public void Heavy_tails_keep_the_mean_degree_and_add_their_variance(string law, double activityVariance)
    {
        var simulator = new RdsScenario { Population = 100_000, Degrees = NamedDistribution.Parse(law) }.Drawn();
        double[] degrees = [.. simulator.Network.Contacts.Degrees.ToArray()];

        simulator.AssertNoLoopOrRepeat();
        Assert.Equal(10, degrees.Mean(), 1e-9);
        Chance.Near(10 + 100 * activityVariance, degrees.Variance(),
            degrees.Variance() * Math.Sqrt((degrees.Kurtosis() + 2) / degrees.Length));
    }

    [Fact]
    public void A_power_law_has_its_exponent()
    {
        var degrees = new RdsScenario { Population = 100_000, Degrees = NamedDistribution.Parse("power-law(3)") }
            .Drawn().Network.Contacts.Degrees.ToArray();

        // For density ∝ x⁻³ mixed into a Poisson, P(D ≥ k) is in proportion to 1 / ((k − 1)(k − 2)).
        Chance.Share(29.0 * 28 / (59 * 58), degrees.Count(degree => degree >= 60), degrees.Count(degree => degree >= 30));
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(1)]
    public void Homophily_removes_its_share_of_mixed_ties_and_keeps_degrees_and_strengths(double homophily)
    {
        var simulator = (Scenarios.Weighted with { Population = 5000, Prevalence = 0.3 }).Drawn();
        var (network, status) = (simulator.Network, simulator.Status);
        int Mixed() => simulator.Ties().Count(tie => status[tie.Low] != status[tie.High]);
        var (mixed, degrees, strengths) = (Mixed(), network.Contacts.Degrees.ToArray(), network.Contacts.Strengths.ToArray());

        var (picked, unpaired) =
            new Rewiring(homophily, network.TieCount).Apply(network, status, new RandomStream(2), Chance.Blocks());
        network.Link();

        Chance.Share(homophily, picked, mixed);
        Assert.InRange(unpaired, 0, 5);
        Assert.Equal(mixed - picked + unpaired, Mixed());
        Assert.Equal(degrees, network.Contacts.Degrees.ToArray());
        Assert.InRange(Correlation.Pearson(strengths, network.Contacts.Strengths.ToArray()), 0.999, 1);
        simulator.AssertNoLoopOrRepeat();
    }
}

using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Simulation;
using MathNet.Numerics.Distributions;

namespace HivPipeline.Statistics.Tests.Simulation;

/// <summary>The laws of heavy tails and of homophily, which hold whatever random numbers their generators draw.</summary>
public class ActivityTests
{
    [Theory]
    [InlineData("lognormal(0.6)")]
    [InlineData("lognormal(2)")]
    [InlineData("power-law(2.5)")]
    public void Activities_follow_their_law_out_to_the_tail(string name)
    {
        var (law, activities) = (NamedDistribution.Parse(name), new double[500_003]);
        new ActivityTies(activities.Length, 2, law, new Communities(1)).DrawActivities(activities, Chance.Blocks());

        var a = law.Parameter;
        var below = Array.ConvertAll(activities, x =>
            law.Family == TieSource.Lognormal ? LogNormal.CDF(-a * a / 2, a, x) : Pareto.CDF((a - 2) / (a - 1), a - 1, x));
        Chance.Fits(Chance.Tally(500, below.Length, i => (int)(500 * below[i])), _ => 1.0 / 500);
        Chance.Fits(Chance.Tally(100, below.Length - 1, i => (int)(10 * below[i]) * 10 + (int)(10 * below[i + 1])), _ => 0.01);
        Chance.Share(2e-4, below.Count(share => share > 1 - 2e-4), below.Length);
    }

    // Three people and two ties: the pair left out is that which successive draws without replacement would leave.
    [Fact]
    public void Ties_are_drawn_in_proportion_to_activity_among_the_pairs_not_yet_tied()
    {
        const int Replicates = 40_000;
        var ties = new ActivityTies(3, 4.0 / 3, NamedDistribution.Parse("lognormal(1)"), new Communities(1));
        var (network, random, blocks) = (new Network(new RdsScenario { Population = 3 }), new RandomStream(1), new BlockRandom());
        var (activities, expected, variance, found) = (new double[3], 0.0, 0.0, 0);
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            blocks.Restart(new RandomStream(1, replicate));
            ties.DrawActivities(activities, blocks);
            blocks.Restart(new RandomStream(1, replicate));
            network.Clear();
            ties.Draw(network, random, blocks);

            // The most active has both ties, unless the other two are tied.
            var most = Array.IndexOf(activities, activities.Max());
            double x = activities[(most + 1) % 3], y = activities[(most + 2) % 3];
            double first = activities[most] * x, second = activities[most] * y, other = x * y;
            var chance = first * second / (first + second + other) * (1 / (second + other) + 1 / (first + other));
            (expected, variance) = (expected + chance, variance + chance * (1 - chance));
            found += network.Owners.Count(most) == 2 ? 1 : 0;
        }

        Chance.Near(expected, found, Math.Sqrt(variance));
    }

    // Far more ties than expected fill the buckets.
    [Theory]
    [InlineData(60, 10)]
    [InlineData(300, 20_000)]
    public void A_set_of_ties_holds_what_was_added_and_no_more(int people, int expectedTies)
    {
        var (set, plain, random) = (new TieSet(people, expectedTies), new HashSet<(int, int)>(), new RandomStream(1));
        for (var draw = 0; draw < 40_000; draw++)
        {
            if (draw == 20_000)
            {
                set.Clear();
                plain.Clear();
            }

            int first = random.NextInt(people), second = (first + 1 + random.NextInt(people - 1)) % people;
            var isNew = plain.Add((Math.Min(first, second), Math.Max(first, second)));
            Assert.True(isNew != set.Contains(second, first) && isNew == set.Add(first, second));
        }
    }

    [Fact]
    public void Homophily_picks_every_mixed_tie_alike_and_pairs_equal_weights_at_random()
    {
        const int Ties = 6, Replicates = 30_000;
        const double Homophily = 0.7;
        var scenario = Scenarios.On([.. Enumerable.Range(0, 2 * Ties)]) with { Prevalence = 0.5, Homophily = Homophily };
        var simulator = new RdsSimulator(scenario with { Sample = 1 });
        long[] pairs = new long[Ties * Ties], picks = new long[Ties + 1];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            picks[simulator.Draw(1, replicate).Rewired.Picked]++;
            foreach (var (low, high) in simulator.Ties())
                pairs[low / 2 * Ties + high / 2] += simulator.Status[low] == 1 && low / 2 != high / 2 ? 1 : 0;
        }

        Chance.Fits(picks, count => Binomial.PMF(Homophily / 2, Ties, count));
        Chance.Fits(pairs, pair => pair / Ties < pair % Ties ? 2.0 / (Ties * (Ties - 1)) : 0);
    }

    [Theory]
    [InlineData("degree")]
    [InlineData("strength")]
    public void Statuses_before_rewiring_follow_the_same_degrees_and_strengths_as_without(string allocation)
    {
        var network = (Scenarios.Weighted with { Allocation = Enum.Parse<Allocation>(allocation, true) }).Drawn().Network;
        double[] Risks() => allocation == "degree" ? [.. network.Contacts.Degrees.ToArray()] : [.. network.Contacts.Strengths];
        var linked = Risks();
        network.Contacts.Link([0, 1], [1]);

        network.Tally();

        Assert.Equal(linked, Risks());
    }
}

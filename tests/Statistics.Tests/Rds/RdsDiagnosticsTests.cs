using System.Text.Json;
using CsCheck;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.Statistics.Tests.Rds;

public class RdsDiagnosticsTests
{
    [Fact]
    public void Convergence_is_the_running_RDS_II_estimate()
    {
        // Waves 0 and 1 hold 4 positives of degree 4 and 8 negatives of degree 2; wave 2 holds 6 and 6, all of degree 2.
        var shown = Diagnose([.. Wave(0, 1, -1, 1, 4), .. Wave(1, 11, 0, 3, 4), .. Wave(12, 12, 1, 6, 2)]);
        Assert.Equal([new(1, 12, 0.2), new(2, 24, 0.364)], shown.Convergence);
        Assert.Equal(new Recruitments(0, 0, 15, 10), shown.Recruitments);
        Assert.Equal("11 12" + string.Concat(Enumerable.Repeat(" 0", 22)), Assert.Single(shown.Chains).Shape);
    }

    // The first step less the second chain leaves the first chain's seed and its one recruit.
    [Theory]
    [InlineData(1, false)]
    [InlineData(0, true)]
    public void Chains_are_withheld_where_subtracting_them_from_a_step_would_reveal_an_outcome(int positiveRecruits, bool isShown)
    {
        var shown = Diagnose(
        [
            .. Wave(0, 1, -1, 1),
            .. Wave(1, 1, 0, positiveRecruits),
            .. Wave(2, 12, 1, 5),
            .. Wave(14, 1, -1, 0),
            .. Wave(15, 11, 14, 4),
        ]);
        Assert.Equal([14, 26], shown.Convergence.Select(step => step.N));
        Assert.All(shown.Chains, chain => Assert.Equal(isShown, Assert.Single(chain.Steps).Estimate is not null));
    }

    [Fact]
    public void A_small_chain_cannot_be_found_by_taking_the_others_from_the_total()
    {
        var shown = Diagnose(
            [.. Wave(0, 1, -1, 1), .. Wave(1, 1, -1, 0), .. Wave(2, 19, 1, 6), .. Wave(21, 1, -1, 0), .. Wave(22, 29, 21, 9)]);
        Assert.Equal([(30, 0.3), (20, null), (1, null)], shown.Chains.Select(chain => (chain.People, chain.Steps[^1].Estimate)));
    }

    [Fact]
    public void Every_step_adds_ten_people_and_three_of_each_outcome()
    {
        var stepsSeen = 0;
        Recruit.Samples(90).Check(
            rows =>
            {
                // With equal degrees and under 100 people, a rounded estimate gives the count of positives exactly.
                var shown = Diagnose([.. rows.Select(row => row with { Degree = 1 })]);
                foreach (var steps in shown.Chains.Select(chain => chain.Steps).Append(shown.Convergence))
                {
                    var counts = steps.Where(s => s.Estimate is not null)
                        .Select(s => (s.N, Positives: Math.Round(s.N * s.Estimate.Value)));
                    foreach (var (before, after) in counts.Prepend((N: 0, Positives: 0)).Zip(counts))
                    {
                        stepsSeen++;
                        Assert.InRange(after.N - before.N, 10, 90);
                        Assert.InRange(after.Positives - before.Positives, 3, after.N - before.N - 3);
                    }
                }
            },
            500);
        Assert.InRange(stepsSeen, 200, int.MaxValue);
    }

    [Fact]
    public void A_site_with_two_positives_shows_only_its_shape()
    {
        var shown = Diagnose([.. Wave(0, 1, -1, 0), .. Wave(1, 40, 0, 2)]);
        Assert.Equal((null, null), (shown.Homophily, shown.Recruitments));
        Assert.All(shown.Convergence.Concat(shown.Chains[0].Steps), step => Assert.Null(step.Estimate));
    }

    [Fact]
    public void No_table_depends_on_the_order_of_the_rows() =>
        Recruit.Samples(200).SelectMany(rows => Gen.Shuffle(rows.ToArray()), (rows, shuffled) => (rows, shuffled))
            .Check(each => Assert.Equal(Tables(each.rows), Tables(each.shuffled)));

    [Fact]
    public void The_shape_of_a_tree_says_nothing_of_outcomes_or_degrees() => Recruit.Samples(100).Check(rows => Assert.Equal(
        Diagnose([.. rows.Select(row => row with { Degree = 1, Positive = null })]).Chains.Select(chain => chain.Shape),
        Diagnose(rows).Chains.Select(chain => chain.Shape)));

    private static RdsDiagnostics Diagnose(Recruit[] rows) => new(Recruit.SampleOf(rows));

    private static string Tables(Recruit[] rows) => JsonSerializer.Serialize(Diagnose(rows));

    /// <summary>People of one recruiter, the positive ones first. A negative person's degree is 2.</summary>
    private static IEnumerable<Recruit> Wave(int firstId, int people, int by, int positives, double degreeOfPositives = 2) =>
        Enumerable.Range(0, people)
            .Select(i => new Recruit(firstId + i, by, i < positives ? degreeOfPositives : 2, i < positives));
}

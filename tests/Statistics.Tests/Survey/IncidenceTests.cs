using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Tests.Survey;

public class IncidenceTests
{
    private static Incidence Estimate(bool?[] positive, bool?[] recent, double falseRecent = 0) =>
        new IncidenceEstimator(new SurveyDesign(), positive, recent, new RecencyAssay(0.4, falseRecent), 0.95)
            .By(new Grouping(["all"], new int[positive.Length]))[0];

    private static Incidence Estimate(int negative, int untested, int old, int recent, double falseRecent = 0)
    {
        static bool?[] Many(bool? value, int count) => [.. Enumerable.Repeat(value, count)];
        return Estimate(
            [.. Many(false, negative), .. Many(true, untested + old + recent)],
            [.. Many(null, negative + untested), .. Many(false, old), .. Many(true, recent)],
            falseRecent);
    }

    [Fact]
    public void Positives_without_a_recency_result_count_for_the_prevalence_alone()
    {
        var found = Estimate(negative: 800, untested: 100, old: 90, recent: 10, falseRecent: 0.01);

        // λ = 0.25·0.09/0.39, and the delta method for independent P of 1,000 and R of 100.
        Assert.Equal(0.25 * 0.09 / 0.39, found.Estimate.Value, 1e-12);
        var variance = Math.Pow(0.09 / 0.64 / 0.39, 2) * 0.16 / 1000 + Math.Pow(0.25 / 0.39, 2) * 0.09 / 100;
        Assert.Equal(Math.Sqrt(variance * 1000 / 999), found.Se.Value, 1e-12);
        Assert.Equal(100, found.Tested);
    }

    [Fact]
    public void No_recent_case_still_leaves_an_upper_limit_and_no_result_a_note()
    {
        var none = Estimate(1000, 0, 100, 0);

        Assert.Equal((0, 0), (none.Estimate, none.Lower));
        Assert.Equal(1.96 * 1.96 / (1000 * 0.4), none.Upper.Value, 1e-5);
        Assert.Equal(0, Estimate(1000, 0, 99, 1, falseRecent: 0.05).Estimate);
        Assert.All(new[] { Estimate(10, 5, 0, 0), Estimate(0, 0, 5, 1) }, each =>
            Assert.True(each is { Estimate: null, Note: not null }));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.1)]
    public void Intervals_cover_with_few_recent_cases(double recentShare)
    {
        var (random, truth) = (new RandomStream(1), 0.1 * (recentShare - 0.005) / (0.9 * 0.395));
        var covered = Enumerable.Range(0, 1000).Count(_ =>
        {
            bool?[] Draw(double chance) => [.. Enumerable.Range(0, 1500).Select(_ => (bool?)(random.NextDouble() < chance))];
            var found = Estimate(Draw(0.1), Draw(recentShare), 0.005);
            return found.Lower <= truth && truth <= found.Upper;
        });

        Assert.InRange(covered, 930, 980);
    }
}

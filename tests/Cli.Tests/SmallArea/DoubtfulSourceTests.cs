using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;
using static HivPipeline.Cli.Tests.SmallArea.Districts;

namespace HivPipeline.Cli.Tests.SmallArea;

public class DoubtfulSourceTests
{
    [Theory]
    [InlineData("normal", "logit", 2, 10, true)]
    [InlineData("normal", "none", 9, 2, true)]
    [InlineData("normal", "logit", 4, 1, true)]
    [InlineData("normal", "logit", 9, 1, false)]
    [InlineData("normal", "arcsine", 2, 10, false)]
    [InlineData("binomial", "logit", 2, 10, false)]
    public void Variances_that_rest_on_few_clusters_are_warned_of_where_they_are_used(
        string likelihood, string transform, int clusters, int inAreas, bool warned)
    {
        var result = (Model() with { Likelihood = likelihood, Transform = transform })
            .Run(Survey(p => p, area => area < inAreas ? clusters : 20));

        Assert.Equal(warned, result.Said().Contains($"In {inAreas} of 10 areas, the variance from 'source0'"));
    }

    [Theory]
    [InlineData(0.0099, 0.03)]
    [InlineData(0.0101, 0.0101)]
    public void A_standard_error_under_a_third_of_what_n_implies_gives_way(double given, double used)
    {
        // 100 people at 10% imply a standard error of 0.03.
        SaeEstimateRow First(double se, double? n) => Model([new GivenEstimate(0.1, se, n), .. Given[1..]]).Run().At()[0];

        var (row, plain) = (First(given, 100), First(used, null));

        Assert.Equal(used, row.DirectSe.Value, 1e-12);
        Assert.Equal(plain.Lower.Value, row.Lower.Value, 1e-9);
        Assert.Equal(given != used, row.Note?.Contains("under a third") == true);
    }

    [Theory]
    [InlineData(0.01, false)]
    [InlineData(0.08, true)]
    public void Sources_that_disagree_are_warned_of(double shift, bool warned) => Assert.Equal(
        warned,
        Model().Run(Survey(p => p, _ => 200), Survey(p => p + shift, _ => 200)).Said()
            .Contains("'source0' and 'source1' are pooled, but differ beyond chance"));

    [Fact]
    public void Agreement_in_one_area_is_twice_the_p_value_of_Pearsons_test() =>
        // R: 2 * prop.test(c(20, 40), c(200, 200), correct = FALSE)$p.value
        Assert.Equal(0.0102027993, Pooling.Agreement([(new(0, 0.1, 200), new(0, 0.2, 200))]), 1e-9);

    [Fact]
    public void Differences_that_cancel_out_are_still_disagreement() => Assert.InRange(
        Pooling.Agreement([(new(0, 0.1, 400), new(0, 0.3, 400)), (new(1, 0.3, 400), new(1, 0.1, 400))]), 0, 1e-9);

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.15)]
    public void Sources_of_the_same_people_disagree_no_more_often_than_the_level(double typical)
    {
        var random = new RandomStream(5);
        AreaSample Draw(double p, int n) => new(0, Enumerable.Range(0, n).Count(_ => random.NextDouble() < p) / (double)n, n);

        var alarms = Enumerable.Range(0, 1000).Count(_ => Pooling.Agreement(
        [
            .. Enumerable.Range(0, 30).Select(_ => typical * (0.2 + 1.6 * random.NextDouble()))
                .Select(p => (Draw(p, 120), Draw(p, 30))),
        ]) < 0.01);

        Assert.InRange(alarms, 0, 17);
    }

    [Fact]
    public void Percentages_give_a_weighted_total_and_no_burden()
    {
        var percentages = Given.Select(area => new GivenEstimate(100 * area.Estimate, 100 * area.Se, null));

        var result = (Model([.. percentages]) with { Transform = "none" }).Run();

        var shares = (Model() with { Transform = "none" }).Run();
        Assert.Equal(100 * shares.Total().Estimate.Value, result.Total().Estimate.Value, 1e-5);
        Assert.All(result.Rows<SaeEstimateRow>(), row => Assert.Null(row.Plhiv ?? row.PlhivLower ?? row.PlhivUpper));
        Assert.Contains("`plhiv` is left empty", result.Said());
    }

    private static AnalysisResult Survey(Func<double, double> estimate, Func<int, int> clusters) => Source(
        Prevalences.Select((p, area) =>
            new SurveyEstimateRow(Level.Area, Id(area), 200, estimate(p), 0.025, 0, 1, 1, clusters(area), 200, null)));
}

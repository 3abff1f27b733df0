using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Report;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public class ComparisonTests
{
    // Newcombe (1998), Statistics in Medicine 17: 873-890, examples (a) and (g) under method 10, from Wilson intervals.
    [Theory]
    [InlineData(56, 70, 48, 80, 0.0524, 0.3339)]
    [InlineData(10, 10, 0, 20, 0.6791, 1.0)]
    public void The_interval_of_a_change_is_Newcombes(
        int after, int afterOf, int before, int beforeOf, double lower, double upper)
    {
        var row = Only(
            Earlier(Analysis("s", Wilson(before, beforeOf)).Reading("old")),
            Of(Analysis("s", Wilson(after, afterOf)).Reading("new")));

        Assert.Equal((double)after / afterOf - (double)before / beforeOf, row.Change.Value, 12);
        Assert.Equal(lower, row.Lower.Value, 4);
        Assert.Equal(upper, row.Upper.Value, 4);
    }

    [Fact]
    public void The_same_file_gives_a_change_with_no_interval()
    {
        var row = Only(Earlier(Sample(0.1, "same")), Of(Sample(0.15, "same")));

        Assert.Equal(0.05, row.Change.Value, 12);
        Assert.Equal((null, null, null), (row.Se, row.Lower, row.Upper));
    }

    [Fact]
    public void A_corrected_file_of_the_same_round_is_not_a_new_sample() =>
        Assert.Null(Only(Of(Sample(0.1, "old")), Of(Sample(0.15, "new"))).Lower);

    [Theory]
    [InlineData("year: 2019", "year: 2024", true)]
    [InlineData("sex: F", "sex: F", false)]
    [InlineData("", "year: 2024", false)]
    [InlineData("year: 2015..2019", "year: 2020..2024", true)]
    [InlineData("year: 2015..2020", "year: 2020..2024", false)]
    [InlineData("year: 2019, 2020", "year: 2020, 2024", false)]
    [InlineData("year: 2019", "wave: 3", false)]
    public void One_file_may_hold_two_rounds_samples(string before, string after, bool independent)
    {
        var row = Only(Earlier(Sample(0.1, "same").With("where", before)), Of(Sample(0.15, "same").With("where", after)));

        Assert.Equal(independent, row.Lower is not null);
    }

    [Theory]
    [InlineData("sex: F", "sex: M", false)]
    [InlineData("age: 15..24", "age: 15..49", false)]
    [InlineData("", "sex: F", false)]
    [InlineData("sex: F; age: 15..24", "age: 15..24; sex: f", true)]
    [InlineData("source: MWI2019DHS; sex: F", "source: MWI2024DHS; sex: F", true)]
    public void Only_rounds_about_the_same_people_have_a_change(string before, string after, bool same)
    {
        var (earlier, later) = (Earlier(Sample(0.1, "old").With("where", before)), Of(Sample(0.15, "new").With("where", after)));

        Assert.Equal(same, Only(earlier, later).Change is not null);
        Assert.Equal(same, !new Rendered(later, earlier).Section("change").Contains("about different people"));
        Assert.Equal(same, Trends.Of([earlier, later]).ToString().Contains("10.0%"));
    }

    [Fact]
    public void Intervals_of_different_confidence_are_not_combined() =>
        Assert.Null(Only(Earlier(Sample(0.1, "old").With("confidence", "0.9")), Of(Sample(0.15, "new"))).Lower);

    [Theory]
    [InlineData("old", "new", "same", "same", true)]
    [InlineData("same", "same", "old", "new", false)]
    public void A_model_is_as_independent_as_the_samples_that_feed_it(
        string sampleBefore, string sampleAfter, string covariatesBefore, string covariatesAfter, bool independent)
    {
        static AnalysisOutcome Model(string covariates) =>
            Analysis("m", Modelled("A", 0.1)).Reading(covariates) with { Upstream = ["s"] };

        var comparison = RunComparison.Between(
            Earlier(Sample(0.1, sampleBefore), Model(covariatesBefore)), Of(Sample(0.1, sampleAfter), Model(covariatesAfter)));

        Assert.Equal(independent, comparison.Analyses.Single(a => a.After.Id == "m").Rows.Single().Lower is not null);
    }

    [Fact]
    public void A_model_of_given_estimates_may_share_its_covariates_and_its_map()
    {
        static AnalysisOutcome Model(string direct) =>
            Analysis("m", Modelled("A", 0.1)).Reading("covariates").Reading("map", "boundaries").Reading(direct, "direct");

        Assert.NotNull(Only(Earlier(Model("old")), Of(Model("new"))).Lower);
        Assert.Null(Only(Earlier(Model("old")), Of(Model("old"))).Lower);
    }

    [Fact]
    public void Areas_match_despite_case_and_none_is_lost()
    {
        var comparison = RunComparison.Between(
            Earlier(Analysis("s", Survey("NORTH", 0.1), Survey("001", 0.2)), Analysis("gone", Survey("A", 0.1))),
            Of(Analysis("s", Survey("North", 0.3), Survey("1", 0.2))));

        Assert.Equal(
            [("North", 0.1, 0.3), ("1", null, 0.2), ("001", 0.2, null)],
            comparison.Analyses.Single().Rows.Select(row => (row.Id, row.Before?.Estimate, row.After?.Estimate)));
        Assert.Contains("gone", Assert.Single(comparison.NotCompared));
    }

    private static AnalysisOutcome Sample(double estimate, string file) => Analysis("s", Survey("A", estimate)).Reading(file);

    private static EstimateChange Only(RunResults before, RunResults after) =>
        RunComparison.Between(before, after).Analyses.Single().Rows.Single();

    private static SurveyEstimateRow Wilson(double positives, int n)
    {
        const double Z = 1.959964;
        var (centre, half) = (positives + Z * Z / 2, Z * Math.Sqrt(positives * (n - positives) / n + Z * Z / 4));
        var (lower, upper) = ((centre - half) / (n + Z * Z), (centre + half) / (n + Z * Z));
        return Survey("A", positives / n, n) with { Lower = lower, Upper = upper };
    }
}

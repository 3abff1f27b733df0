using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Tests.Survey;

public class SurveyTests
{
    private const double ZSquared = 1.959963984540054 * 1.959963984540054;

    // R: prop.test(x, n, correct = FALSE)$conf.int
    [Theory]
    [InlineData(81, 263, 0.2552885, 0.3662096)]
    [InlineData(15, 148, 0.0623864, 0.1604872)]
    [InlineData(1, 29, 0.0061132, 0.1717552)]
    public void The_interval_is_Wilsons(int positives, int n, double lower, double upper)
    {
        var interval = ScoreInterval.Wilson((double)positives / n, n, Math.Sqrt(ZSquared));
        Assert.Equal(lower, interval.Lower, 1e-7);
        Assert.Equal(upper, interval.Upper, 1e-7);
    }

    [Fact]
    public void Without_positives_the_interval_comes_from_Kishs_size()
    {
        var total = SurveyEstimator.Estimate(Outcomes("0000"), new SurveyDesign(weights: [1, 1, 1, 3])).Total;

        // (Σw)² / Σw² = 36 / 12.
        Assert.Equal((0, 0, 0, null), (total.Estimate, total.Se, total.Lower, total.Deff));
        Assert.Equal(ZSquared / (3 + ZSquared), total.Upper.Value, 1e-12);
        Assert.StartsWith("No positives", total.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void An_area_of_one_cluster_borrows_the_clustering_of_the_survey()
    {
        string[] clusters = Labels("aaaabbbbccccdddd"), areas = Labels("xxxxyyyyyyyyyyyy");
        DomainEstimate Lone(string outcomes) =>
            SurveyEstimator.Estimate(Outcomes(outcomes), new SurveyDesign(clusters: clusters, areas: areas)).Areas[0];

        // Wilson's limits at a half are 0.5 ± z / (2√(n + z²)). Clusters that are all alike leave n = 4. In the other survey
        // the variance is 11/192 against 15/1024 without clusters, so deff = 176/45 and n = 45/44.
        var (alike, apart) = (Lone("1100110011001100"), Lone("1100111100001111"));
        Assert.Equal(0.5 + Math.Sqrt(ZSquared / (4 + ZSquared)) / 2, alike.Upper.Value, 1e-12);
        Assert.Equal(0.5 + Math.Sqrt(ZSquared / (45.0 / 44 + ZSquared)) / 2, apart.Upper.Value, 1e-12);
        Assert.StartsWith("One cluster", apart.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stratum_of_one_cluster_is_named_in_a_warning()
    {
        var design = new SurveyDesign(strata: Labels("aaaazz"), clusters: Labels("112211"));
        var warning = Assert.Single(SurveyEstimator.Estimate(Outcomes("100011"), design).Warnings);
        Assert.StartsWith("Stratum 'z' has one cluster", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cluster_without_rows_still_counts_in_the_variance()
    {
        var design = new SurveyDesign(null, null, [0, 0, 1, 1], [3], null);

        // The clusters' scores are 1/4, −1/4 and 0, so the variance is 3/2 · 2/16.
        Assert.Equal(Math.Sqrt(3.0 / 16), SurveyEstimator.Estimate(Outcomes("1100"), design).Total.Se.Value, 1e-15);
    }

    // R: svymean(~y, subset(svydesign(~1, strata = ~stratum, weights = ~weight), kept)), which keeps 3 rows of 5 and 1 of 4.
    [Fact]
    public void Without_clusters_people_who_were_left_out_still_count_in_their_stratum()
    {
        var result = SurveyEstimator.Estimate(
            Outcomes("1100"), new([1, 2, 1, 3], Grouping.Of(Labels("aaab")), null, [5, 4], null));
        Assert.Equal(0.267650552012, result.Total.Se.Value, 1e-11);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Areas_without_a_result_or_a_weight_get_a_note_and_no_number()
    {
        var areas = SurveyEstimator.Estimate(Outcomes("10-1"), new SurveyDesign([1, 1, 1, 0], areas: Labels("aabc"))).Areas;
        Assert.Equal(
            [(2, 0.5, null), (0, null, "No respondent has a result."), (1, null, "Every weight is 0.")],
            areas.Select(area => (area.N, area.Estimate, area.Note)));
    }

    [Theory]
    [InlineData("--", 1, "No respondent has a result")]
    [InlineData("10", 0, "weight of 0")]
    public void A_survey_with_nothing_to_estimate_is_refused(string outcomes, double weight, string reason)
    {
        var error = Assert.Throws<EstimationException>(() => SurveyEstimator.Estimate(Outcomes(outcomes), new([weight, weight])));
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Impossible_arguments_are_refused_by_name()
    {
        Assert.Throws<ArgumentException>("weights", () => new SurveyDesign([1, -1]));
        Assert.Throws<ArgumentException>("weights", () => new SurveyDesign([double.NaN]));
        Assert.Throws<ArgumentException>("strata", () => new SurveyDesign(strata: ["a", null]));
        Assert.Throws<ArgumentException>("outcomes", () => SurveyEstimator.Estimate([true], new SurveyDesign([1, 1])));
        Assert.Throws<ArgumentOutOfRangeException>("confidence", () => SurveyEstimator.Estimate([true], confidence: 95));
    }

    private static bool?[] Outcomes(string codes) => [.. codes.Select(code => code == '-' ? (bool?)null : code == '1')];

    private static string[] Labels(string letters) => [.. letters.Select(letter => letter.ToString())];
}

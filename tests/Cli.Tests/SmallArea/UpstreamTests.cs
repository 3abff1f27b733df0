using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using static HivPipeline.Cli.Tests.SmallArea.Districts;

namespace HivPipeline.Cli.Tests.SmallArea;

public class UpstreamTests
{
    [Fact]
    public void Sources_are_pooled_by_inverse_variance()
    {
        var first = Model().Run(Survey(p => p, 0.02), Survey(p => p + 0.05, 0.04)).At()[0];

        Assert.Equal(0.8 * 0.10 + 0.2 * 0.15, first.Direct.Value, 1e-12);
        Assert.Equal(Math.Sqrt(1 / (2500.0 + 625)), first.DirectSe.Value, 1e-12);
        Assert.Equal(400, first.N);
    }

    [Theory]
    [InlineData("normal", 0.001, "implausibly small")]
    [InlineData("normal", 0, "implausibly small")]
    [InlineData("binomial", 0.02, null)]
    public void A_collapsed_variance_does_not_take_all_the_weight(string likelihood, double se, string? note)
    {
        var first = (Model() with { Likelihood = likelihood }).Run(Survey(p => p, se), Survey(p => p + 0.05, 0.04)).At()[0];

        Assert.Equal(0.125, first.Direct.Value, 1e-12);
        Assert.Equal(Math.Sqrt(0.125 * 0.875 / 400), first.DirectSe.Value, 1e-12);
        if (note is null) Assert.Null(first.Note);
        else Assert.Contains(note, first.Note);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_pooled_design_effect_recovers_a_known_correlation_within_clusters(bool areasAreStrata)
    {
        // Pólya's urn with 9 balls gives a correlation of 1/10, so that clusters of 11 have a design effect of 2.
        const int areas = 2000, clusters = 3, size = 11;
        var (random, rows) = (new RandomStream(1), Enumerable.Range(0, areas * clusters * size).ToArray());
        var outcomes = new sbyte[rows.Length];
        for (int row = 0, positives = 0; row < rows.Length; positives = ++row % size == 0 ? 0 : positives)
            positives += outcomes[row] = (sbyte)(random.NextDouble() < (9 * 0.2 + positives) / (9 + row % size) ? 1 : 0);
        var area = new Labels([.. Enumerable.Range(0, areas).Select(Id)], [.. rows.Select(row => row / (clusters * size))]);
        var frame = areasAreStrata
            ? new SurveyFrame(
                null, area, [.. rows.Select(row => row / size % clusters)], [.. area.Names.Select(_ => clusters)], area)
            : new SurveyFrame(null, null, [.. rows.Select(row => row / size)], [areas * clusters], area);

        var result = SurveyAnalysis.Compute(new SurveyInput(frame, outcomes, 0.95), TestContext.Current.CancellationToken);
        var sample = Samples(result)[0];

        Assert.Equal(2, clusters * size / sample.EffectiveSize, 0.1);
    }

    [Fact]
    public void An_RDS_gives_its_first_estimator_at_the_sites_common_design_effect()
    {
        // With p̂(1 − p̂) + v estimating p(1 − p), this variance is that of a design effect of 3 among 300 people.
        static RdsEstimateRow Row(string estimator, int area, double p) =>
            new(Level.Area, Id(area), estimator, 300, p, Math.Sqrt(p * (1 - p) / 99), 0, 1, null, null);

        var samples =
            Samples(Source([Row("gile-ss", 0, 0.1), Row("gile-ss", 1, 0.3), Row("naive", 0, 0.5), Row("naive", 1, 0.5)]));

        Assert.Equal([0.1, 0.3], samples.Select(sample => sample.Estimate));
        Assert.All(samples, sample => Assert.Equal(100, sample.EffectiveSize, 1e-9));
    }

    [Fact]
    public void Randomized_response_gives_its_unbounded_estimate_and_the_variance_of_its_yes_answers()
    {
        // Warner's device with p = 0.7 adds 0.21/0.4² to each answer. At 10% prevalence, 34% say yes.
        const double noise = 0.21 / 0.16;
        var sample =
            Samples(
                Source([new RrEstimateRow(Level.Area, Id(0), 200, 0, 0.08, 0, 0.1, 1, -0.03, 200, 200, noise, noise, null)]))[0];

        Assert.Equal(-0.03, sample.Estimate);
        Assert.Equal(0.34 * 0.66 / 0.16 / 200, sample.VarianceAt(0.1), 1e-12);
    }

    [Fact]
    public void An_area_whose_weights_are_all_0_is_predicted()
    {
        var rows = Survey(p => p, 0.02).Rows<SurveyEstimateRow>().ToArray();
        rows[0] = new SurveyEstimateRow(Level.Area, Id(0), 200, null, null, null, null, null, 0, 0, "Every weight is 0.");

        Assert.StartsWith("No direct estimate", Model().Run(Source(rows)).At()[0].Note);
    }

    private static AreaSample[] Samples(AnalysisResult source) =>
        [.. UpstreamSamples.Of(new UpstreamAreas("source", [Id(0), Id(1)]), source).Select(each => each.Sample)];

    private static AnalysisResult Survey(Func<double, double> estimate, double se) => Source(
        Prevalences.Select((p, area) =>
            new SurveyEstimateRow(Level.Area, Id(area), 200, estimate(p), se, 0, 1, 1, 200, 200, null)));
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics;
using static HivPipeline.Cli.Tests.SmallArea.Districts;

namespace HivPipeline.Cli.Tests.SmallArea;

public class SaeAnalysisTests
{
    public static TheoryData<string, string> Scales => new()
    {
        { "normal", "logit" }, { "normal", "arcsine" }, { "normal", "none" }, { "binomial", "logit" },
    };

    [Theory, MemberData(nameof(Scales))]
    public void Parents_add_up_to_the_total_and_a_parent_of_one_area_is_that_area(string likelihood, string transform)
    {
        var result = (Model().Sar() with { Likelihood = likelihood, Transform = transform }).Run();
        var (areas, provinces) = (result.At(), result.At("province"));

        Assert.Equal(areas.Sum(row => row.Plhiv.Value), result.Total().Plhiv.Value, 1e-8);
        Assert.Equal(provinces.Sum(row => row.Plhiv.Value) / 55_000, result.Total().Estimate.Value, 1e-12);
        Assert.Equal(areas[0].Se.Value, provinces[0].Se.Value, 1e-12);
        Assert.Equal(areas[0].Upper.Value, provinces[0].Upper.Value, likelihood == "normal" ? 1e-12 : 0.005);
    }

    [Fact]
    public void Areas_that_share_one_mean_give_a_total_as_uncertain_as_that_mean()
    {
        // A = 0, so each area is the mean of ten, with g2 = D/10 and 2·g3 = 4D/10. Only g2 is shared between areas.
        const double d = 0.02 * 0.02;
        var alike = Model([.. Enumerable.Range(0, 10).Select(area => new GivenEstimate(0.2 + 0.001 * area, 0.02, null))]);

        var result = (alike with
        {
            Transform = "none",
            Models = [new(null, [], "independent")],
            Population = [.. Prevalences.Select(_ => 5.0)],
        }).Run();

        Assert.Equal(Math.Sqrt(d / 10 + 4 * d / 100), result.Total().Se.Value, 1e-12);
        Assert.Equal((0.2045, Math.Sqrt(d / 10)), (result.Total().Direct.Value, result.Total().DirectSe.Value), Close);
        Assert.Equal(2, result.Rows<SaeDiagnosticRow>().Single(row => row.Name == "median_precision_gain").Value.Value, 1e-9);
        Assert.Contains("variance between areas is estimated at 0", result.Said());
    }

    [Fact]
    public void Without_populations_the_total_says_why_it_is_empty()
    {
        var total = (Model() with { Population = null, Parents = [] }).Run().Total();

        Assert.Null(total.Estimate);
        Assert.Contains("`population`", total.Note);
    }

    [Theory, MemberData(nameof(Scales))]
    public void A_benchmark_is_met_by_one_shift_that_widens_the_intervals(string likelihood, string transform)
    {
        var input = Model() with { Likelihood = likelihood, Transform = transform };

        var (plain, result) = (input.Run(), (input with { Benchmark = new(0.25) }).Run());

        var shift = result.Rows<SaeFitRow>().Single(row => row.Name == "benchmark_shift").Value.Value;
        Assert.Equal(0.25 * 55_000, result.At().Sum(row => row.Plhiv.Value), 1e-6);
        Assert.Equal(0.25, result.Total().Estimate.Value, 1e-10);
        Assert.All(plain.At().Zip(result.At()), pair => Assert.Equal(
            (pair.First.Eblup.Value + shift,
                pair.First.Mse.Value + shift * shift), (pair.Second.Eblup.Value, pair.Second.Mse.Value), Close));
        Assert.Contains("The benchmark is more than 3 standard errors", result.Said());
    }

    [Fact]
    public void The_direct_benchmark_is_the_weighted_mean_of_the_sampled_areas()
    {
        var result = (Model([.. Given[..^1], null]) with { Benchmark = new(null) }).Run();

        Assert.Equal(Prevalences[..^1].Select((p, area) => p * 1000 * (area + 1))
            .Sum(), result.At()[..^1].Sum(row => row.Plhiv.Value), 1e-6);
        Assert.Null(result.Total().Direct);
        Assert.DoesNotContain("benchmark", result.Said());
    }

    [Fact]
    public void An_area_without_positives_enters_as_its_empirical_logit()
    {
        // Half a positive in 41: the logit is ln(0.5/40.5), with the variance of that share of 40 people.
        const double p = 0.5 / 41;
        var zero = Model([new(0, 0, 40), .. Given[1..]]).Run();
        var half = Model([new(p, Math.Sqrt(p * (1 - p) / 40), null), .. Given[1..]]).Run();

        Assert.Equal(half.At()[0].Eblup.Value, zero.At()[0].Eblup.Value, 1e-7);
        Assert.Contains("no logit", zero.At()[0].Note);
        Assert.Contains("Use `likelihood: binomial`.", zero.Said());
    }

    [Fact]
    public void Sound_data_draw_no_warning_and_no_note()
    {
        var result = Model().Run();

        Assert.Empty(result.Warnings);
        Assert.All(result.Rows<SaeEstimateRow>(), row => Assert.Null(row.Note));
    }

    [Fact]
    public void Few_positives_call_for_the_binomial_likelihood()
    {
        var rare = Model([.. Prevalences.Select(p => new GivenEstimate(p / 10, Math.Sqrt(p / 10 / 150), null))]);

        Assert.Contains("10 of 10 direct estimates rest on fewer than 5 effective positives", rare.Run().Said());
        Assert.Empty((rare with { Likelihood = "binomial" }).Run().Warnings);
    }

    [Fact]
    public void A_trend_along_the_map_suggests_spatial_effects_and_takes_rho_to_its_edge()
    {
        var trend = Model([.. Enumerable.Range(0, 30).Select(area => new GivenEstimate(0.1 + 0.01 * area, 0.01, null))]);

        Assert.Contains("Try `effects: sar`.", trend.Run().Said());
        Assert.Contains("near the edge of its range", trend.Sar().Run().Said());
    }

    [Fact]
    public void An_island_an_unsampled_area_and_an_outlier_are_each_named()
    {
        var given = Enumerable.Range(0, 60)
            .Select(area => new GivenEstimate(area == 7 ? 0.7 : 0.2 + 0.02 * Math.Cos(area / 2.0), 0.01, null));
        var input = Model([.. given.SkipLast(1), null]).Sar();

        var result = (input with { Links = [.. input.Links.Where(link => link is { From: > 0, To: > 0 })] }).Run();

        Assert.StartsWith("No neighbours", result.At()[0].Note);
        Assert.StartsWith("No direct estimate", result.At()[^1].Note);
        Assert.Contains("far from the model's, by over 4 standard deviations, in 'd07'.", result.Said());
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("binomial")]
    public void A_candidate_that_cannot_be_fitted_is_ranked_last_with_its_cause(string likelihood)
    {
        SaeModel[] models =
        [
            new("both", ["x", "twice"], "independent"), new("slope", ["x"], "independent"), new("mean", [], "independent"),
        ];
        var input = Model() with { Likelihood = likelihood };

        var result = (input with { Models = models }).Run();

        var rows = result.Rows<SaeCandidateRow>();
        Assert.Equal([("mean", true), ("slope", false), ("both", false)], rows.Select(row => (row.Model, row.Chosen)));
        Assert.Contains("'twice' is collinear with 'x'", rows[^1].Note);
        Assert.Contains("The candidate 'both' could not be fitted", result.Said());
        Assert.Equal((input with { Models = [new(null, [], "independent")] }).Run().At(), result.At());
        Assert.Contains(
            "collinear", Assert.Throws<EstimationException>(() => (input with { Models = [models[0]] }).Run()).Message);
    }

    private static bool Close((double, double) x, (double, double) y) =>
        Math.Abs(x.Item1 - y.Item1) + Math.Abs(x.Item2 - y.Item2) < 1e-12;
}

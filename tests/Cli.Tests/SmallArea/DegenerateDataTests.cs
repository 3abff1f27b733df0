using CsCheck;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Statistics;
using HivPipeline.Statistics.Numerics;
using static HivPipeline.Cli.Tests.SmallArea.Districts;

namespace HivPipeline.Cli.Tests.SmallArea;

/// <summary>Small, lopsided studies: no positives, one cluster, no weight, islands, empty provinces.</summary>
public class DegenerateDataTests
{
    private static readonly Gen<GivenEstimate> Estimates = Gen.Select(
        Gen.OneOf(AnyOf(0, 0, 1, 1e-7), Gen.Double[0.001, 0.3], Gen.Double[0.001, 0.999]),
        Gen.OneOf(AnyOf(0, 6e-17, 1e-8, 1e-4, 0.9), Gen.Double[0.005, 0.1]),
        AnyOf<double?>(null, null, 0.5, 3, 80, 1e6),
        Gen.Int[0, 7],
        (p, se, n, unsampled) => unsampled == 0 ? null : new GivenEstimate(p, se, n));

    private static readonly Gen<SaeInput> Inputs = Gen.Select(
        Estimates.Array[6, 14],
        AnyOf(("normal", "logit"), ("normal", "arcsine"), ("normal", "none"), ("binomial", "logit"), ("binomial", "logit")),
        AnyOf(("independent", "reml"), ("independent", "ml"), ("independent", "moments"), ("sar", "reml"), ("sar", "ml")),
        Gen.Int[0, 14],
        AnyOf<BenchmarkTarget>(null, null, new(null), new(0.1)),
        Gen.Int[0, 5],
        (direct, scale, fit, islands, benchmark, extra) => Model(direct) with
        {
            Likelihood = scale.Item1,
            Transform = scale.Item2,
            Models = [new(null, ["x"], fit.Item1)],
            Method = fit.Item2,
            Links = [.. Model(direct).Links.Where(link => Math.Min(link.From, link.To) >= islands / 2)],
            Population = [.. direct.Select((_, area) => area < extra ? 0.0 : 100 + area)],
            Benchmark = benchmark,
            Bootstrap = extra == 0 && scale.Item1 == "normal" ? 20 : 0,
        });

    private static readonly Gen<Households> Surveys = Gen.Select(
        Gen.Int, AnyOf(0, 0.01, 0.1, 0.5, 1), Gen.Bool, (seed, prevalence, masked) => new Households(seed, prevalence, masked));

    [Fact]
    public void Any_file_of_estimates_gives_ordered_finite_results_or_a_named_error() =>
        MostAreFitted(Inputs, input => CheckAny(input, Attempt(() => input.Run())));

    [Fact]
    public void Any_survey_gives_ordered_finite_results_or_a_named_error() => MostAreFitted(
        Gen.Select(Inputs, Surveys.Array[1, 2]),
        each =>
            CheckAny(each.Item1, Attempt(() => each.Item1.Run([.. each.Item2.Select(s => s.Estimate(each.Item1.Areas))]))));

    [Fact]
    public void Neither_the_order_of_rows_nor_the_scale_of_weights_changes_a_model() =>
        MostAreFitted(Gen.Select(Inputs, Surveys), IsUnchanged, count: 30);

    private static bool IsUnchanged((SaeInput, Households) each)
    {
        var (input, survey) = each;
        var plain = Attempt(() => input.Run(survey.Estimate(input.Areas)));
        var other = Attempt(() => input.Run(survey.Estimate(input.Areas, reversed: true, scale: 1 << 20)));

        Assert.Equal(plain?.Rows<SaeEstimateRow>(), other?.Rows<SaeEstimateRow>());
        return plain is not null;
    }

    private static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(place => values[place]);

    /// <summary>A model that refused everything would give nothing but named errors too.</summary>
    private static void MostAreFitted<T>(Gen<T> cases, Func<T, bool> check, int count = 200)
    {
        var fitted = 0;
        cases.Check(each => fitted += check(each) ? 1 : 0, count);
        Assert.InRange(fitted, count / 2, count);
    }

    private static AnalysisResult Attempt(Func<AnalysisResult> run)
    {
        try
        {
            return run();
        }
        catch (EstimationException failure)
        {
            Assert.Matches(
                "^Too few areas|^No area has both|^Every direct estimate has|^The benchmark is not|orders of magnitude",
                failure.Message);
            return null;
        }
    }

    /// <returns>Whether there was a result to check.</returns>
    private static bool CheckAny(SaeInput input, AnalysisResult result)
    {
        if (result is not null) AssertSound(input, result);
        return result is not null;
    }

    private static void AssertSound(SaeInput input, AnalysisResult result)
    {
        foreach (var row in result.Tables.SelectMany(table => table.Rows))
        {
            Assert.All(row.GetType().GetProperties().Select(p => p.GetValue(row))
                .OfType<double>(), x => Assert.True(double.IsFinite(x), $"{row}"));
        }

        foreach (var row in result.Rows<SaeEstimateRow>())
        {
            var inRange = input.Transform == "none" || row is { Lower: >= 0, Upper: <= 1 };
            var sound = inRange && row.Lower <= row.Estimate && row.Estimate <= row.Upper && row.Se > 0;
            Assert.True(sound || row is { Level: not Level.Area, Estimate: null, Note: not null }, $"{row}");
        }
    }

    private sealed record Households(int Seed, double Prevalence, bool Masked)
    {
        public AnalysisResult Estimate(string[] areas, bool reversed = false, double scale = 1)
        {
            var random = new RandomStream(Seed);
            var people = (
                from area in Enumerable.Range(0, areas.Length)
                from place in Enumerable.Range(0, 1 + random.NextInt(3))
                let weight = area == 0 ? 1 : random.NextInt(6)
                from _ in Enumerable.Range(0, 1 + random.NextInt(12))
                let yes = random.NextDouble() < Prevalence || (Masked && random.NextDouble() < 0.3)
                select (Area: area, Cluster: 3 * area + place, Weight: weight * scale, Answer: (sbyte)(yes ? 1 : 0))).ToList();
            if (reversed) people.Reverse();

            var frame = new SurveyFrame(
                [.. people.Select(p => p.Weight)],
                null,
                [.. people.Select(p => p.Cluster)],
                [3 * areas.Length],
                new(areas, [.. people.Select(p => p.Area)]));
            sbyte[] answers = [.. people.Select(p => p.Answer)];
            return Masked
                ? RrAnalysis.Compute(new RrInput(
                    "mangat", [new Dictionary<string, double> { ["p"] = 0.7 }], frame, new(answers, null, null), null, 0.95))
                : SurveyAnalysis.Compute(new SurveyInput(frame, answers, 0.95));
        }
    }
}

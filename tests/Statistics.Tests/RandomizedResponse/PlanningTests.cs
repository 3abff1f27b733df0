using CsCheck;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.RandomizedResponse.Planning;

namespace HivPipeline.Statistics.Tests.RandomizedResponse;

public class PlanningTests
{
    private static readonly PlannedSurvey Kaduna = new([new("1", 1285, 0.05), new("2", 2020, 0.2), new("3", 435, 0.4)]);

    [Fact]
    public void Model_II_is_allocated_by_equations_41_and_42()
    {
        double[] terms =
            [.. Kaduna.Strata.Select(s => s.Size / 3740 * Math.Sqrt((1 - s.Prevalence) * (s.Prevalence + 0.3 / 0.7)))];
        var plan = DesignPlan.Of(Kaduna, DesignChoices.Usual(Kaduna).Single(design => design.Name == "two-way-2"), 550);

        Assert.Equal(550, plan.Allocation.Sum());
        Assert.All(plan.Allocation, (n, h) => Assert.Equal(550 * terms[h] / terms.Sum(), n, 1.0));
        Assert.InRange(plan.Variance / (terms.Sum() * terms.Sum() / 550), 1, 1.0001);
    }

    [Fact]
    public void No_allocation_in_whole_people_does_better() =>
        Gen.Select(Gen.Int[1, 1000].Select(term => (double)term).Array[3], Gen.Int[2, 25].Array[3], Gen.Int[0, 80]).Check(each =>
        {
            var (terms, sizes, n) = each;
            var optimum = new OptimumAllocation(terms, [.. sizes.Select(size => (double)size)]);
            var every = (
                from a in Enumerable.Range(2, sizes[0] - 1)
                from b in Enumerable.Range(2, sizes[1] - 1)
                where n - a - b >= 2 && n - a - b <= sizes[2]
                select (int[])[a, b, n - a - b]).ToList();

            if (optimum.ForTotal(n) is not { } ours)
            {
                Assert.Empty(every);
                return;
            }

            Assert.Contains(ours, every);
            var least = every.Min(other => terms[0] / other[0] + terms[1] / other[1] + terms[2] / other[2]);
            Assert.Equal(least, optimum.VarianceOf(ours), 1e-9);
            Assert.Equal(ours, optimum.ForVariance(optimum.VarianceOf(ours)));
        });

    // The textbook's 385 for a half ± 5 points, and z²(π(1−π)·deff + p(1−p)/(2p−1)²)/margin² for Warner's design.
    [Theory]
    [InlineData(1, 1, 385)]
    [InlineData(1, 2, 769)]
    [InlineData(0.7, 1, 2401)]
    [InlineData(0.7, 2, 2786)]
    public void The_sample_for_a_margin_is_the_smallest_that_reaches_it(double p, double deff, int n)
    {
        var survey = new PlannedSurvey([new("all", double.PositiveInfinity, 0.5)], Deff: deff);
        Assert.Equal(n, survey.RespondentsFor(new("warner", [new("warner", ("p", p))]), 0.05 / 1.959964));
    }

    [Fact]
    public void Model_Is_variance_is_that_of_simulated_respondents()
    {
        var random = new RandomStream(1);
        bool Chance(double p) => random.NextDouble() < p;
        RrAnswer Ask(bool y) => Chance(0.3) ? new(y || !Chance(0.7)) : new(Chance(0.8) == y, true, Chance(0.3) == y);
        RrAnswer[] answers = [.. Enumerable.Range(0, 200_000).Select(_ => Ask(Chance(0.3)))];
        var design = Designs.Named("two-way-1");
        var se = Unmasking.Estimate(answers, _ => design).Prevalence.Total.Se.Value;

        // Halving the whole variance of two answers, as equation 20 does, would be 11% too low.
        var survey = new PlannedSurvey([new("all", 1e9, 0.3)], DeviceOneShare: 0.3);
        Assert.Equal(1, se * se * answers.Length / survey.VarianceOfOne(survey.Strata[0], design), 0.01);
    }

    [Fact]
    public void Risk_follows_Bayes_rule_and_two_answers_tell_more_than_one()
    {
        var risks = AnswerRisk.Of(new RrDesign("two-way-1", ("p1", 0.75)), 0.2).Select(risk => risk.Positive);

        // Odds of 1:4, times likelihood ratios of 4 and 0 on device 1, and 16, 1, 1 and 1/16 on device 2.
        Assert.Equal([0.5, 0, 0.8, 0.2, 0.2, 1 / 65.0], risks, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Every_design_can_be_set_to_the_same_privacy() => Assert.All(
        DesignChoices.AtPrivacy(Kaduna, 0.7),
        design => Assert.InRange(DesignPlan.Of(Kaduna, design, 550).PositiveAtMost, 0.697, 0.7));
}

using CsCheck;
using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;
using MathNet.Numerics.Distributions;

namespace HivPipeline.Statistics.Tests.RandomizedResponse;

public class UnmaskingTests
{
    private static readonly RrDesign Warner = new("warner", ("p", 0.7));

    [Fact]
    public void Tallies_give_what_their_rows_give() =>
        Gen.Select(Gen.OneOf(Designs.All), Gen.Select(Gen.Bool, Gen.Bool, Gen.Bool).Array[2, 60]).Check(each =>
        {
            var (design, draws) = each;
            RrAnswer[] rows = [.. draws.Select(draw => design.Answer(draw.Item1, draw.Item2, draw.Item3))];
            int Count(bool second, Func<RrAnswer, bool?> test) =>
                rows.Count(row => row.OnDeviceTwo == second && test(row) == true);
            var tally = new RrCounts(
                Count(false, _ => true),
                Count(false, r => r.Yes),
                Count(true, _ => true),
                Count(true, r => r.Yes),
                Count(true, r => r.SecondYes));

            var (fromRows, fromTally) = (Unmasking.Estimate(rows, _ => design), Unmasking.Estimate([tally], _ => design));
            Assert.Equal(fromRows.Devices, fromTally.Devices);
            var (one, other) = (fromRows.Prevalence.Total, fromTally.Prevalence.Total);
            Assert.Equal(one.Unbounded.Value, other.Unbounded.Value, 1e-12);

            // Model I's tallies lack the joint counts of its two answers.
            if (design.HasSecondAnswer) return;
            Assert.Equal(one.Se.Value, other.Se.Value, 1e-9);
            Assert.Equal(one.Upper.Value, other.Upper.Value, 1e-9);
        });

    // Coverage here is exact: every count of yes answers is tried, and weighed by its binomial chance.
    [Theory]
    [InlineData("warner", 0.25, 0.5)]
    [InlineData("crosswise", 0.8, -0.6)]
    [InlineData("unrelated", 0.075, 0.7)]
    [InlineData("mangat", 0.3, 0.7)]
    public void Intervals_cover_93_to_97_percent_even_near_zero(string name, double intercept, double slope)
    {
        const int N = 550;
        var byYes = Enumerable.Range(0, N + 1).Select(yes => Total(Designs.Named(name), N, yes)).ToList();
        Assert.All([0, 0.005, 0.02, 0.05, 0.15, 0.5], truth => Assert.InRange(
            byYes.Select(
                (d, yes) => d.Lower <= truth && truth <= d.Upper ? Binomial.PMF(intercept + slope * truth, N, yes) : 0).Sum(),
            0.93,
            0.97));
    }

    // A Gaussian mean that cannot be negative, at 90% and in standard deviations, from a confidence belt summed on a grid in R.
    [Theory]
    [InlineData(-1.0, 0, 0.814)]
    [InlineData(0.0, 0, 1.645)]
    [InlineData(1.5, 0.218, 3.145)]
    public void Near_zero_the_interval_is_Feldman_and_Cousins(double measured, double lower, double upper)
    {
        const double Sd = 1e-4;
        var interval = ScoreInterval.WithNoise(measured * Sd, new Noise(1, 1), 1 / (Sd * Sd), 0.9);
        Assert.Equal(lower, interval.Lower / Sd, 0.001);
        Assert.Equal(upper, interval.Upper / Sd, 0.001);
    }

    [Fact]
    public void An_estimate_below_zero_is_held_and_noted_but_enters_the_total_as_it_is()
    {
        var result = Unmasking.Estimate(
            [new RrCounts(100, 26), new(100, 42)], _ => Warner, new(strata: ["low", "high"])).Prevalence;
        var low = result.Strata[1];
        Assert.Equal(-0.1, low.Unbounded.Value, 1e-12);
        Assert.Equal((0, 0, "The unbiased estimate is below 0."), (low.Estimate, low.Lower, low.Note));
        Assert.Equal((0.3 - 0.1) / 2, result.Total.Estimate.Value, 1e-12);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Answers_that_the_design_cannot_produce_raise_a_warning()
    {
        var result = Unmasking.Estimate([new RrCounts(400, 40), new(400, 160)], _ => Warner, new(strata: ["denial", "fine"]));
        Assert.StartsWith(
            "Stratum 'denial' has a rate", Assert.Single(result.Prevalence.Warnings).Message, StringComparison.Ordinal);
    }

    // Of 2,000 people under forced response, chance gives 333 ± 16.7 yes answers at a prevalence of 0.
    [Theory]
    [InlineData(300, true)]
    [InlineData(302, false)]
    public void A_total_is_warned_of_from_two_standard_errors(int yes, bool warned) => Assert.Equal(
        warned,
        Unmasking.Estimate([new RrCounts(2000, yes)], _ => new("forced", ("p_yes", 1 / 6.0), ("p_no", 1 / 6.0)))
            .Prevalence.Warnings.Count > 0);

    // Of 1,000 negative people, 200 say no twice. The rest say yes with chance 0.25 each time, so 50 say it twice and 300 once.
    [Fact]
    public void Those_who_always_say_no_leave_no_bias_and_a_known_noise()
    {
        var design = new RrDesign("two-way-1", ("p1", 0.7), ("p2", 0.75), ("noncompliance", 0.2));
        RrAnswer[] answers =
        [
            .. new[] { (true, true, 50), (true, false, 150), (false, true, 150), (false, false, 650) }
                .SelectMany(each => Enumerable.Repeat(new RrAnswer(each.Item1, true, each.Item2), each.Item3)),
        ];
        var rows = Unmasking.Estimate(answers, _ => design).Prevalence.Total;

        // The mean of a person's two values is 2, 0.75 or −0.5.
        Assert.Equal(0, rows.Unbounded.Value, 1e-12);
        Assert.Equal(0.05 * 4 + 0.3 * 0.5625 + 0.65 * 0.25, rows.Noise.Value.IfNegative, 1e-12);
    }

    [Fact]
    public void Each_stratum_is_unmasked_with_its_own_probability()
    {
        var result = Unmasking.Estimate(
            [new RrCounts(100, 38), new(100, 65)],
            name => new("warner", ("p", name == "a" ? 0.7 : 0.25)),
            new(strata: ["a", "b"]));
        Assert.All(result.Prevalence.Strata, stratum => Assert.Equal(0.2, stratum.Estimate.Value, 1e-12));
    }

    [Fact]
    public void Lankes_equal_protection_is_the_default()
    {
        var design = new RrDesign("two-way-1", ("p1", 0.75));
        Assert.Equal((0.8, 0.8), (design.Keys["p2"], design.Keys["p2_second"]));
    }

    [Theory]
    [InlineData("warner", "p", 0.5, "say nothing about prevalence")]
    [InlineData("mangat", "p", 0, "say nothing about prevalence")]
    [InlineData("warner", "p", 70, "between 0 and 1")]
    [InlineData("warner", "p", double.NaN, "between 0 and 1")]
    [InlineData("warner", "q", 0.7, "has no key q")]
    [InlineData("unrelated", "p", 0.7, "needs innocuous")]
    [InlineData("werner", "p", 0.7, "not one of the designs")]
    public void A_useless_design_is_refused(string name, string key, double value, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<ArgumentException>(() => new RrDesign(name, (key, value))).Message, StringComparison.Ordinal);

    [Fact]
    public void Answers_that_do_not_fit_the_design_are_refused()
    {
        Assert.Throws<ArgumentException>("keys", () => new RrDesign("forced", ("p_yes", 0.7), ("p_no", 0.6)));
        Assert.Throws<ArgumentException>("tallies", () => Total(Warner, 10, 11));
        Assert.Throws<ArgumentException>(
            "answers", () => Unmasking.Estimate([new RrAnswer(true, OnDeviceTwo: true)], _ => Warner));
        Assert.Throws<ArgumentException>(
            "sample", () => Unmasking.Estimate([new RrCounts(9, 1)], _ => Warner, new(clusters: ["a"])));
    }

    private static DomainEstimate Total(RrDesign design, int n, int yes) =>
        Unmasking.Estimate([new RrCounts(n, yes)], _ => design).Prevalence.Total;
}

using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells.Draws;
using HivPipeline.Statistics.SmallArea.Sparse;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

public class CellDrawTests
{
    private static readonly SmallCountry Country = new(seed: 1);
    private static readonly ICellDraws Logits = Country.FitEveryCell().Logits;

    [Theory]
    [InlineData(0.95, 0.1, 1e9)]
    [InlineData(0.95, 2, 1e9)]
    [InlineData(0.5, 1, 2)]
    [InlineData(0.9999, 1, 1e9)]
    [InlineData(0.95, 0, 1)]
    public void Limits_are_the_sorted_draws_whatever_their_skew_and_ties(double confidence, double skew, double steps)
    {
        var draws = DrawMath.Normals(new RandomStream(2));
        foreach (ref var draw in Lanes.Numbers(draws))
            draw = Math.Round(steps * Math.Exp(skew * draw));
        var numbers = Lanes.Numbers(draws).ToArray();

        var figure = new DrawSummariser(confidence).Of(draws);

        Assert.Equal(numbers.QuantileCustom((1 - confidence) / 2, QuantileDefinition.R6), figure.Lower, 1e-9 * steps);
        Assert.Equal(numbers.QuantileCustom((1 + confidence) / 2, QuantileDefinition.R6), figure.Upper, 1e-9 * steps);
        Assert.Equal(numbers.PopulationStandardDeviation(), figure.Sd, 1e-9 * steps);
    }

    [Fact]
    public void Logits_become_prevalences_to_ten_digits()
    {
        var (draws, logits) = (DrawMath.New(), Vectors.Of(DrawMath.Count, draw => (draw - 1000) / 31.0));
        logits.CopyTo(Lanes.Numbers(draws));
        DrawMath.Expit(draws);
        foreach (var (logit, p) in logits.Zip(Lanes.Numbers(draws).ToArray()))
            Assert.Equal(1, p * (1 + Math.Exp(-logit)), 1e-10);
    }

    [Fact]
    public void A_cascades_counts_add_up_and_carry_both_steps_uncertainty()
    {
        var positive = new CellCounts(Logits, CellPeople.Known(Country.People));
        var coverage = new SmallCountry(seed: 2, level: 0.5).FitEveryCell(seed: 2).Logits;
        var people = CellPeople.Uncertain(positive, Token);

        var first = Country.Summarise(Logits);
        var second = CellSummaries.Of(new CellCounts(coverage, people), SmallCountry.Plan, Token);
        var alone = CellSummaries.Of(new CellCounts(coverage, CellPeople.Known(people.Means)), SmallCountry.Plan, Token);

        var total = second.Regions[0][13];
        Assert.Equal(first.Regions[0][13].Count.Mean, total.Count.Mean + total.Remainder.Mean, 1e-8);
        Assert.Equal(total.Count.Mean, second.Areas.Sum(area => area[7..13].Sum(cell => cell.Count.Mean)), 1e-8);
        Assert.Equal(total.Count.Mean, total.People * total.Prevalence.Mean, 1e-8);

        // For independent factors, 1 + cv² multiplies.
        static double Spread(Figure figure) => 1 + figure.Sd * figure.Sd / (figure.Mean * figure.Mean);
        var expected = Spread(first.Areas[2][8].Count) * Spread(alone.Areas[2][8].Remainder) - 1;
        Assert.Equal(expected, Spread(second.Areas[2][8].Remainder) - 1, 0.12 * expected);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.004)]
    public void A_benchmark_sets_its_groups_level_and_uncertainty_and_leaves_the_rest(double se)
    {
        CellTarget[] targets = [new([6, 7, 8, 9, 10, 11], 0.03, se), new([0], 0.6, 0)];

        var moved = Country.Summarise(new BenchmarkedDraws(Logits, CellPeople.Known(Country.People), targets, 1, Token));

        Assert.Equal(0.03, moved.Regions[0][13].Prevalence.Mean, 1e-10 + se / 50);
        Assert.Equal(se, moved.Regions[0][13].Prevalence.Sd, 1e-10 + se / 15);
        Assert.Equal(0.6, moved.Regions[0][0].Prevalence.Lower, 1e-10);
        Assert.Equal(Country.Summarise(Logits).Areas[1][1].Prevalence, moved.Areas[1][1].Prevalence);
    }

    [Fact]
    public void Regions_may_overlap()
    {
        var plan = SmallCountry.Plan with { Regions = [[0, 1], [1, 2, 4], [3]] };
        var found = CellSummaries.Of(new CellCounts(Logits, CellPeople.Known(Country.People)), plan, Token);
        foreach (var (areas, region) in plan.Regions.Zip(found.Regions))
            Assert.Equal(areas.Sum(area => found.Areas[area][6].Count.Mean), region[6].Count.Mean, 1e-8);
        Assert.Equal(found.Areas[3][13].Change, found.Regions[2][13].Change);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;
}

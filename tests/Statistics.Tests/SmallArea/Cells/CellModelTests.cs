using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells;
using HivPipeline.Statistics.SmallArea.Cells.Draws;
using MathNet.Numerics.Statistics;

namespace HivPipeline.Statistics.Tests.SmallArea.Cells;

public class CellModelTests
{
    // A rare cell's posterior is skewed, and the fit's normal overstates its standard deviation, by 13% over eight seeds.
    // The chain mixes slowly where rows are wide.
    [Theory]
    [InlineData("few positives", 0.15, 4000)]
    [InlineData("randomized response", 0.15, 4000)]
    [InlineData("a rare group", 0.25, 4000)]
    [InlineData("regions and bands", 0.15, 16_000)]
    public void The_fit_agrees_with_a_sampler_of_the_exact_posterior(string design, double worstSd, int sweeps)
    {
        var country = new SmallCountry(
            seed: 3, level: design == "few positives" ? -3.2 : -2, youngMen: design == "a rare group" ? -2 : 0);
        var sampled = SmallCountry.Cells((area, period, _) => (area, period) != (3, 1));
        Tally[] tallies = design switch
        {
            "few positives" => [.. sampled.Select(cell => country.Ask([cell], 15))],
            "a rare group" => [.. sampled.Select(cell => country.Ask([cell], 60))],
            "randomized response" => [.. sampled.Select(cell => country.Ask([cell], 40, floor: 1.0 / 6, slope: 2.0 / 3))],
            _ =>
            [
                .. Enumerable.Range(0, 5).Select(
                    own => country.Ask(SmallCountry.Cells((area, period, _) => (area, period) == (own, 0)), 150)),
                .. Enumerable.Range(0, 12).Select(row => country.Ask(
                    SmallCountry.Cells((area, period, group) => period == 1 && group == row % 6 && area < 2 == row < 6), 120)),
            ],
        };

        var (fitted, draws) = (country.Summarise(country.Fit(tallies).Logits), new ExactSampler(country, tallies).Draw(sweeps));

        List<(double Mean, double Sd, double Limit)> misses = [];
        void Compare(Figure figure, Func<double[], double> value)
        {
            double[] exact = [.. draws.Select(value)];
            var sd = exact.StandardDeviation();
            misses.Add((
                Math.Abs(figure.Mean - exact.Mean()) / sd,
                Math.Abs(figure.Sd / sd - 1),
                Math.Max(Math.Abs(figure.Lower - exact.Quantile(0.025)), Math.Abs(figure.Upper - exact.Quantile(0.975))) / sd));
        }

        foreach (var (place, summaries) in fitted.Areas.Concat(fitted.Regions).Index())
        {
            foreach (var (margin, groups) in SmallCountry.Plan.Margins.Index())
            {
                int[] In(int round) =>
                    SmallCountry.Cells(
                        (area, period, group) => (place == 5 || area == place) && period == round && groups.Contains(group));
                int[] before = In(0), after = In(1);
                Compare(summaries[margin].Prevalence, logits => country.Prevalence(before, logits));
                Compare(summaries[7 + margin].Prevalence, logits => country.Prevalence(after, logits));
                Compare(
                    summaries[7 + margin].Change!.Value,
                    logits => country.Prevalence(after, logits) - country.Prevalence(before, logits));
            }
        }

        // In posterior standard deviations, over 126 figures. Both sides have Monte Carlo error: about 0.1 in a limit.
        Assert.InRange(misses.Max(miss => miss.Mean), 0, 0.15);
        Assert.InRange(misses.Max(miss => miss.Sd), 0, worstSd);
        Assert.InRange(misses.Average(miss => miss.Limit), 0, 0.25);
    }

    [Fact]
    public void With_one_group_and_one_period_it_is_the_binomial_model()
    {
        var areas = Areas.Draw(seed: 5, 40);
        AreaSample[] samples = [.. areas.Direct.Index().Where(each => each.Item is not null).Select(each =>
            new AreaSample(each.Index, Math.Round(100 / (1 + Math.Exp(5 - each.Item!.Value.Value))) / 100, 100))];
        var expected = BinomialModel.Fit(40, samples, areas.Covariates, new() { Neighbours = areas.Neighbours }, Token);

        var data = new CellData(
            new CellGrid(40, [], [0]), [.. samples.Select(each => new CellSample([each.Area], each))], new double[40])
        {
            Covariates = areas.Covariates,
            Neighbours = areas.Neighbours,
        };
        var fit = CellModel.Fit(data, 1, 0.95, Token);
        var found = CellSummaries.Of(
            new CellCounts(fit.Logits, CellPeople.Known(data.People)), new([[0]], [], [], 0.95), Token);

        foreach (var (area, own) in expected.Areas.Zip(found.Areas))
        {
            Assert.Equal(area.Estimate, own[0].Prevalence.Mean, 0.1 * area.Se);
            Assert.Equal(area.Se, own[0].Prevalence.Sd, 0.15 * area.Se);
        }

        Assert.Equal(expected.Coefficients[1].Estimate, fit.Coefficients[0].Estimate, 0.1 * expected.Coefficients[1].Se);
        Assert.Equal(["area"], fit.Terms.Select(term => term.Name));
    }

    [Theory]
    [InlineData(1, 1, 1, 0.1, 50, "")]
    [InlineData(1, 3, 1, 0.1, 50, "age")]
    [InlineData(4, 1, 2, 0, 50, "area × period,area,period")]
    [InlineData(4, 3, 1, 1, 5000, "area × age,area,age")]
    [InlineData(4, 3, 1, 0.3, 1e8, "area × age,area,age")]
    public void A_dimension_of_one_level_has_no_terms_and_extreme_data_still_fit(
        int areas, int ages, int periods, double estimate, double size, string terms)
    {
        var grid = new CellGrid(areas, [new("age", ages, true)], Vectors.Of(periods, period => 2000 + period));
        CellSample[] samples =
            [.. Enumerable.Range(0, grid.Cells).Select(cell => new CellSample([cell], new(0, estimate, size)))];
        var people = CellPeople.Known(new double[grid.Cells]);

        var fit = CellModel.Fit(new CellData(grid, samples, people.Means), 1, 0.95, Token);

        Assert.Equal(terms, string.Join(',', fit.Terms.Select(term => term.Name)));
        var first = CellSummaries.Of(new CellCounts(fit.Logits, people), new([[0]], [], [], 0.95), Token).Areas[0][0];
        Assert.Equal(estimate, first.Prevalence.Mean, 1 / size + 1e-5);
        Assert.Equal((0, 0), (first.People, first.Count.Mean));
    }

    [Fact]
    public void Three_ordered_columns_and_time_have_more_parameters_than_sixteen_points_hold()
    {
        var grid = new CellGrid(3, [new("a", 2, true), new("b", 2, true), new("c", 2, true)], [2010, 2014]);
        CellSample[] samples = [.. Enumerable.Range(0, grid.Cells).Select(cell => new CellSample([cell], new(0, 0.2, 100)))];
        var people = CellPeople.Known(Vectors.Of(grid.Cells, _ => 1));

        var fit = CellModel.Fit(new CellData(grid, samples, people.Means), 1, 0.95, Token);

        var plan = new SummaryPlan([[.. Enumerable.Range(0, 8)]], [[0, 1, 2]], [], 0.95);
        var total = CellSummaries.Of(new CellCounts(fit.Logits, people), plan, Token).Regions[0][1].Prevalence;
        Assert.Equal(19, fit.Terms.Length + fit.Correlations.Length);
        Assert.Equal(0.2, total.Mean, 0.001);
        Assert.InRange(total.Sd, Math.Sqrt(0.16 / 4800), 1.05 * Math.Sqrt(0.16 / 2400));
    }

    [Fact]
    public void A_covariate_cannot_bring_its_own_trend()
    {
        var country = new SmallCountry(seed: 4);
        var data = country.Data(SmallCountry.Cells((_, period, _) => period == 0).Select(cell => country.Ask([cell], 30)));
        double Forecast(Func<int, double> x) => country.Summarise(
            CellModel.Fit(data with { Covariates = [new("x", Vectors.Of(60, x))] }, 1, 0.95, Token).Logits)
                .Regions[0][13].Count.Mean;

        Assert.Equal(Forecast(cell => country.X[cell]), Forecast(cell => country.X[cell] + 3 * (cell / 6 % 2)), 0.01);
        Assert.Contains("`benchmark`", Assert.Throws<EstimationException>(() => Forecast(cell => 0.1 + cell / 6 % 2)).Message);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;
}

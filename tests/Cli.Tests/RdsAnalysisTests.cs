using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Samples;

namespace HivPipeline.Cli.Tests;

public class RdsAnalysisTests
{
    [Fact]
    public void A_sites_figures_do_not_depend_on_the_other_sites_or_estimators()
    {
        static RdsEstimateRow Port(AnalysisResult result) =>
            result.Rows<RdsEstimateRow>().Single(row => row is { Id: "Port", Estimator: "rds-ii" });

        Assert.Equal(Port(Compute([Site("Port")], "rds-ii")), Port(Compute([Site("Mine"), Site("Port")], "rds-i", "rds-ii")));
    }

    [Fact]
    public void A_site_without_results_is_noted_and_left_out_of_the_total()
    {
        var silent = Site("Mine") with { Outcome = [.. Enumerable.Repeat(Outcome.Missing, 60)] };
        var rows = Compute([silent, Site("Port")], "naive").Rows<RdsEstimateRow>();

        Assert.Equal([1 / 3.0, null, 1 / 3.0], rows.Select(row => row.Estimate));
        Assert.Contains("Site 'Mine' has no results", rows[0].Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 1000, "rds-ii", null)]
    [InlineData(8, 1000, "rds-ii", "Site 'Port' has fewer than 3 waves")]
    [InlineData(2, 200, "rds-ii", "Site 'Port' has more than a fifth")]
    [InlineData(2, 200, "gile-ss", null)]
    public void Short_chains_and_a_large_share_raise_warnings(int coupons, double population, string estimator, string? start)
    {
        var warnings = Compute([Site("Mine"), Site("Port", coupons, population)], estimator).Warnings;
        Assert.Equal(start, warnings.SingleOrDefault()?.Message[..(start?.Length ?? 0)]);
    }

    [Fact]
    public void So_do_outcomes_that_seldom_recruit_each_other()
    {
        var divided = Site("Port", coupons: 1) with { Outcome = [.. Enumerable.Range(0, 60).Select(row => (sbyte)(row / 30))] };
        Assert.Contains(
            "fewer than 5 recruitments", Assert.Single(Compute([divided], "rds-ii").Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void So_do_seeds_that_bias_the_estimate()
    {
        // Twenty positive seeds of low degree, whose recruits are positive one time in ten.
        var rows = Enumerable.Range(0, 120).ToArray();
        var heavySeeds = new RdsSite(
            "Port",
            null,
            Array.ConvertAll(rows, row => row < 20 ? -1 : row - 20),
            Array.ConvertAll(rows, row => row < 20 ? 1.0 : 5),
            Array.ConvertAll(rows, row => row < 20 || row % 19 < 2 ? Outcome.Positive : Outcome.Negative));

        Assert.Contains(Compute([heavySeeds], "rds-ii").Warnings, warning => warning.Code == "seed-bias");
        Assert.DoesNotContain(Compute([heavySeeds], "hcg").Warnings, warning => warning.Code == "seed-bias");
    }

    [Theory]
    [InlineData("tree")]
    [InlineData("bootstrap")]
    [InlineData("baraff")]
    public void The_same_people_get_the_same_figures_through_by_and_among(string interval)
    {
        static RdsSite Planned(RdsSite site, bool groupIsOwn)
        {
            int[] age = [.. site.Outcome.Select((_, row) => row % 5 < site.Population / 1000 ? 0 : 1)];
            Indicator all = new("hiv", site.Outcome), young = new("young", site.Outcome, [.. age.Select(a => (sbyte)(1 - a))]);
            var plan = new BreakdownPlan([new("age", new(["15-24", "25+"], age))], groupIsOwn ? [young] : [all, young], null);
            return site with { Outcome = plan.Indicators[0].Counted(), Breakdown = plan };
        }

        AnalysisResult Run(bool groupIsOwn)
        {
            RdsSite[] sites = [Planned(Site("Mine"), groupIsOwn), Planned(Site("Port", 3, 3000), groupIsOwn)];
            return RdsAnalysis.Compute(new RdsInput(sites, ["gile-ss"], 50, 0.95, 1) { Interval = interval }, default);
        }

        var rows = Run(groupIsOwn: false).Rows<Breakdown<RdsEstimateRow>>()
            .ToLookup(row => (row.Domain.Indicator, row.Domain.Groups["age"]), row => row.Row);
        var byAge = rows[("hiv", "15-24")];

        Assert.Equal([48, 12, 36], byAge.Select(row => row.N));
        Assert.Equal(byAge, rows[("young", "all")]);
        Assert.Equal(byAge, Run(groupIsOwn: true).Rows<RdsEstimateRow>());
    }

    [Fact]
    public void A_model_is_given_the_variance_of_the_interval()
    {
        var row = Compute([Site("Port")], "rds-ii").Rows<RdsEstimateRow>()[1];

        Assert.NotEqual(row.Se, row.SeTree);
        Assert.Equal(row.SeTree, ((IDirectRow)row).Se);
        Assert.Equal(row.Se, ((IDirectRow)(row with { IntervalMethod = "bootstrap" })).Se);
    }

    private static RdsSite Site(string name, int coupons = 2, double population = 1000)
    {
        var rows = Enumerable.Range(0, 60).ToArray();
        return new RdsSite(
            name,
            population,
            Array.ConvertAll(rows, row => row == 0 ? -1 : (row - 1) / coupons),
            Array.ConvertAll(rows, row => 1.0 + row % 7),
            Array.ConvertAll(rows, row => row % 3 == 0 ? Outcome.Positive : Outcome.Negative));
    }

    private static AnalysisResult Compute(RdsSite[] sites, params string[] estimators) =>
        RdsAnalysis.Compute(new RdsInput(sites, estimators, 1000, 0.95, Seed: 1), CancellationToken.None);
}

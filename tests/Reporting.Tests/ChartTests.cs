using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public class ChartTests
{
    [Fact]
    public void An_axis_covers_any_values_with_a_few_distinct_labels() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[0, 1], Gen.Int[-7, 9]).Sample(
            (start, width, exponent) =>
            {
                var (low, high) = (start * Math.Pow(10, exponent), (start + Math.Round(width, 2)) * Math.Pow(10, exponent));
                var axis = Axis.Covering([low, high], Measure.Real(1));
                Assert.InRange(axis.Share(low), -1e-6, 1 + 1e-6);
                Assert.InRange(axis.Share(high), -1e-6, 1 + 1e-6);
                Assert.InRange(axis.Ticks.Count(), 2, 8);
                Assert.Distinct(axis.Ticks.Select(axis.Label));
            },
            seed: "0000000000001", iter: 500, threads: 1);

    [Fact]
    public void An_interval_is_drawn_where_its_axis_says()
    {
        var report = new Rendered(Of(Analysis("a", Survey("A", 0.2) with { Lower = 0.1, Upper = 0.5 })));

        var label = report.Root.Descendants("thead").Descendants("text").ToDictionary(text => text.Value, text => (string)text.Attribute("x"));
        var mark = report.Root.Descendants("tbody").Descendants("g").Single();
        Assert.Equal(label["10%"], (string)mark.Element("line").Attribute("x1"));
        Assert.Equal(label["50%"], (string)mark.Element("line").Attribute("x2"));
        Assert.Equal(label["20%"], (string)mark.Element("circle").Attribute("cx"));
    }

    [Fact]
    public void Each_area_has_the_colour_that_the_legend_gives_it_and_only_imprecise_ones_are_hatched()
    {
        var map = new Rendered(Of(Analysis("a", Modelled("A", 0.02, rse: 0.3), Modelled("B", 0.1, rse: 0.29), Modelled("C", 0.24)).Mapped()))
            .Figure("Prevalence by area");

        var legend = map.Descendants("li").ToDictionary(key => (string)key.Descendants("rect").Single().Attribute("fill"), key => key.Value);
        Assert.Equal(
            [("#m1-0", "under 5%"), ("#m1-1", "10% to 15%"), ("#m1-2", "20% or more"), ("#m1-0", "hatched")],
            map.Descendants("use").Select(use => ((string)use.Attribute("href"), legend.GetValueOrDefault((string)use.Parent.Attribute("fill"), "hatched"))));
    }

    [Fact]
    public void A_circles_area_is_in_proportion_to_its_count()
    {
        var map = new Rendered(Of(Analysis("a", Modelled("A", 0.4), Modelled("B", 0.1)).Mapped())).Figure("People living with HIV");

        var radii = map.Descendants("circle").Where(circle => circle.HasElements).Select(circle => (double)circle.Attribute("r")).ToList();
        Assert.Equal(2, radii[0] / radii[1], 2);
    }

    [Theory]
    [InlineData(10, 12)]
    [InlineData(179, -179)]
    public void A_degree_of_longitude_is_half_as_wide_at_60_degrees_even_across_the_180th_meridian(double west, double east)
    {
        var outline = Outline.Of(new AreaMap(Geographic: true, [new("A", [[[west, 59, east, 59, east, 61, west, 61, west, 59]]])]));

        Assert.Equal((500, 1000), (outline.Width, outline.Height));
        Assert.Equal([new(0, 1000), new(500, 1000), new(500, 0), new Point(0, 0)], outline.Areas.Single().Rings.Single());
    }

    [Fact]
    public void A_label_sits_inside_an_area_whose_centre_is_outside_it()
    {
        var (at, _) = new AreaOutline("C", [[new(0, 0), new(90, 0), new(90, 10), new(20, 10), new(20, 80), new(90, 80), new(90, 90), new(0, 90)]]).Interior();

        Assert.True(at.X < 20 || at.Y is < 10 or > 80, $"{at} is in the hollow");
    }

    [Fact]
    public void A_tree_has_each_person_on_their_wave_under_their_recruiter()
    {
        var people = Dots(RecruitmentTrees.Draw("", ["2 1 0 0", "0"]));

        // Recruits are drawn first, and then the seeds.
        var (first, second, third, seed, lone) = (people[0], people[1], people[2], people[3], people[4]);
        Assert.Equal(5, people.Count);
        Assert.True(seed.Y == lone.Y && seed.Y < first.Y && first.Y == second.Y && second.Y < third.Y);
        Assert.True(first.X == third.X && first.X < seed.X && seed.X < second.X && second.X < lone.X);
    }

    [Fact]
    public void A_chain_of_very_many_waves_is_cut_short() =>
        Assert.Equal(RecruitmentTrees.MostPeople, Dots(RecruitmentTrees.Draw("", [string.Join(' ', Enumerable.Repeat(1, 50_000)) + " 0"])).Count);

    private static List<Point> Dots(Html chart) =>
    [
        .. XElement.Parse(chart.ToString()).Elements("path").Where(path => (string)path.Attribute("class") == "dots")
            .SelectMany(path => ((string)path.Attribute("d")).Split(["M", "h0"], StringSplitOptions.RemoveEmptyEntries))
            .Select(dot => Array.ConvertAll(dot.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(xy => new Point(xy[0], xy[1])),
    ];
}

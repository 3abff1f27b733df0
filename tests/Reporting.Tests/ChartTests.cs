using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using HivPipeline.Contracts.Runs;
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
        Gen.Select(Gen.Double[-1, 1], Gen.Double[0, 1], Gen.Int[-7, 9]).Check(
            drawn =>
            {
                var (start, width, exponent) = drawn;
                var (low, high) = (start * Math.Pow(10, exponent), (start + Math.Round(width, 2)) * Math.Pow(10, exponent));
                var axis = Axis.Covering([low, high], Measure.Real(1));
                Assert.InRange(axis.Share(low), -1e-6, 1 + 1e-6);
                Assert.InRange(axis.Share(high), -1e-6, 1 + 1e-6);
                Assert.InRange(axis.Ticks.Count(), 2, 8);
                Assert.Distinct(axis.Ticks.Select(axis.Label));
            },
            500);

    [Fact]
    public void An_interval_is_drawn_where_its_axis_says()
    {
        var report = new Rendered(Of(Analysis("a", Survey("A", 0.2) with { Lower = 0.1, Upper = 0.5 })));

        var label = report.Root.Descendants("thead").Descendants("text")
            .ToDictionary(text => text.Value, text => (string)text.Attribute("x"));
        var mark = report.Root.Descendants("tbody").Descendants("g").Single();
        Assert.Equal(label["10%"], (string)mark.Element("line").Attribute("x1"));
        Assert.Equal(label["50%"], (string)mark.Element("line").Attribute("x2"));
        Assert.Equal(label["20%"], (string)mark.Element("circle").Attribute("cx"));
    }

    [Fact]
    public void Each_area_has_the_colour_that_the_legend_gives_it_and_only_imprecise_ones_are_hatched()
    {
        var map = new Rendered(
            Of(Analysis("a", Modelled("A", 0.02, rse: 0.3), Modelled("B", 0.1, rse: 0.29), Modelled("C", 0.24)).Mapped()))
            .Figure("Prevalence by area");

        var legend = map.Descendants("rect").Where(key => key.HasElements)
            .ToDictionary(key => (string)key.Attribute("fill"), key => key.Value);
        string Shade(XElement use) => legend.GetValueOrDefault((string)use.Parent.Attribute("fill"), "hatched");
        Assert.Equal(
            [("#m1-0", "under 4%"), ("#m1-1", "8% to 12%"), ("#m1-2", "20% or more"), ("#m1-0", "hatched")],
            map.Descendants("use").Select(use => ((string)use.Attribute("href"), Shade(use))));
    }

    [Fact]
    public void Colour_classes_never_outnumber_their_colours_and_have_distinct_breaks() =>
        Gen.Select(Gen.Double[-1, 1].Array[1, 60], Gen.Int[-4, 6]).Check(
            drawn =>
            {
                var values = drawn.Item1.Select(value => (double?)value * Math.Pow(10, drawn.Item2));
                var classes = ColourClasses.Over(values, Palette.Level, Measure.Real(1));
                Assert.InRange(classes.Breaks.Count, 1, Palette.Level.Length - 1);
                Assert.Distinct(XElement.Parse(classes.Legend().ToString()).Elements("text").Select(text => text.Value));
            },
            500);

    [Fact]
    public void Estimates_that_differ_far_less_than_their_intervals_share_a_colour()
    {
        Interval[] alike = [.. Enumerable.Range(0, 50).Select(area => new Interval(0.1012 + area * 1e-5, 0.06, 0.16))];

        var classes = ColourClasses.Over(alike, Palette.Level, Measure.Prevalence);

        Assert.Single(alike.Select(area => classes.ColourOf(area.Estimate)).Distinct());
    }

    [Fact]
    public void Changes_that_are_only_rounding_error_get_no_strong_colours() => Assert.Equal(
        0.001, ColourClasses.AroundZero([-4e-15, 0, 6e-15], Measure.Prevalence.Difference).Step, 1e-12);

    [Fact]
    public void One_very_wide_interval_ends_in_an_arrow_and_keeps_its_figures()
    {
        var report = new Rendered(
            Of(Analysis("a", Survey("A", 0.1), Survey("B", 0.15), Survey("C", 0.12) with { Upper = 0.99 })));

        Assert.Equal("20%", report.Root.Descendants("thead").Descendants("text").Last().Value);
        var cut = Assert.Single(report.Root.Descendants("tbody").Descendants("g"), mark => mark.Element("svg") is not null);
        Assert.Equal("100%", (string)cut.Element("line").Attribute("x2"));
        Assert.StartsWith("C | 12.0% (9.6 to 99.0)", report.Table("Prevalence by area")[1]);
    }

    [Fact]
    public void Rounds_are_mapped_on_one_scale()
    {
        static AnalysisOutcome Round(double a, double b) => Analysis("a", Modelled("A", a), Modelled("B", b)).Mapped();
        var report = new Rendered(Of(Round(0.1, 0.3)), Earlier(Round(0.02, 0.1)));

        string Fill(string round, string area) => (string)report.Figure($"Prevalence in round {round}").Descendants("use")
            .Single(use => (string)use.Attribute("href") == area).Parent.Attribute("fill");
        Assert.Equal(Fill("2019", "#m1-1"), Fill("2024", "#m1-0"));
        Assert.NotEqual(Fill("2019", "#m1-0"), Fill("2024", "#m1-0"));
    }

    [Fact]
    public void A_circles_area_is_in_proportion_to_its_count()
    {
        var map = new Rendered(Of(Analysis("a", Modelled("A", 0.4), Modelled("B", 0.1)).Mapped()))
            .Figure("People living with HIV");

        var radii = map.Descendants("circle").Where(circle => circle.HasElements).Select(circle => (double)circle.Attribute("r"))
            .ToList();
        Assert.Equal(2, radii[0] / radii[1], 2);
    }

    [Theory]
    [InlineData(10, 12)]
    [InlineData(179, -179)]
    public void A_degree_of_longitude_is_half_as_wide_at_60_degrees_even_across_the_180th_meridian(double west, double east)
    {
        var outline = Outline.Of(
            new AreaMap(Geographic: true, [new("A", [[[west, 59, east, 59, east, 61, west, 61, west, 59]]])]));

        Assert.Equal((500, 1000), (outline.Width, outline.Height));
        Assert.Equal([new(0, 1000), new(500, 1000), new(500, 0), new Point(0, 0)], outline.Areas.Single().Rings.Single());
    }

    [Fact]
    public void A_label_sits_inside_an_area_whose_centre_is_outside_it()
    {
        var (at, _) = new AreaOutline(
            "C",
            [[new(0, 0), new(90, 0), new(90, 10), new(20, 10), new(20, 80), new(90, 80), new(90, 90), new(0, 90)]]).Interior();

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
        Assert.Equal(
            RecruitmentTrees.MostPeople,
            Dots(RecruitmentTrees.Draw("", [string.Join(' ', Enumerable.Repeat(1, 50_000)) + " 0"])).Count);

    private static List<Point> Dots(Html chart) =>
    [
        .. XElement.Parse(chart.ToString()).Elements("path").Where(path => (string)path.Attribute("class") == "dots")
            .SelectMany(path => ((string)path.Attribute("d")).Split(["M", "h0"], StringSplitOptions.RemoveEmptyEntries))
            .Select(dot => Array.ConvertAll(dot.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(xy => new Point(xy[0], xy[1])),
    ];
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Studies.Analyses.SmallArea;

namespace HivPipeline.Studies.Tests.Analyses;

/// <summary>Whom a district model is about, and what it does by default.</summary>
public class SaePeopleTests
{
    private const string People = """
        area,zone,sex,year,outcome,aware,id,recruiter,degree
        A,N,F,2016,1,1,1,,3
        A,N,M,2016,0,,2,1,4
        A,N,F,2010,0,,3,1,4
        B,S,F,2016,1,0,4,,5
        B,S,M,2016,0,,5,4,6
        """;

    private const string Areas = "area,people\nA,10417\nB,20903\n";
    private const string Long = "area,sex,estimate,se,all,own\nA,F,0.2,0.02,90,44\nA,M,0.1,0.02,90,46\nA,both,0.15,0.01,90,90\n";

    [Theory]
    [InlineData("from: s", "binomial", true)]
    [InlineData("from: s, likelihood: binomial", "binomial", false)]
    [InlineData("from: s, likelihood: normal", "normal", false)]
    [InlineData("from: s, transform: logit", "normal", false)]
    [InlineData("from: s, method: reml", "normal", false)]
    [InlineData("from: s, bootstrap: 50", "normal", false)]
    [InlineData("direct: long.csv, where: {sex: F}", "normal", false)]
    public void Binomial_is_the_default_with_from_and_says_so(string keys, string likelihood, bool said)
    {
        var reading = Read("kind: survey", "kind: survey", $"data: areas.csv, {keys}");

        Assert.Equal(likelihood, reading.Input<SaeInput>().Likelihood);
        Assert.Equal(likelihood, reading.Provenance().Settings["likelihood"]);
        Assert.Equal(said ? "binomial-by-default" : null, Code(reading));
    }

    [Theory]
    [InlineData("kind: survey", "kind: survey", null)]
    [InlineData("kind: rds", "kind: rds", null)]
    [InlineData("kind: survey", "kind: rds", "rds-pooled")]
    [InlineData("kind: survey, who: Adults", "kind: rds", "rds-pooled")]
    [InlineData("kind: survey, who: Adults", "kind: rds, who: adults", null)]
    [InlineData("kind: survey, where: {sex: F}", "kind: survey, where: {sex: M}", "filters-differ")]
    [InlineData("kind: survey, where: {sex: F}", "kind: survey", "filters-differ")]
    [InlineData("kind: survey, where: {zone: N}", "kind: survey, where: {zone: S}", null)]
    public void Sources_that_may_be_different_people_are_pooled_with_a_warning(string one, string other, string? code) =>
        Assert.Equal(code, Code(Read(one, other, "data: areas.csv, from: [s, t], likelihood: binomial")));

    [Fact]
    public void Sources_whose_who_differs_are_not_pooled() =>
        Read("kind: survey, who: Adults", "kind: survey, who: Sex workers", "data: areas.csv, from: [s, t]")
            .Refused("study.yaml", 6, "from", "'s' is about 'Adults' and 't' about 'Sex workers'");

    [Theory]
    [InlineData("kind: survey", "", null)]
    [InlineData("kind: survey, where: {sex: F}", "", "population-unfiltered")]
    [InlineData("kind: survey, where: {sex: F}, who: Women", "", "population-unfiltered")]
    [InlineData("kind: survey, indicators: {hiv: {outcome: outcome, among: {sex: F}}}, outcome:", "", "population-unfiltered")]
    [InlineData("kind: survey, where: {sex: F}", "who: Women", null)]
    [InlineData("kind: survey, where: {zone: N}", "", null)]
    [InlineData("kind: survey, where: {year: 2016}", "", null)]
    [InlineData("kind: rds", "", "population-of-rds")]
    [InlineData("kind: rds", "who: Sex workers", null)]
    public void A_source_of_some_people_is_not_quietly_multiplied_by_everyone(string source, string keys, string? code) =>
        Assert.Equal(
            code,
            Code(Read(source, "kind: survey", $"data: areas.csv, from: s, likelihood: normal, population: people, {keys}")));

    [Theory]
    [InlineData("data: areas.csv, direct: long.csv, population: people, where: {sex: F}", "population-unfiltered")]
    [InlineData("data: areas.csv, direct: long.csv, population: people, where: {sex: both}", null)]
    [InlineData("data: long.csv, population: all, where: {sex: F}", "population-unfiltered")]
    [InlineData("data: long.csv, population: own, where: {sex: F}", null)]
    public void Nor_are_some_rows_of_a_long_file(string keys, string? code) =>
        Assert.Equal(code, Code(Read("kind: survey", "kind: survey", keys)));

    [Fact]
    public void Only_a_share_of_everyone_counts_people_living_with_HIV()
    {
        var percentages = TypedStudy.Analysis("sae", "transform: none", "area,estimate,se\nA,14,2\nB,0.5,1\n");
        var aware = Read(
            "kind: survey, outcome: , indicators: {aware: {among: {outcome: 1}}, hiv: {outcome: outcome}}",
            "kind: survey",
            "data: areas.csv, from: s");

        static (Quantity, bool) Of(StudyReading own) => (own.Provenance().Subject.Quantity, own.Input<SaeInput>().CountsPlhiv);
        Assert.Equal((Quantity.Other, false), Of(percentages));
        Assert.Equal((Quantity.Share, false), Of(aware));
        Assert.True(Read("kind: survey", "kind: survey", "data: areas.csv, from: s").Input<SaeInput>().CountsPlhiv);
    }

    [Theory]
    [InlineData("above", 1)]
    [InlineData("above", 100)]
    [InlineData("above", 1000)]
    [InlineData("below", 1)]
    [InlineData("shuffled, without estimates", 1)]
    [InlineData("shuffled, with parents", 1)]
    public void A_country_and_its_regions_are_found_among_their_districts(string layout, int unit)
    {
        var random = new RandomStream(3);
        var regions = Enumerable.Range(0, 6).Select(_ => Populations(4 + random.NextInt(8), random)).ToList();
        List<(double People, bool IsSum, int Parent)> rows = [(regions.Sum(region => region.Sum()), true, 6)];
        foreach (var (parent, region) in regions.Index())
            rows.AddRange([(region.Sum(), true, parent), .. region.Select(people => (people, false, parent))]);
        if (layout == "below") rows.Reverse();
        if (layout.StartsWith("shuffled", StringComparison.Ordinal)) rows = [.. rows.OrderBy(_ => random.NextDouble())];

        var found = Subtotals.Find(
            [.. rows.Select(row => Math.Round(row.People / unit) * unit)],
            [.. rows.Select(row => !row.IsSum || !layout.Contains("without"))],
            layout.Contains("parents") ? [[.. rows.Select(row => row.Parent)]] : []);

        Assert.Equal(rows.Index().Where(row => row.Item.IsSum).Select(row => row.Index), found);
    }

    [Theory]
    [InlineData(5, 1000)]
    [InlineData(30, 1)]
    [InlineData(30, 1000)]
    [InlineData(30, 50_000)]
    [InlineData(300, 1)]
    [InlineData(300, 100)]
    public void Districts_alone_are_seldom_taken_for_sums(int districts, int unit)
    {
        var random = new RandomStream(4);
        var alarms = Enumerable.Range(0, 1000).Count(_ => Subtotals.Find(
            [.. Populations(districts, random).Select(people => Math.Round(people / unit) * unit)],
            [.. Enumerable.Range(0, districts).Select(_ => random.NextDouble() < 0.7)],
            [[.. Enumerable.Range(0, districts).Select(district => district / 6)]]).Length > 0);

        Assert.InRange(alarms, 0, 5);
    }

    [Theory]
    [InlineData("0 0 2 1", true)]
    [InlineData("0 0 9 9", false)]
    [InlineData("2 0 3 1", false)]
    public void A_region_drawn_over_its_districts_is_noticed_and_a_town_or_two_are_not(string third, bool warned)
    {
        var reading = Mapped("boundary_id: [zone, name]", "0 0 1 1", "1 0 2 1", third);

        Assert.Equal(warned ? "shape-covers-others" : null, Code(reading));
        if (warned) reading.Warns("'S / C'");
    }

    [Fact]
    public void Shapes_that_share_a_name_are_told_apart_by_several_properties()
    {
        var reading = Mapped("boundary_id: [zone, name]", "0 0 1 1", "1 0 2 1", "2 0 3 1");

        Assert.Equal(
            [("N / Bassa", 0.0), ("S / Bassa", 1), ("S / C", 2)],
            reading.Sound().Analyses[0].Map.Shapes.Select(shape => (shape.Area, shape.Polygons[0][0][0])));
        Mapped("", "0 0 1 1", "1 0 2 1", "2 0 3 1").Refused("map.geojson", null, null, "a list");
    }

    private static double[] Populations(int count, RandomStream random) =>
        [.. Enumerable.Range(0, count).Select(_ => Math.Round(200_000 * Math.Exp(0.7 * random.NextNormal())))];

    private static string Code(StudyReading reading) => reading.Provenance().Warnings.SingleOrDefault()?.Code;

    private static StudyReading Read(string one, string other, string model) => TypedStudy.Read(
        $"study: s\nround: 1\nanalyses:\n  s: {{data: people.csv, {one} }}\n  t: {{data: people.csv, {other} }}\n"
        + $"  m: {{kind: sae, {model} }}\n",
        ("people.csv", People),
        ("areas.csv", Areas),
        ("long.csv", Long));

    /// <param name="boxes">Each as left, bottom, right and top.</param>
    private static StudyReading Mapped(string keys, params string[] boxes)
    {
        (string Zone, string Name)[] ids = [("N", "Bassa"), ("S", "Bassa"), ("S", "C")];
        var features = ids.Zip(boxes.Select(box => box.Split(' ')), (id, b) => $$$"""
            {"type": "Feature", "properties": {"zone": "{{{id.Zone}}}", "name": "{{{id.Name}}}"}, "geometry": {"type": "Polygon",
             "coordinates": [[{{{$"[{b[0]},{b[1]}],[{b[2]},{b[1]}],[{b[2]},{b[3]}],[{b[0]},{b[3]}],[{b[0]},{b[1]}]"}}}]]}}
            """);
        return TypedStudy.Analysis(
            "sae",
            $"area: [zone, name], boundaries: map.geojson, {keys}",
            "zone,name,estimate,se\n" + string.Concat(ids.Select(id => $"{id.Zone},{id.Name},0.1,0.02\n")),
            ("map.geojson", $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', features)}}]}"""));
    }
}

using System.Text;
using HivPipeline.Formats.Areas;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class MapTests
{
    private const string UnitSquare = "[[0,0],[1,0],[1,1],[0,1],[0,0]]";

    private static readonly AreaNames Districts = new(["ségou", "KAYES", "São Tomé", "Gao"]);
    private static readonly AreaNames Pair = new(["A", "B"]);

    private static readonly Dictionary<string, (string Path, byte[] Bytes)[]> Forms = new()
    {
        ["GeoJSON"] = [("m.geojson", Sample("map.geojson"))],
        ["GeoJSON in UTF-16"] =
        [
            ("m.json", [0xFF, 0xFE, .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, Sample("map.geojson"))]),
        ],
        ["GeoJSON with a mark"] = [("m.json", [.. Encoding.UTF8.Preamble, .. Sample("map.geojson")])],
        ["a shapefile in Latin-1, with dates of 00000000"] = Shapefile("map", "m", ".shp .dbf .prj"),
        ["a shapefile in capitals, without .prj"] = Shapefile("map", "M", ".SHP .DBF"),
        ["a zipped shapefile"] = [("m.zip", Zip(Shapefile("map", "gis/m", ".shp .dbf .prj")))],
        ["a projected shapefile with heights"] = Shapefile("utm", "m", ".shp .dbf .prj .cpg"),
        ["a projected shapefile that does not say so"] = Shapefile("utm", "m", ".shp .dbf"),
    };

    private readonly Problems problems = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_shapes_and_neighbours(string form)
    {
        var map = Boundaries.Read(FilesOf(Forms[form]), Forms[form][0].Path, null, Districts, ReadOptions.Detect, problems);

        Assert.Empty(problems.ToList());
        Assert.Equal(("name", !form.Contains("projected")), (map.IdProperty, map.Map.Geographic));
        Assert.Equal(
            [[2], [1], [1, 1], [1]], map.Map.Shapes.Select(shape => shape.Polygons.Select(rings => rings.Length).ToArray()));
        Assert.Equal([(0, 1), (0, 2), (1, 0), (2, 0)], map.Links(problems).Select(link => (link.From, link.To)));
        Assert.Contains("no neighbour to 'Gao'", Assert.Single(problems.Warnings).Message);
    }

    [Theory]
    [InlineData("a shared edge", "[[1,0],[2,0],[2,1],[1,1],[1,0]]", true)]
    [InlineData("a corner", "[[1,1],[2,1],[2,2],[1,2],[1,1]]", true)]
    [InlineData("no shared vertex", "[[1,0.2],[2,0.2],[2,0.8],[1,0.8],[1,0.2]]", true)]
    [InlineData("a sliver", "[[1.0005,0],[2,0],[2,1],[1.0004,1],[1.0005,0]]", true)]
    [InlineData("an overlap", "[[0.99,0.1],[2,0],[2,1],[0.99,0.9],[0.99,0.1]]", true)]
    [InlineData("one drawn on the other", "[[0.4,0.4],[0.6,0.4],[0.6,0.6],[0.4,0.4]]", true)]
    [InlineData("a ring that crosses itself", "[[1,0],[2,1],[2,0],[1,1],[1,0]]", true)]
    [InlineData("a ring left open", "[[1,0.2],[2,0.2],[2,0.8],[1,0.8]]", true)]
    [InlineData("repeated points and a hole of two", "[[1,0],[1,0],[2,0],[2,1],[1,1],[1,0]],[[1.5,0.5],[1.5,0.5]]", true)]
    [InlineData("a strait", "[[1.01,0],[2,0],[2,1],[1.01,1],[1.01,0]]", false)]
    [InlineData("boxes that overlap", "[[2,0.5],[2,2],[0.5,2],[2,0.5]]", false)]
    public void Neighbours_are_found_despite_faults_of_drawing(string fault, string rings, bool touch)
    {
        var links = Read(Collection(Feature("\"id\":\"A\"", UnitSquare), Feature("\"id\":\"B\"", rings))).Links(problems);

        Assert.Equal(touch ? 2 : null, links?.Length);
        Assert.Equal(fault == "a sliver", problems.Warnings.Any(warning => warning.Message.Contains("sliver")));
    }

    [Fact]
    public void Attributes_and_features_that_are_not_used_fail_nothing()
    {
        var map = Read(Collection(
            Feature(
                "\"id\":\"A\",\"date\":\"0000-00-00\",\"huge\":1e999,\"bad\":\"\\ud800\",\"list\":[{}],\"none\":null",
                UnitSquare),
            Feature("\"id\":\"B\",\"ratio\":NaN,\"x\":-Infinity", UnitSquare),
            """{"type":"Feature","properties":null,"geometry":null}""",
            """{"type":"Feature","properties":{"id":"Capital"},"geometry":{"type":"Point","coordinates":[0,0]}}"""));

        Assert.Empty(problems.ToList());
        Assert.Equal((4, 2), (map.Features, map.FeaturesUsed));
    }

    [Fact]
    public void A_numeric_id_matches_its_text_with_a_warning_if_it_may_be_a_row_number()
    {
        var map = Boundaries.Read(
            FilesOf(Shapefile("map", "m", ".shp .dbf")), "m.shp", null, new(["1", "2"]), ReadOptions.Detect, problems);

        Assert.Equal("number", map.IdProperty);
        Assert.Contains("number the features", Assert.Single(problems.Warnings).Message);
    }

    [Fact]
    public void Properties_that_disagree_need_the_key()
    {
        var text = Collection(
            Feature("\"old\":\"A\",\"new\":\"B\"", UnitSquare), Feature("\"old\":\"B\",\"new\":\"A\"", UnitSquare));

        Assert.Null(Read(text));
        Assert.Contains("`boundary_id`", Assert.Single(problems.ToList()).Remedy);
        Assert.Equal("new", Read(text, ["NEW"]).IdProperty);
    }

    [Fact]
    public void An_area_without_a_shape_has_no_neighbours_guessed()
    {
        var map = Boundaries.Read(
            FilesOf(Forms["GeoJSON"]), "m.geojson", ["name"], new(["Segou", "Kayes"]), ReadOptions.Detect, problems);

        Assert.Null(map.Links(problems));
        Assert.Contains("Did you mean 'Ségou'?", Assert.Single(problems.ToList()).Message);
    }

    [Fact]
    public void A_shapefile_without_its_table_is_refused() => Assert.Contains(
        "m.dbf",
        Refusal(found => Boundaries.Read(
            FilesOf(Shapefile("map", "m", ".shp")), "m.shp", null, Districts, ReadOptions.Detect, found)).Message);

    [Theory]
    [InlineData("from,to\nA,B\nC,B\n")]
    [InlineData("from;to\na;b\nB;A\nb;c\nb;c\n")]
    [InlineData("A,B\nB,C\n")]
    [InlineData("from,name,to,remark\nA,Alpha,B,\nB,Beta,C,by ferry\n")]
    [InlineData(",A,B,C,Total,Remark\nA,0,1,0,1,\nB,1,0,1,2,checked\nC,0,1,0,1,\nTotal,1,2,1,4,\n")]
    [InlineData("\"\",from,to\n1,A,B\n2,B,C\n")]
    [InlineData(",A,B,C\nA,0,1,0\nB,1,0,1\nC,0,1,0\n")]
    [InlineData("area,C,A,B\nB,1,1,\nA,,,1\nC,,,1\n")]
    [InlineData(";A;B;C\nA;0,0;1,0;0,0\nB;1,0;0,0;1,0\nC;0,0;1,0;0,0\n")]
    public void Pairs_and_matrices_give_the_same_links(string text)
    {
        var table = Reading.Read(text);

        var links = Accepted(found => NeighbourFile.Read(table, new(["A", "B", "C"]), found));

        Assert.Equal([new(0, 1, 1), new(1, 0, 1), new(1, 2, 1), new(2, 1, 1)], links);
    }

    [Theory]
    [InlineData("from,to\nA,B\nA,Z\n", "'Z' is not an area")]
    [InlineData(",A,B\nA,0,-1\nB,1,0\n", "negative")]
    [InlineData("from,to,touch\nA,B,0\n", "No two areas")]
    [InlineData(",A,B,Z\nA,0,1,1\nB,1,0,0\n", "'Z' is not an area")]
    [InlineData("x,y,z\n0,1,0\n1,0,1\n", "neither")]
    public void Faulty_neighbours_are_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal(found => NeighbourFile.Read(Reading.Read(text), Pair, found)).Message);

    private static (string, byte[])[] Shapefile(string sample, string name, string extensions) =>
        [.. extensions.Split(' ').Select(extension => (name + extension, Sample(sample + extension.ToLowerInvariant())))];

    private static string Feature(string properties, string rings) =>
        $$$"""{"type":"Feature","properties":{{{{properties}}}},"geometry":{"type":"Polygon","coordinates":[{{{rings}}}]}}""";

    private static string Collection(params string[] features) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""";

    private Boundaries Read(string geoJson, string[] id = null) =>
        Boundaries.Read(FilesOf(("m.geojson", Utf8(geoJson))), "m.geojson", id, Pair, ReadOptions.Detect, problems);
}

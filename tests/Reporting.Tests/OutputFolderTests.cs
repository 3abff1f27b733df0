using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ExcelDataReader;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_writes_its_tables_its_record_a_workbook_and_a_report()
    {
        Write(Households("households"), Analysis("districts", Modelled("A", 0.1)).Mapped());

        Assert.Equal(
            [
                "about.csv", "districts/estimates.csv", "districts/estimates.geojson", "households/estimates.csv",
                "report.html", "results.xlsx", "run.json",
            ],
            Listing());
        Assert.StartsWith(
            "level,id,n,estimate,se,lower,upper,deff,", File.ReadAllText(scratch.PathOf("out/households/estimates.csv")));
    }

    [Fact]
    public void The_record_says_what_was_read_and_what_went_wrong()
    {
        Write(Households("a").Reading("abc123").Warning("One cluster.", "Merge it."), Households("b").Failed("No rows."));

        var record = Json("run.json");
        Assert.Equal(
            ("1.2.3", 7, "4bf92f3577b34da6"),
            (Text(record, "version"), record.GetProperty("seed").GetInt32(), Text(record, "trace_id")));
        Assert.Equal("Merge it.", Text(record.GetProperty("warnings")[0], "remedy"));
        var file = record.GetProperty("analyses")[0].GetProperty("files")[0];
        Assert.Equal("abc123", Text(file, "sha256"));
        Assert.Equal(
            [110, 10, 100],
            new[] { "rows_read", "rows_left_out", "rows_used" }.Select(name => file.GetProperty(name).GetInt32()));
        Assert.Equal(
            ("failed", "No rows."),
            (Text(record.GetProperty("analyses")[1], "state"), Text(record.GetProperty("analyses")[1], "error")));
    }

    [Fact]
    public void An_earlier_runs_tables_go_and_the_users_files_stay()
    {
        Write(Households("dropped"), Households("fails"));
        scratch.Write("out/fails/mine.csv", "x");
        scratch.Write("out/other/estimates.csv", "x");

        Write(Households("fails").Failed("No rows."));

        Assert.Equal(
            ["about.csv", "fails/mine.csv", "other/estimates.csv", "report.html", "results.xlsx", "run.json"], Listing());
        Assert.False(Directory.Exists(scratch.PathOf("out/dropped")));
    }

    [Theory]
    [InlineData("""{"program": "hivpipe", "outputs": ["../mine.csv", "a/../../mine.csv", "a/notes.txt"]}""")]
    [InlineData("""{"program": "other", "outputs": ["a/mine.csv"]}""")]
    [InlineData("not json")]
    public void A_record_that_is_not_sound_deletes_nothing(string record)
    {
        string[] mine =
            [scratch.Write("mine.csv", "x"), scratch.Write("out/a/mine.csv", "x"), scratch.Write("out/a/notes.txt", "x")];
        scratch.Write("out/run.json", record);

        Write(Households("b"));

        Assert.All(mine, path => Assert.True(File.Exists(path), path));
    }

    [Fact]
    public void An_earlier_table_that_is_now_an_input_is_neither_deleted_nor_overwritten()
    {
        Write(Households("a"));
        var table = scratch.PathOf("out/a/estimates.csv");
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(table)));

        var refusal = Assert.Throws<IOException>(() => Write(Analysis("a", Modelled("A", 0.1)).Reading(hash)));
        Write(Analysis("model", Modelled("A", 0.1)).Reading(hash));

        Assert.Contains("is an input of this run", refusal.Message);
        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(table))));
    }

    [Theory]
    [InlineData("..", "%2E%2E")]
    [InlineData("../up", "%2E%2E%2Fup")]
    [InlineData("/root", "%2Froot")]
    [InlineData(@"C:\x", "C%3A%5Cx")]
    [InlineData("run.json", "run%2Ejson")]
    [InlineData("femmes 15-49.é", "femmes 15-49.é")]
    public void An_analysis_id_is_one_folder_inside_the_output(string id, string folder)
    {
        Write(Households(id));

        Assert.Contains($"{folder}/estimates.csv", Listing());
        Assert.Equal([scratch.PathOf("out")], Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void Links_are_not_followed_out_of_the_folder()
    {
        var outside = scratch.Write("elsewhere/estimates.csv", "mine");
        Directory.CreateDirectory(scratch.PathOf("out"));
        Directory.CreateSymbolicLink(scratch.PathOf("out/a"), scratch.PathOf("elsewhere"));
        File.CreateSymbolicLink(scratch.PathOf("out/report.html"), outside);

        Assert.Throws<IOException>(() => Write(Households("a")));
        Write(Households("b"));

        Assert.Equal("mine", File.ReadAllText(outside));
    }

    [Fact]
    public void The_workbook_has_a_sheet_for_each_table_with_text_as_text()
    {
        const string Long = "women [15-49] in the northern region";
        Write(
            Analysis(Long + " 1", Survey("=1+1", 0.125)), Analysis(Long + " 2", Survey("001", 0.25)),
            Households("b").Failed("No rows."));

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(scratch.PathOf("out/results.xlsx")));
        Dictionary<string, List<object[]>> sheets = [];
        do
        {
            sheets[reader.Name] = [];
            while (reader.Read())
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }
        while (reader.NextResult());

        Assert.Equal(["contents", "women _15-49_ in the  estimates", "women _15-49_ in th~2 estimates", "glossary"], sheets.Keys);
        Assert.Equal("No rows.", sheets["contents"][3][4]);
        Assert.Equal(["area", "=1+1", 400.0, 0.125], sheets.Values.ElementAt(1)[1][..4]);
        Assert.Equal("001", sheets.Values.ElementAt(2)[1][1]);
    }

    [Fact]
    public void GeoJson_joins_estimates_to_shapes_and_winds_rings_as_the_standard_asks()
    {
        double[] clockwise = [0, 0, 0, 4, 4, 4, 0, 0], anticlockwise = [1, 2, 2, 3, 1, 3, 1, 2];
        Write(Analysis("d", Modelled("A", 0.1), Modelled("B", 0.2), Modelled("all", 0.15)) with
        {
            Map = new AreaMap(Geographic: true, [new("B", [[clockwise, anticlockwise]])]),
        });

        var features = Json("d/estimates.geojson").GetProperty("features");
        Assert.Equal(2, features.GetArrayLength());
        Assert.Equal(JsonValueKind.Null, features[0].GetProperty("geometry").ValueKind);
        Assert.Equal(0.2, features[1].GetProperty("properties").GetProperty("estimate").GetDouble());
        Assert.Equal(
            "[[[[0,0],[4,4],[0,4],[0,0]],[[1,2],[1,3],[2,3],[1,2]]]]",
            features[1].GetProperty("geometry").GetProperty("coordinates").GetRawText());
    }

    private static AnalysisOutcome Households(string id) => Analysis(id, Survey("all", 0.1), Survey("A", 0.1));

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString();

    private void Write(params AnalysisOutcome[] analyses) => OutputFiles.WriteTo(scratch.PathOf("out"), Of(analyses), null);

    private JsonElement Json(string path) => JsonDocument.Parse(File.ReadAllBytes(scratch.PathOf($"out/{path}"))).RootElement;

    private List<string> Listing() =>
    [
        .. Directory.GetFiles(scratch.PathOf("out"), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(scratch.PathOf("out"), path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];
}

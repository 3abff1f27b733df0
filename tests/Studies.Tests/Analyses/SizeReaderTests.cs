using System.Text.Json;
using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Studies.Tests.Analyses;

public class SizeReaderTests
{
    private const string Sites =
        "area,id,recruiter,degree,hiv,clinic\nPort,1,,5,1,0\nPort,2,1,5,0,1\nHill,1,,5,0,1\nHill,2,1,5,1,1\n";
    private const string Clinic = "multipliers: {clinic: {from: s, counts: t.csv}}";
    private const string Lists = "captures: t.csv, lists: [a, b, c]";
    private const string Tally = "a,b,c,count\n1,0,0,5\n";
    private const string Given = "area,method,estimate,lower,upper\n";

    /// <summary>The size is on line 4, before the survey that it waits for.</summary>
    private static StudyReading Read(string keys, string table, string surveyKeys = "") => TypedStudy.Read(
        $$"""
        study: s
        round: 1
        analyses:
          z: {kind: size, {{keys}} }
          s: {kind: rds, data: s.csv, outcome: hiv,
              indicators: {clinic: {}, known: {outcome: clinic, among: {hiv: 1} } }, {{surveyKeys}} }
        """,
        ("s.csv", Sites),
        ("t.csv", table));

    private static SizeInput Input(string keys, string table) =>
        Assert.IsType<SizeInput>(Read(keys, table).Sound().Analyses[0].Input);

    [Fact]
    public void A_list_of_people_is_reduced_to_counts_and_no_id_is_kept()
    {
        var reading = Read(Lists, "id,a,b,c\nsecret-1,1,0,0\nsecret-2,yes,no,no\nsecret-3,0,1,1\nsecret-4,0,0,0\n");
        var analysis = reading.Sound().Analyses[0];

        Assert.Equal([0, 2, 0, 0, 0, 0, 1, 0], Assert.IsType<SizeInput>(analysis.Input).Captures.Tables.Single().People);
        Assert.Equal(1, analysis.Provenance.Files.Single().LeftOut["on none of the lists"]);
        Assert.DoesNotContain("secret", JsonSerializer.Serialize(reading.Study));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("model: independent", 0)]
    [InlineData("model: []", 0)]
    [InlineData("model: [[a, b]]", 1)]
    [InlineData("model: [C, a]", 2)]
    [InlineData("model: [[a, b], [c, b]]", 5)]
    [InlineData("model: 'a:c + b:c'", 6)]
    public void A_model_is_named_by_its_pairs(string keys, int? model) =>
        Assert.Equal(model, Input($"{Lists}, {keys}", Tally).Captures.Model);

    [Fact]
    public void An_area_takes_the_surveys_spelling_and_the_size_waits_for_that_survey_once()
    {
        var analysis = Read($"{Clinic}, prevalence_from: s", "area,count\nPORT,40\nhill,\n", "who: Sex workers")
            .Sound().Analyses[0];
        var input = Assert.IsType<SizeInput>(analysis.Input);

        Assert.Equal([new MultiplierCount("Port", "clinic", 40, "s", "Port", "clinic")], input.Multipliers);
        Assert.Equal(["Port"], input.Prevalence.Areas);
        Assert.Equal(["s"], analysis.Upstream);
        Assert.Equal("Sex workers", analysis.Provenance.Subject.Who);
        Assert.Contains(analysis.Provenance.Warnings, warning => warning.Code == "sites-without-count");
    }

    [Fact]
    public void One_number_serves_every_site() => Assert.Equal(
        [("Hill", 300), ("Port", 300)],
        Input("multipliers: {clinic: {from: s, count: 300}}", "").Multipliers.Select(each => (each.Area, each.People)));

    [Fact]
    public void A_multipliers_table_is_among_the_files_that_a_study_names()
    {
        var study = $"study: s\nround: 1\nanalyses:\n  z: {{kind: size, {Clinic} }}\n";
        var files = new Formats.SubmittedFiles([new("study.yaml", System.Text.Encoding.UTF8.GetBytes(study))]);
        Assert.Equal(["t.csv"], StudyReader.FilesNamed(files, "study.yaml"));
    }

    [Theory]
    [InlineData("title: Nothing", "", "kind", "nothing to estimate")]
    [InlineData("multipliers: {clinic: {from: z, count: 3}}", "", "multipliers", "which is a circle")]
    [InlineData("multipliers: {clinc: {from: s, count: 3}}", "", "indicator", "Did you mean 'clinic'")]
    [InlineData("multipliers: {known: {from: s, count: 3}}", "", "indicator", "a share of some people only")]
    [InlineData("multipliers: {clinic: {from: s}}", "", "counts", "has no count")]
    [InlineData("confidence: 0.9, multipliers: {clinic: {from: s, count: 3}}", "", "from", "another `confidence`")]
    [InlineData("who: Men, multipliers: {clinic: {from: s, count: 3}}", "", "from", "is about 'Women'")]
    [InlineData(Clinic, "count\n40\n", "counts", "cannot be matched")]
    [InlineData("captures: t.csv, lists: [a, a]", Tally, "lists", "two or three different")]
    [InlineData(Lists + ", model: [[a, d]]", Tally, "model", "not a pair of the lists")]
    [InlineData("captures: t.csv, lists: [a, b], model: [[a, b]]", Tally, "model", "Two lists cannot")]
    [InlineData(Lists + ", prevalence_from: s", Tally, "prevalence_from", "has 2 areas")]
    [InlineData(Lists + ", multipliers: {clinic: {from: s, count: 3}}", Tally, "captures", "names no area")]
    [InlineData("given: t.csv, prevalence_from: s", Given + "Prt,m,5,4,6\n", "prevalence_from", "Did you mean 'Port'")]
    public void A_fault_of_the_study_is_refused_at_its_key(string keys, string table, string key, string words) =>
        Read(keys, table, "who: Women").Refused("study.yaml", 4, key, words);

    [Theory]
    [InlineData(Clinic, "area,count\nPort,40\nHil,3\n", 3, "area", "Did you mean 'Hill'")]
    [InlineData(Clinic, "area,count\nPort,40\nPort,3\n", 3, "area", "also in row 2")]
    [InlineData(Clinic, "area,count\nPort,40\nHill,-3\n", 3, "count", "not a number of people")]
    [InlineData(Lists, Tally + "1,,0,2\n", 3, "b", "There is no value")]
    [InlineData(Lists, Tally + "1,2,0,2\n", 3, "b", "neither 1 nor 0")]
    [InlineData(Lists, "id,a,b,c\n7,1,0,0\n7,0,1,0\n", 3, "id", "Give each person one row")]
    [InlineData("given: t.csv", Given + "Port,m,5,6,7\n", 2, "estimate", "not a range around")]
    [InlineData("given: t.csv", Given + "Port,m,5,,7\n", 2, "lower", "plausible range")]
    [InlineData("given: t.csv", Given + "Port,m,5,4,7\nport,M,6,4,7\n", 3, "method", "count twice")]
    public void A_fault_of_a_table_is_refused_at_its_cell(string keys, string table, int row, string column, string words) =>
        Read(keys, table).Refused("t.csv", row, column, words);
}

using System.Text.Json.Nodes;
using System.Xml.Linq;
using Dapper;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Cli.Tests.Domains;

public class GroupOutputTests
{
    // Of 200 women 100 are positive, 80 of them aware and 60 of those treated. Of 200 men it is 50, 25 and 25.
    private static readonly string People = "sex,hiv,aware,art,syphilis\n" + string.Concat(new (string Row, int Times)[]
    {
        ("F,0,,,", 100), ("F,1,0,,0", 20), ("F,1,1,0,1", 20), ("F,1,1,1,0", 60),
        ("M,0,,,", 150), ("M,1,0,,0", 25), ("M,1,1,1,0", 25),
    }.SelectMany(each => Enumerable.Repeat(each.Row + "\n", each.Times)));

    private const string Cascade = "kind: survey, outcome: hiv, by: sex, who: Adults aged 15 to 49, indicators: "
        + "{aware: {among: {hiv: 1}}, treated: {outcome: art, among: {aware: 1}}, syphilis: {among: {hiv: 1}}}";

    [Fact]
    public async Task Groups_and_who_reach_the_terminal_the_files_and_the_views()
    {
        using var tool = new Tool();
        tool.Folder.Write("data.csv", People);
        tool.Folder.Write("study.yaml", $"study: s\nround: first\nperiod: 2015.8\nanalyses:\n  a: {{data: data.csv, {Cascade}}}");

        var printed = await tool.Output("run", ".", "--out", "out");

        Assert.Contains("(Adults aged 15 to 49, 2015.8)", printed);
        Assert.Matches(@"aware +sex: F +100 +80\.0%", printed);
        Assert.StartsWith("indicator,level,id,period,sex,n,estimate,", tool.Read("out/a/breakdown.csv"));
        Assert.Contains("\ntreated,total,all,2015.8,F,80,0.75,", tool.Read("out/a/breakdown.csv"));
        Assert.Equal("analysis,kind,who,period\na,survey,Adults aged 15 to 49,2015.8\n", tool.Read("out/about.csv"));
        var record = JsonNode.Parse(tool.Read("out/run.json"))["analyses"][0];
        Assert.Equal(("Adults aged 15 to 49", 2015.8), ((string)record["who"], (double)record["period"]));

        using var database = Database.At(tool.Database);
        Assert.Equal(("Adults aged 15 to 49", 0.5), database.Read(connection => connection.QuerySingle<(string, double)>(
            """
            select who, estimate from survey_breakdown join about using (run_id, analysis_id)
            where indicator = 'aware' and groups ->> 'sex' = 'M'
            """)));
    }

    [Fact]
    public void The_report_names_who_and_when_and_holds_the_cascade_to_its_targets()
    {
        var report = Report(SyntheticSurvey.Run(People, Cascade));

        Assert.Contains("Adults aged 15 to 49, 2024 37.5% prevalence", Text(report, "summary"));
        Assert.Contains(
            "70% of people living with HIV are aware (target 95%) and 81% of those aware are on treatment (target 95%).",
            Text(report, "summary"));
        Assert.Equal(["70.0%", "81.0%"], Values(report, "The cascade against 95-95-95"));
        Assert.Contains("Adults aged 15 to 49, 2024", Figure(report, "Prevalence by sex").Value);
    }

    [Fact]
    public void A_step_among_all_positives_has_the_product_of_the_targets()
    {
        var keys = "kind: survey, outcome: hiv, indicators: "
            + "{aware: {among: {hiv: 1}}, treated_of_all: {outcome: art, among: {hiv: 1}, empty: negative}}";

        var report = Report(SyntheticSurvey.Run(People, keys));

        Assert.Contains("57% of people living with HIV are on treatment (target 90%)", Text(report, "summary"));
        Assert.Equal(["70.0%", "56.7%"], Values(report, "The cascade among all people living with HIV"));
    }

    [Fact]
    public void Without_who_the_filter_says_it() => Assert.Contains(
        "People with sex: F, 2024 50.0% prevalence",
        Text(Report(SyntheticSurvey.Run(People, "kind: survey, outcome: hiv, where: {sex: f}")), "summary"));

    [Fact]
    public void Rounds_are_compared_by_group_and_indicator_unless_the_indicator_is_about_other_people()
    {
        var before = SyntheticSurvey.Run(People.Replace("M,1,0,,0", "M,1,1,0,0"), Cascade, "2019");
        var after = SyntheticSurvey.Run(People, Cascade.Replace("art, among: {aware: 1}", "art, among: {hiv: 1}"));

        var comparison = RunComparison.Between(before, after);
        var table = comparison.ToTable(breakdown: true);
        var rows = table.Rows.Select(row => table.Columns.Zip(row).ToDictionary())
            .ToDictionary(row => $"{row["indicator"]} {row["sex"]}");

        Assert.Single(comparison.ToTable().Rows);
        Assert.Equal((-0.5, 0.0), ((double)rows["aware M"]["change"], (double)rows["aware F"]["change"]));
        Assert.True((double)rows["aware M"]["upper"] < 0);
        Assert.Null(rows["treated all"]["change"]);
        Assert.Contains("different people", (string)rows["treated all"]["note"]);
    }

    [Theory]
    [InlineData("who: Women", "who: women, where: {sex: F}", true)]
    [InlineData("who: Women, where: {sex: F}", "who: Sex workers, where: {sex: F}", false)]
    public void Stated_words_decide_whether_rounds_are_about_the_same_people(string before, string after, bool same) =>
        Assert.Equal(same, RunComparison.Between(
            SyntheticSurvey.Run(People, $"kind: survey, outcome: hiv, {before}", "2019"),
            SyntheticSurvey.Run(People, $"kind: survey, outcome: hiv, {after}")).NotCompared.Count == 0);

    [Fact]
    public void An_outcome_is_compared_with_the_indicator_of_its_name_where_there_is_one()
    {
        var before = SyntheticSurvey.Run(People, "kind: survey, outcome: aware, indicators: {hiv: }", "2019");
        var after = SyntheticSurvey.Run(People, "kind: survey, outcome: hiv");

        Assert.Equal(0.375, RunComparison.Between(before, after).Analyses[0].Rows.Single().Before.Estimate);
    }

    private static XElement Report(RunResults run) =>
        XDocument.Parse(ReportPage.Of(run, null).ToString(), LoadOptions.PreserveWhitespace).Root;

    private static string Text(XElement report, string section) => string.Join(' ', report.Descendants("section")
        .Single(each => (string)each.Attribute("id") == section).Value
        .Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private static XElement Figure(XElement report, string caption) =>
        report.Descendants("figure").Single(figure => figure.Element("figcaption").Value == caption);

    private static IEnumerable<string> Values(XElement report, string caption) => Figure(report, caption)
        .Descendants("text").Where(text => (string)text.Attribute("class") == "value").Select(t => t.Value);
}

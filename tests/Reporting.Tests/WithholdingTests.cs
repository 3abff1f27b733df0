using System.Text.Json;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Report;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public class WithholdingTests
{
    /// <summary>Each place where a direct estimate p from n respondents can stand.</summary>
    private static readonly Dictionary<string, Func<double, long, AnalysisOutcome>> Places = new()
    {
        ["survey area"] = (p, n) => Analysis("a", Survey("all", 0.2), Survey("Big", 0.2), Survey("Small", p, n)),
        ["survey stratum"] = (p, n) => Analysis("a", Survey("all", 0.2), Survey("Small", p, n, Level.Stratum)),
        ["survey total"] = (p, n) => Analysis("a", Survey("all", p, n)),
        ["note"] = (p, n) => Analysis("a", Survey("Small", 0.2, n) with { Note = p < 0.5 ? "No positives." : "No negatives." }),
        ["warning"] = (p, n) => Analysis("a", Survey("Small", 0.2, n))
            .Warning(About(p < 0.5 ? "No positives" : "No negatives", "Small")),
        ["shared warning"] = (p, n) => Analysis("a", Survey("Small", 0.2, n), Survey("Big", 0.2))
            .Warning(About("Far from the direct estimate", p < 0.5 ? ["Big"] : ["Big", "Small"])),
        ["province"] = (p, n) =>
            Analysis("a", Modelled("P", 0.2, (p + 0.2) / 2) with { Level = "province" }, Modelled("Small", 0.2, p, n)),
        ["codes"] = (p, n) => Analysis("a", Survey("all", 0.2, n)) with
        {
            Provenance = new(
                new Dictionary<string, string>(), [],
                [new("hiv", "1", "positive", (int)(p * n)), new("hiv", "0", "negative", (int)n - (int)(p * n))], []),
        },
        ["rr area"] = (p, n) =>
            Analysis("a", new RrEstimateRow(Level.Area, "Small", n, p, p / 9, p / 2, p + 0.1, 2 + p, p, n, n, 1, 1, null)),
        ["rr device"] = (p, n) => Analysis(
            "a", new RrEstimateRow(Level.Total, "all", 500, 0.2, 0.02, 0.16, 0.24, 2, 0.2, 500, 500, 1, 1, null),
            new RrDeviceRow("Small", "1", n, (long)(p * n), p, p)),
        ["rds site"] = (p, n) =>
            Rds(Site("rds-ii", p, n), Site("rds-i", p / 2, n), new RdsDiagnosticRow("Site", "recruitment_homophily", 1 + p)),
        ["rds convergence"] = (p, n) =>
            Rds(Site("rds-ii", 0.2, 400), new RdsConvergenceRow("Site", 1, n, p), new RdsConvergenceRow("Site", 5, 400, 0.2)),
        ["rds bottleneck"] = (p, n) =>
            Rds(Site("rds-ii", 0.2, 400), new RdsConvergenceRow("Site", 5, 400, 0.2), new RdsBottleneckRow("Site", 1, 2, n, p)),
        ["rds recruitment"] = (p, n) => Rds(
            Site("rds-ii", 0.2, 400), new RdsDiagnosticRow("Site", "seeds", 2),
            new RdsRecruitmentRow("Site", "positive", "positive", (long)(p * n) + 2, p),
            new RdsRecruitmentRow("Site", "positive", "negative", n - (long)(p * n) + 2, 1 - p)),
        ["model"] = (p, n) =>
            Analysis("a", Modelled("A", 0.1), Modelled("B", 0.2), Modelled("C", 0.3), Modelled("Small", 0.2, p, n)).Mapped(),
        ["group"] = (p, n) => Analysis(
            "a", Survey("all", 0.2, 800), Survey("A", 0.2), Survey("B", 0.2), Young("A", p, n), Young("B", 0.3, 200)),
        ["large model"] = (p, n) =>
            Analysis("a", [.. Enumerable.Range(1, 300).Select(i => Modelled($"A{i}", i / 1e3)), Modelled("Small", 0.15, p, n)]),
    };

    public static TheoryData<string> PlaceNames => [.. Places.Keys];

    // If the bytes do not depend on the estimate, no table, chart, ranking or axis gives it away.
    [Theory]
    [MemberData(nameof(PlaceNames))]
    public void The_report_depends_on_a_direct_estimate_only_from_25_respondents(string place)
    {
        string Report(double p, long n) => new Rendered(Of(Places[place](p, n))).Source;

        Assert.Equal(Report(0.1, 24), Report(0.8, 24));
        Assert.NotEqual(Report(0.1, 25), Report(0.8, 25));
    }

    [Theory]
    [InlineData("survey area")]
    [InlineData("survey stratum")]
    [InlineData("survey total")]
    [InlineData("rr area")]
    [InlineData("rds site")]
    public void Nor_do_changes_and_trends_show_an_earlier_rounds(string place)
    {
        var now = Of(Places[place](0.3, 400));
        string Change(double p, long n) => new Rendered(now, Earlier(Places[place](p, n))).Source;
        string Trend(double p, long n) => Trends.Of([Earlier(Places[place](p, n)), now]).ToString();

        Assert.Equal(Change(0.1, 24), Change(0.8, 24));
        Assert.Equal(Trend(0.1, 24), Trend(0.8, 24));
        Assert.NotEqual(Change(0.1, 25), Change(0.8, 25));
        Assert.NotEqual(Trend(0.1, 25), Trend(0.8, 25));
    }

    [Theory]
    [InlineData(25, 50, 24, "withheld")]
    [InlineData(25, 50, 25, "10.0%† (8.0 to 12.0)")]
    [InlineData(25, 50, 49, "10.0%† (8.0 to 12.0)")]
    [InlineData(25, 50, 50, "10.0% (8.0 to 12.0)")]
    [InlineData(100, 200, 99, "withheld")]
    [InlineData(0, 0, 3, "10.0% (8.0 to 12.0)")]
    public void The_study_sets_the_thresholds(int withholdBelow, int flagBelow, int n, string shown)
    {
        var run = Of(Analysis("a", Survey("A", 0.1, n))) with { Disclosure = new Disclosure(withholdBelow, flagBelow) };

        Assert.StartsWith($"A | {shown} | {n} |", Assert.Single(new Rendered(run).Table("Prevalence by area")));
    }

    [Fact]
    public void A_modelled_estimate_stays_beside_its_withheld_direct_one() => Assert.Equal(
        ["A | 20.0% (16.0 to 24.0) | withheld | 20,000 (16,000 to 24,000)"],
        new Rendered(Of(Analysis("a", Modelled("A", 0.2, 0.5, n: 10)))).Table("Prevalence by area"));

    [Fact]
    public void A_warning_about_the_design_still_names_a_small_place() => Assert.Contains(
        "Small has one cluster.",
        new Rendered(Of(Analysis("a", Survey("Small", 0.2, 10)).Warning("Small has one cluster."))).Section("summary"));

    // 20 + 6 of the 27 positives are in the larger areas, which would leave one to the only respondent of the third.
    [Fact]
    public void A_very_small_groups_results_cannot_be_found_by_subtraction()
    {
        static Rendered Report(int inMiddle, int inSmall) => new(Of(
            Analysis(
                "s", Survey("all", 27 / 131.0, 131), Survey("Big", 0.2, 100), Survey("Mid", inMiddle / 30.0, 30),
                Survey("One", inSmall, 1)),
            Analysis(
                "m", Modelled("MID", 0.2, inMiddle / 30.0, 30), Modelled("One", 0.2, inSmall, 1)) with
            { Upstream = ["s"] }));

        Assert.Equal(Report(6, 1).Source, Report(7, 0).Source);
        Assert.Contains("Big 20.0%", Report(6, 1).Section("analysis-1"));
        Assert.Contains(Withholding.SecondarySuppression, Report(6, 1).Section("analysis-1"));
    }

    [Theory]
    [InlineData(24, 0, true)]
    [InlineData(12, 12, true)]
    [InlineData(12, 13, false)]
    public void More_is_withheld_only_while_the_remainder_is_one_cell_or_too_few_people(int first, int second, bool more)
    {
        var run = Of(Analysis(
            "s", Survey("all", 0.2, 130 + first + second), Survey("Big", 0.2, 100), Survey("Mid", 0.2034, 30),
            Survey("A", 1, first), Survey("B", 1, second)));

        Assert.Equal(more, new Rendered(run).Table("Prevalence by area").Exists(row => row.Contains("withheld | 30")));
    }

    [Fact]
    public void A_table_is_withheld_until_it_is_declared_safe()
    {
        var run = Withholding.Apply(Of(Analysis("a", Survey("A", 0.2), new Undeclared("A", 0.2), new Declared("A", 0.2))));

        Assert.Equal([1, 0, 1], run.Analyses[0].Result.Tables.Select(table => table.Rows.Count));
    }

    [Fact]
    public void So_is_a_column_of_a_small_domain() => Assert.Equal(
        [new ByPlace("A", 24, null), new ByPlace("B", 25, 0.2)],
        Withholding.Apply(Of(Analysis("a", new ByPlace("A", 24, 0.2), new ByPlace("B", 25, 0.2)))).Analyses[0].Rows<ByPlace>());

    [Fact]
    public void So_is_a_warning() => Assert.Empty(
        Withholding.Apply(Of(Analysis("a", Survey("A", 0.2)).Warning(new Warning("new", $"Found.", $"Check."))))
            .Analyses[0].Warnings());

    [Fact]
    public void A_warning_does_not_keep_the_withheld_places_that_it_was_about()
    {
        var analysis = Analysis("a", Survey("Small", 0.2, 3), Survey("Big", 0.2)).Warning(About("Far off", "Big", "Small"));

        var warning = Assert.Single(Withholding.Apply(Of(analysis)).Analyses[0].Warnings());
        Assert.DoesNotContain("Small", JsonSerializer.Serialize(warning));
        Assert.Equal("Far off: 'Big'.", warning.Message);
    }

    [Theory]
    [InlineData("Area 'A' has no positives.", 24, false)]
    [InlineData("Area 'A' has no positives.", 25, true)]
    [InlineData("Stratum 'A' has one cluster only.", 24, true)]
    public void A_warning_that_the_first_release_stored_is_plain_text(string message, int n, bool shown)
    {
        var stored = JsonSerializer.Deserialize<Warning>($$"""{"Message": "{{message}}", "Remedy": "Check {it}."}""");

        Assert.Equal((Warning.Uncoded, message, "Check {it}."), (stored.Code, stored.Message, stored.Remedy));
        var report = new Rendered(Of(Analysis("a", Survey("A", 0.2, n)).Warning(stored)));
        Assert.Equal(shown, report.Section("summary").Contains(message));
    }

    [Fact]
    public void A_pooled_direct_estimate_goes_with_any_source_that_is_withheld()
    {
        static string Report(double p, int n) => new Rendered(Of(
            Analysis("few", Survey("A", 0.2, n)), Analysis("many", Survey("A", 0.2)),
            Analysis("m", Modelled("A", 0.2, p, n + 400)) with { Upstream = ["few", "many"] })).Source;

        Assert.Equal(Report(0.19, 24), Report(0.23, 24));
        Assert.NotEqual(Report(0.19, 25), Report(0.23, 25));
    }

    [Fact]
    public void The_modelled_estimate_of_fewer_than_five_respondents_is_withheld_too()
    {
        static string Report(double modelled, int n) => new Rendered(Of(
            Analysis("m", Modelled("A", 0.2), Modelled("Few", modelled, 0.5, n)).Mapped() with { Upstream = ["s"] })).Source;

        Assert.Equal(Report(0.19, 4), Report(0.21, 4));
        Assert.NotEqual(Report(0.19, 5), Report(0.21, 5));
    }

    [Fact]
    public void An_earlier_rounds_stricter_threshold_still_holds_for_it()
    {
        var earlier = Earlier(Analysis("a", Survey("A", 0.4, 80))) with { Disclosure = new(100, 200) };

        Assert.DoesNotContain("40.0%", new Rendered(Of(Analysis("a", Survey("A", 0.1))), earlier).Section("change"));
    }

    private static Breakdown<SurveyEstimateRow> Young(string area, double p, long n) =>
        new(new Domain(Level.Area, area, new Groups([("age", "15-24")])), Survey(area, p, n));

    private static RdsEstimateRow Site(string estimator, double p, long n) =>
        new(Level.Area, "Site", estimator, n, p, p / 9, p / 2, p + 0.1, 2 + p, null);

    private static AnalysisOutcome Rds(params object[] rows) =>
        Analysis("a", [.. rows, new RdsChainRow("Site", 1, 3, 1, "2 0 0")]);

    private static Warning About(string finding, params string[] areas) =>
        Warning.About(areas.Select(Domain.Area), "test", $"{finding}: {Phrase.Names(areas)}.", $"Check it.");

    [Table(AnalysisKind.Survey, "undeclared")]
    private sealed record Undeclared(string Id, double Share);

    [Table(AnalysisKind.Survey, "declared", Shown.Always)]
    private sealed record Declared(string Id, double Share);

    [Table(AnalysisKind.Survey, "by_place", Shown.ByDomain)]
    private sealed record ByPlace([Safe] string Id, [Safe] long N, double? Share) : IDomainRow
    {
        Domain IDomainRow.Domain => Domain.Area(Id);

        double? IDomainRow.Respondents => N;
    }
}

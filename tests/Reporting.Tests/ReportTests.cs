using System.Globalization;
using System.Text;
using System.Xml.Linq;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public class ReportTests
{
    private static AnalysisOutcome Districts(string first = "Lake") => Analysis(
        "districts", Modelled("all", 0.1234) with { Plhiv = 1_234_567 }, Modelled(first, 0.21), Modelled("Hill", 0.03, rse: 0.35),
        Modelled("Port", 0.18), Modelled("Mine", 0.12)).Mapped();

    [Fact]
    public void The_findings_come_first_in_plain_words()
    {
        var report = new Rendered(
            Of(Districts().With("title", "Adults").Warning("The fit is at its edge.", "Try independent effects.")));

        Assert.Equal("summary", (string)report.Root.Descendants("section").First().Attribute("id"));
        Assert.All(
            [
                "Adults", "12.3% prevalence across all 4 areas 95% interval 9.9% to 14.8%", "1,230,000 people living with HIV",
                "highest in Lake (21.0%) and Port (18.0%), and lowest in Hill (3.0%)", "In Hill the estimate is imprecise",
                "The fit is at its edge. What to do: Try independent effects.",
            ],
            words => Assert.Contains(words, report.Section("summary")));
    }

    [Fact]
    public void Analyses_are_reported_apart_and_a_failure_with_its_cause()
    {
        var summary = new Rendered(
            Of(Districts(), Analysis("miners", Survey("all", 0.4)), Districts().With("title", "Women").Failed("Too few areas.")))
            .Section("summary");

        Assert.Contains("40.0% prevalence from 400 respondents", summary);
        Assert.Contains("must not be added up", summary);
        Assert.Contains("Women: no results. Too few areas.", summary);
    }

    [Theory]
    [InlineData("County", "across all 4 counties", "Prevalence by county")]
    [InlineData("hv024", "across all 4 areas", "Prevalence by area")]
    public void Areas_go_by_their_columns_name_where_that_is_a_word(string column, string words, string caption)
    {
        var report = new Rendered(Of(Districts().With("area", column)));

        Assert.Contains(words, report.Section("summary"));
        Assert.StartsWith("Hill | 3.0%‡", report.Table(caption)[^1]);
    }

    [Fact]
    public void A_warning_names_its_area_and_sets_keys_as_code()
    {
        var analysis = Districts("M6").Warning("'M6' has no neighbour.", "List them under `neighbours`.");
        var names = new Dictionary<string, string> { ["M6"] = "Likoma" };

        var summary = new Rendered(Of(analysis with { Provenance = analysis.Provenance with { AreaNames = names } }))
            .Section("summary");

        Assert.Contains("'M6' (Likoma) has no neighbour. What to do: List them under neighbours.", summary);
    }

    [Fact]
    public void A_negative_estimate_from_randomized_response_is_tabled_at_zero()
    {
        var area = Modelled("A", 0.05, -0.007) with { DirectLower = 0, DirectUpper = 0.042 };
        var model = Analysis("a", area) with { Upstream = ["rr"] };

        Assert.Contains("| 0.0% (0.0 to 4.2) |", Assert.Single(new Rendered(Of(model)).Table("Prevalence by area")));
    }

    [Fact]
    public void Untransformed_values_are_not_called_prevalences()
    {
        static SaeEstimateRow Real(string id, double value) =>
            Modelled(id, value) with { Plhiv = null, PlhivLower = null, PlhivUpper = null };

        var report = new Rendered(Of(Analysis("a", Real("A", -1.5), Real("B", 2.25)).With("transform", "none").Mapped()));

        Assert.StartsWith("A | −1.50 (−1.80 to −1.20)", report.Table("Estimate by area")[1]);
        Assert.DoesNotContain("Prevalence", report.Root.Element("body").Value);
        Assert.NotNull(report.Figure("Standard error"));
    }

    [Fact]
    public void Users_text_is_shown_as_its_characters()
    {
        const string Name = "<i>North</i> & \"Co's\"";
        var analysis = Districts(Name).With("title", Name).Warning(Name, Name);

        var report = new Rendered(
            Of(analysis, Analysis(Name, Cell(Name, Name, 0))) with { Study = Name }, Earlier(analysis) with { Round = Name });

        Assert.Empty(report.Root.Descendants("i"));
        Assert.Contains(report.Figure("Prevalence by area").Descendants("text"), label => label.Value == Name);
        Assert.Contains(report.Table("Prevalence by area"), row => row.StartsWith(Name + " |", StringComparison.Ordinal));
    }

    [Fact]
    public void The_report_refers_to_nothing_outside_itself()
    {
        var report = new Rendered(Of(Districts()), Earlier(Districts()));

        var ids = report.Root.Descendants().Attributes("id").Select(id => $"#{id.Value}").ToList();
        Assert.Distinct(ids);
        Assert.All(report.Root.Descendants().Attributes("href"), link => Assert.Contains(link.Value, ids.Append("data:,")));
        Assert.Empty(report.Root.Descendants().Attributes("src"));
        Assert.DoesNotMatch("https?:|fetch\\(|import\\(", string.Concat(report.Root.Descendants("script").Last().Value));
    }

    [Fact]
    public void The_machines_language_changes_no_byte()
    {
        var run = Of(Districts(), Analysis("sweep", Cell("uniform", "rds-ii", -0.01)));
        var (expected, original) = (new Rendered(run).Source, CultureInfo.CurrentCulture);
        var french = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (french.NumberFormat.NumberDecimalSeparator, french.NumberFormat.NumberGroupSeparator) = (",", " ");
        try
        {
            CultureInfo.CurrentCulture = french;
            Assert.Equal(expected, new Rendered(run).Source);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void The_change_is_stated_with_whether_chance_explains_it()
    {
        var report = new Rendered(
            Of(Analysis("a", Survey("all", 0.2)).Reading("new")), Earlier(Analysis("a", Survey("all", 0.15)).Reading("old")));

        // The half-widths are 4 and 3 points, so that of the change is 5.
        Assert.Contains(
            "was 15.0%. The change since is +5.0 percentage points (95% interval 0.0 to +10.0)", report.Section("summary"));
        Assert.Equal(["Whole sample | +5.0 (0.0 to +10.0) | 15.0% | 20.0%"], report.Table("Change by sample"));
    }

    [Fact]
    public void A_model_that_gives_another_its_people_keeps_its_change_by_area()
    {
        static AnalysisOutcome[] Round(double a) =>
        [
            Analysis("hiv", Modelled("A", a), Modelled("B", 0.2)),
            Analysis("art", Modelled("C", 0.8)) with { Upstream = ["hiv"] },
        ];

        Assert.Contains("A +5.0", new Rendered(Of(Round(0.15)), Earlier(Round(0.1))).Section("change"));
    }

    [Fact]
    public void A_sweep_is_tabled_with_its_Monte_Carlo_error()
    {
        var report = new Rendered(Of(Analysis(
            "sweep", Cell("discrete(1)", "rds-ii", 0.0012), Cell("uniform", "rds-ii", 0.02),
            Cell("discrete(1)", "rds-ii", -0.0018, 0.5),
            Cell("uniform", "rds-ii", 0.05, 0.5))));

        Assert.Equal(
            ["0.15 | 0.12 ± 0.18 | 2.00 ± 0.18", "0.5 | −0.18 ± 0.18 | 5.00 ± 0.18"],
            report.Table("RDS-II: bias, in percentage points, by weights"));
        Assert.Equal(
            "0.15 | 3.26 ± 0.45 | 3.26 ± 0.45", report.Table("RDS-II: mean squared error, in units of 10⁻⁴, by weights")[0]);
        Assert.Contains(
            "from −0.18 to +5.00 percentage points, and is beyond Monte Carlo error in 2 of 4", report.Section("summary"));
        Assert.Equal(["2.00", "5.00"], report.Root.Descendants("td").Elements("strong").Select(bold => bold.Value));
    }

    [Fact]
    public void A_small_sweeps_estimators_share_a_table() => Assert.Equal(
        ["RDS-II | 0.10 ± 0.18", "Sample mean | 1.50 ± 0.18"],
        new Rendered(Of(Analysis("sweep", Cell("uniform", "rds-ii", 0.001), Cell("uniform", "naive", 0.015))))
            .Table("Bias, in percentage points, by weights"));

    [Fact]
    public void The_methods_describe_the_model_that_was_chosen()
    {
        var methods = new Rendered(Of(Analysis(
            "a", Modelled("A", 0.1), new SaeFitRow("rho", 0.4),
            new SaeCandidateRow("m2", -1, 4, 5, true, "logit(anc)", "sar", null),
            new SaeCandidateRow("m1", -3, 8, 9, false, "", "independent", null)).With("method", "ml"))).Section("methods");

        Assert.Contains("with logit(anc) as its covariate and simultaneous autoregressive (SAR) area effects", methods);
        Assert.Contains("lowest AIC of 2 candidates. It was fitted by maximum likelihood", methods);
    }

    [Theory]
    [InlineData(2_000, 0, 1_000_000)]
    [InlineData(2_000, 500, 2_500_000)]
    [InlineData(100_000, 0, 300_000)]
    public void A_large_model_keeps_a_small_report(int areas, int pointsInEach, int mostBytes)
    {
        var analysis = Analysis(
            "a",
            [.. Enumerable.Range(1, areas).Select(i => Modelled($"Area {i}", 0.01 + 0.3 * i / areas, 0.01 + i % 97 / 300.0))]);

        var report = new Rendered(Of(pointsInEach > 0 ? analysis.Mapped(pointsInEach) : analysis));

        Assert.InRange(Encoding.UTF8.GetByteCount(report.Source), 0, mostBytes);
        var rows = report.Table("Prevalence by area");
        Assert.StartsWith($"Area {areas} |", rows[0]);
        Assert.Equal($"{(areas - 40).ToString("N0", CultureInfo.InvariantCulture)} more are in a/estimates.csv", rows[20]);
        Assert.StartsWith("Area 1 |", rows[40]);
    }
}

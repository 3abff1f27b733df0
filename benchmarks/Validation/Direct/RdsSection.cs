using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;
using HivPipeline.Validation.KeyPopulations;
using static HivPipeline.Statistics.Rds.RdsEstimator;
using static HivPipeline.Statistics.Rds.RdsIntervalMethod;

namespace HivPipeline.Validation.Direct;

internal static class RdsSection
{
    private const string Covers = "The RDS tree interval covers 93 to 99%";
    private const string IsNarrow = "Well mixed, its width is at most 120% of the bootstrap's";

    private static readonly RdsEstimator[] Weighted = [RdsII, GileSS], Others = [RdsI, Hcg, Naive];

    private static readonly (string Name, RdsScenario Scenario)[] IdealSettings =
    [
        ("well mixed", Town.Ideal),
        ("large share", Town.Ideal with { Population = 1000 }),
        ("strong homophily", Town.Ideal with { Homophily = 0.6 }),
    ];

    private static readonly RdsDesign[] FieldDesigns =
    [
        new("field, 5%", Town.Field with { Homophily = 0.3, Prevalence = 0.05 }),
        new("field, 30%", Town.Field with { Homophily = 0.3, Prevalence = 0.3 }),
        new("communities, 10%", Town.Divided with { Prevalence = 0.1 }),
        new("communities, 30%", Town.Divided with { Prevalence = 0.3 }),
        new("prevalence among the young", Town.Divided with { Prevalence = 0.15 }, AmongTheYoung),
        new("treated, among positives", Town.Divided with { Prevalence = 0.25 }, town => Cascade(town, lastStep: false)),
        new("suppressed, among the treated", Town.Divided with { Prevalence = 0.35 }, town => Cascade(town, lastStep: true)),
    ];

    private static readonly RdsDesign[] BiasedDesigns =
    [
        new("field, seeds by degree", Town.Field with { Homophily = 0.3, Seeding = Seeding.Degree }),
        new("field, positive seeds", Town.Field with { Homophily = 0.3, Seeding = Seeding.Positive }),
        new("strong homophily, positive seeds", Town.Ideal with { Homophily = 0.6, Seeding = Seeding.Positive }),
    ];

    public static void Write(Page page, Experiment experiment)
    {
        var replicates = experiment.Replicates(2000);
        (RdsEstimator, RdsIntervalMethod)[] weighted = [(RdsII, Tree), (GileSS, Tree), (RdsII, Baraff), (GileSS, Baraff)];
        (RdsEstimator, RdsIntervalMethod)[] all = [.. weighted, .. Weighted.Concat(Others).Select(each => (each, Bootstrap))];
        (RdsDesign Design, RdsScores Scores)[] Run(IEnumerable<RdsDesign> designs) =>
            [.. designs.Select(design => (design, design.Run(replicates, design.Group is null ? all : weighted)))];
        var ideal = Run(
            from setting in IdealSettings
            from prevalence in Experiment.Prevalences
            select new RdsDesign($"{setting.Name}, {prevalence * 100:0}%", setting.Scenario with { Prevalence = prevalence }));
        var (field, biased, common) = (Run(FieldDesigns), Run(BiasedDesigns), Town.Ideal);

        page.Heading("Respondent-driven samples");
        page.Text($"""
            The default interval, `tree`, is [our own construction](methods/rds.md#the-tree-interval). Its constants were fixed on
            other simulations, of designs like these, and these designs were fixed before they were run.

            Each of a row's {replicates:N0} replicates draws a new network with the simulator of `hivpipe sweep`:
            {common.Population:N0} people, `degrees: {common.Degrees}`, `mean_degree: {common.MeanDegree}`,
            `homophily: {common.Homophily}`, and infection in proportion to degree. Then {common.Seeds} seeds and {common.Coupons}
            coupons recruit {common.Sample} people without replacement. The truth is the network's own. Bootstraps have
            {Question.Resamples} resamples, and are scored on one replicate in {RdsDesign.OneIn}.
            """);

        page.Heading("When every coupon is used", 3);
        page.Text("A large share is 400 of 1,000 people, and strong homophily is 0.6.");
        Intervals(page, ideal);
        Widths(page, Array.FindAll(ideal, row => row.Design.Name.StartsWith("well", StringComparison.Ordinal)));

        page.Heading("As in the field", 3);
        page.Text("""
            People recruit 0, 1, 2 or 3 others, with chances 1/3, 1/6, 1/6 and 1/3. The two `field` rows have a homophily of
            0.3, and the others four hidden [communities](methods/sweep.md#one-replicate). From the community of least risk to
            that of most, 60% down to 20% of negatives are young, and half that share of positives; 90% down to 60% of positives
            are treated; and 95% down to 75% of the treated are suppressed. The last three designs have prevalences of 15%, 25%
            and 35%.
            """);
        Intervals(page, field);

        page.Heading("Biased seeds", 3);
        page.Text($"""
            The prevalence is 15%, and no target applies. The warning of seed bias was raised for at most
            {Page.Percent(ideal.Concat(field).Max(row => row.Scores.Warned.Value), 1)}% of the samples of any row above.
            """);
        page.Table(
            ["design", "`rds-ii`: `tree` coverage", "`baraff` coverage", "bias", "`hcg`: coverage", "bias", "warned"],
            biased.Select(row => new[]
            {
                row.Design.Name,
                row.Scores.Of(RdsII, Tree).Coverage.Text(1),
                row.Scores.Of(RdsII, Baraff).Coverage.Text(1),
                row.Scores.Of(RdsII, Tree).Bias.Text(2),
                row.Scores.Of(Hcg, Bootstrap).Coverage.Text(1),
                row.Scores.Of(Hcg, Bootstrap).Bias.Text(2),
                row.Scores.Warned.Text(1),
            }));

        page.Heading("The other estimators", 3);
        page.Text("These have no tree interval, and no target. `rds-i` is scored where it has a value.");
        page.Table(
            [
                "design", "`rds-i`: coverage", "bias", "width", "no estimate",
                "`hcg`: coverage", "bias", "width", "`naive`: coverage", "bias",
            ],
            ideal.Concat(field).Where(row => row.Design.Group is null).Select(row => OtherEstimators(row.Design, row.Scores)));
    }

    private static void Intervals(Page page, (RdsDesign Design, RdsScores Scores)[] rows)
    {
        List<string[]> lines = [];
        foreach (var (design, scores) in rows)
        {
            foreach (var estimator in Weighted)
            {
                var tree = scores.Of(estimator, Tree);
                page.Require(Covers, $"{design.Name}, {estimator.Name()}", tree.Coverage, 0.93, 0.99);
                lines.Add(
                [
                    design.Name, estimator.Name(), tree.Bias.Text(2), Page.Percent(tree.Rmse.Value, 2), .. Cells(tree),
                    .. design.Group is null ? Cells(scores.Of(estimator, Bootstrap)) : ["", ""],
                    .. Cells(scores.Of(estimator, Baraff)),
                ]);
            }
        }

        page.Table(
            [
                "design", "estimator", "bias", "RMSE",
                "`tree`: coverage", "width", "`bootstrap`: coverage", "width", "`baraff`: coverage", "width",
            ],
            lines);
    }

    private static void Widths(Page page, (RdsDesign Design, RdsScores Scores)[] rows)
    {
        page.Text("""
            Below is the width of `tree` in percent of that of `bootstrap`, on the samples that have both. It is greatest where
            positives are few, since `tree` then assumes some homophily that the sample cannot rule out.
            At 2% this table is too rough to judge `gile-ss`: 12,000 other replicates, each with both intervals, gave 121.3 ± 0.2,
            which misses the target.
            """);
        page.Table(
            ["design", .. Weighted.Select(estimator => $"`{estimator.Name()}`")],
            rows.Select(row => Weighted.Select(estimator => row.Scores.WidthRatio(estimator).Text(1)).Prepend(row.Design.Name)));
        foreach (var (design, scores) in rows)
        {
            foreach (var estimator in Weighted)
                page.Require(IsNarrow, $"{design.Name}, {estimator.Name()}", scores.WidthRatio(estimator), 0, 1.2);
        }
    }

    private static string[] Cells(Performance result) => [result.Coverage.Text(1), Page.Percent(result.Width.Value, 1)];

    private static string[] OtherEstimators(RdsDesign design, RdsScores scores)
    {
        var (first, graph, naive) = (scores.Of(RdsI, Bootstrap), scores.Of(Hcg, Bootstrap), scores.Of(Naive, Bootstrap));
        return
        [
            design.Name,
            first.Coverage.Text(1), first.Bias.Text(2), Page.Percent(first.Width.Value, 1),
            $"{Page.Percent(1 - (double)first.Replicates / naive.Replicates, 1)}%",
            graph.Coverage.Text(1), graph.Bias.Text(2), Page.Percent(graph.Width.Value, 1),
            naive.Coverage.Text(1), naive.Bias.Text(2),
        ];
    }

    private static Question AmongTheYoung(Town town)
    {
        var young = town.Draw(person => town.ByCommunity(person, 0.6, 0.2) / (town.IsPositive(person) ? 2 : 1));
        return town.Ask(town.IsPositive, among: person => young[person]);
    }

    private static Question Cascade(Town town, bool lastStep)
    {
        var treated = town.Draw(person => town.IsPositive(person) ? town.ByCommunity(person, 0.9, 0.6) : 0);
        if (!lastStep) return town.Ask(person => treated[person], among: town.IsPositive);
        var suppressed = town.Draw(person => town.ByCommunity(person, 0.95, 0.75));
        return town.Ask(person => suppressed[person], among: person => treated[person]);
    }
}

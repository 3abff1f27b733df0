using HivPipeline.Contracts.Results;
using HivPipeline.Validation.Districts;

namespace HivPipeline.Validation.Cells;

internal static class CellSection
{
    private static readonly (string Name, double Incidence)[] Scenarios = [("severe", 0.02), ("milder", 0.006)];

    private static readonly string[] Kinds =
        [CellScores.Cells, CellScores.Young, CellScores.Older, CellScores.Districts, CellScores.Provinces, CellScores.Total];

    private sealed record Replicate(
        double Prevalence, ILookup<(string Figure, string Of), Trial> Trials, Trial[] Together, Trial[] Apart);

    public static void Write(Page page, Experiment experiment)
    {
        var (replicates, compared) = (experiment.Replicates(50), experiment.Replicates(10));
        var scenarios = Array.ConvertAll(
            Scenarios, scenario => (scenario.Name, Runs: Run(scenario.Name, scenario.Incidence, replicates, compared)));

        string[] levels = [.. scenarios.Select(each => Page.Percent(each.Runs.Average(run => run.Prevalence), 1))];
        var (years, fewest, most) = (
            string.Join(", ", Epidemic.Grid.Periods), Respondent.FewestClusters, Respondent.MostClusters);
        page.Heading("Models by sex, age and round");
        page.Text($"""
            The truth is not the [fitted model](methods/cells.md), and was fixed before any result was seen. In each of
            {Country.Districts} districts, birth cohorts are followed year by year through infection, treatment and death.
            Districts differ in risk (with three hot spots), in the epidemic's onset and decline, in the ages and the sex
            that it strikes, and in when treatment spread. Prevalence in the last round averages {levels[0]}% in the severe
            epidemic and {levels[1]}% in the milder.

            Households are surveyed in {years}: {fewest} to {most} clusters of {Respondent.ClusterSize} people in each
            district, which differ in prevalence and in treatment (lognormal, σ = {Respondent.Sigma}). One model, with SAR
            effects and no covariate, gives prevalence by sex and seven age groups. A second gives treatment among the
            positives, through `population_from`. The untreated are its `remainder`, here as a share of all people. Each row
            has {replicates} replicates, and covers all rounds.
            """);

        List<string[]> rows = [];
        foreach (var (name, runs) in scenarios)
        {
            foreach (var figure in (string[])["prevalence", "untreated", "change"])
            {
                foreach (var of in Kinds)
                {
                    var score = Performance.Of(runs.Select(run => run.Trials[(figure, of)].ToArray()));
                    rows.Add([name, figure, of, score.Coverage.Text(1), score.Bias.Text(2), Page.Percent(score.Width.Value, 1),
                        Page.Percent(score.Rmse.Value, 2)]);
                    if (of is not (CellScores.Cells or CellScores.Districts)) continue;
                    var (target, highest) = figure == "change"
                        ? ("intervals of change in cells and districts cover at least 93%", 1)
                        : ("intervals of prevalence and of the untreated in cells and districts cover 93 to 97%", 0.97);
                    page.Require(target, $"{name}, {figure}, {of}", score.Coverage, 0.93, highest);
                }
            }
        }

        page.Table(["epidemic", "figure", "of", "coverage", "bias", "width", "RMSE"], rows);
        page.Text($"""
            The youngest groups are the hardest: prevalence is under 0.1% in men of 15 to 19. The model's effects for
            [rare groups](methods/cells.md#the-model) were chosen on other replicates of these epidemics.

            The last round's cells, beside a separate binomial model with SAR effects for each of the 14 groups, in the
            first {compared} replicates:
            """);
        page.Table(
            ["epidemic", "together: RMSE", "coverage", "width", "apart: RMSE", "coverage", "width", "ratio of RMSEs"],
            scenarios.Select(scenario => Compare(page, scenario.Name, scenario.Runs[..compared])).ToList());
    }

    private static string[] Compare(Page page, string name, Replicate[] runs)
    {
        Performance together = Performance.Of(runs.Select(run => run.Together)), apart = Performance.Of(
            runs.Select(run => run.Apart));
        var ratio = new Measured(together.Rmse.Value / apart.Rmse.Value, together.Rmse.Error / apart.Rmse.Value);
        page.Require("the cells' RMSE is at most 0.65 of that of a model for each group", name, ratio, 0, 0.65);
        static string[] Figures(Performance score) =>
            [Page.Percent(score.Rmse.Value, 2), score.Coverage.Text(1), Page.Percent(score.Width.Value, 1)];
        return [name, .. Figures(together), .. Figures(apart), $"{ratio.Value:F2}"];
    }

    private static Replicate[] Run(string name, double incidence, int replicates, int compared) =>
        [.. RunSome($"cells {name}", incidence, compared, compare: true), .. RunSome(
            $"more cells {name}", incidence, replicates - compared, compare: false)];

    private static Replicate[] RunSome(string stream, double incidence, int replicates, bool compare) =>
        Experiment.Run(stream, replicates, random =>
    {
        var epidemic = Epidemic.Draw(incidence, random);
        var (programme, scores) = (new Programme(epidemic, random), new CellScores(epidemic));
        var prevalence = programme.Prevalence();
        var modelled = prevalence.Breakdown().ToDictionary(row => row.Domain with { Indicator = null }, row => row.Figures);
        var apart = compare ? programme.GroupsApart().Select(each => each with { Domain = each.Domain with { Indicator = null } })
            .ToList() : [];
        return new Replicate(
            scores.Prevalence(Domain.Total with { Period = Epidemic.Grid.Periods[^1] }),
            scores.Trials(prevalence, programme.Coverage()),
            [.. apart.SelectMany(each => Trial.Of([modelled[each.Domain]], _ => scores.Prevalence(each.Domain)))],
            [.. apart.Select(
                each => new Trial(scores.Prevalence(each.Domain), each.Fitted.Estimate, each.Fitted.Lower, each.Fitted.Upper))]);
    });
}

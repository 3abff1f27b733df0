namespace HivPipeline.Validation.Districts;

internal static class DistrictSection
{
    public static void Write(Page page, Experiment experiment)
    {
        var (independent, spatial) = (experiment.Replicates(600), experiment.Replicates(200));
        (Scenario Scenario, Comparison Result)[] Run(IEnumerable<Scenario> scenarios) =>
            [.. scenarios.Select(each => (each, each.Run((each.Spatial ? spatial : independent) * (IsNoisiest(each) ? 3 : 1))))];
        var main = Run(
            from isSpatial in (bool[])[false, true]
            from fieldwork in Fieldwork.All
            from prevalence in Experiment.Prevalences
            select new Scenario(fieldwork, isSpatial, prevalence));
        var others = Run(
            from fieldwork in Fieldwork.All.Take(2)
            from spread in (double[])[0.1, 0.3, 0.6]
            select new Scenario(fieldwork, false, Experiment.Prevalences[0], spread));
        var sparse = Run(
            from clusters in (int[])[2, 4]
            from fieldwork in Fieldwork.WithClusters(clusters)
            from prevalence in Experiment.Prevalences
            select new Scenario(fieldwork, false, prevalence));

        page.Heading("District models");
        page.Text($"""
            Each replicate draws a country of {Country.Districts} districts on a grid, in four provinces. A district's logit
            prevalence is {Country.Slope} times a standard normal covariate, plus an effect that is independent or SAR
            (ρ = {Country.Rho}). The effects' standard deviation is drawn between {Country.LeastSpread} and {Country.MostSpread}
            for each country. The binomial model's prior for it was chosen on simulations of this kind.

            The country is sampled, and the direct estimates feed a model with that covariate and those effects, under each
            `likelihood`. `normal` is the logit model of Gutreuter et al. (2019), fitted by REML, with
            [our remedy](methods/small-area.md#awkward-data) for an estimate that has no logit. Independent rows have
            {independent:N0} replicates and SAR rows {spatial:N0}, or three times as many for rr at 2%. No fit is left out.
            """);
        page.Table(["source", "sample"], Fieldwork.All.Select(fieldwork => new[] { fieldwork.Name, fieldwork.Description }));

        page.Heading("Districts", 3);
        page.Text("Coverage is the share of all districts' intervals. Bias is in percent of the prevalence.");
        string[] figures = ["`binomial`: coverage", "bias", "width", "RMSE", "`normal`: coverage", "bias", "width", "RMSE"];
        page.Table(
            ["source", "effects", "prevalence", .. figures],
            main.Select(row => Labels(row.Scenario).Concat(Districts(row.Scenario, row.Result))));
        foreach (var (scenario, result) in main)
            Judge(page, scenario, result);

        page.Heading("Provinces and the total", 3);
        page.Text("Coverage of the intervals for the population-weighted sums, from the same fits.");
        page.Table(
            ["source", "effects", "prevalence", "`binomial`: provinces", "total", "`normal`: provinces", "total"],
            main.Select(row => Labels(row.Scenario).Concat(Sums(row.Result.Binomial)).Concat(Sums(row.Result.Normal))));

        page.Heading("With two or four clusters a district", 3);
        page.Text("""
            A district's own variance then has one or three degrees of freedom, and `normal` takes it as known. `binomial` uses
            one correlation within clusters for the whole survey. The effects are independent, and the targets above apply.
            Randomized answers from so few people can hardly tell 2% from 0, and the posterior mean then lies above the truth.
            """);
        page.Table(
            ["source", "effects", "prevalence", .. figures],
            sparse.Select(row => Labels(row.Scenario).Concat(Districts(row.Scenario, row.Result))));
        foreach (var (scenario, result) in sparse)
            Judge(page, scenario, result);

        page.Heading("By how much the districts differ", 3);
        page.Text("""
            At 2% the data say little of the effects' standard deviation, so `binomial` leans on its prior. Here the deviation
            is fixed, and the effects are independent. Intervals cover too often where districts hardly differ, and too seldom
            where they differ much. No target applies to these rows.
            """);
        page.Table(
            ["source", "standard deviation", .. figures],
            others.Select(row =>
                new[] { row.Scenario.Fieldwork.Name, $"{row.Scenario.Spread}" }.Concat(Districts(row.Scenario, row.Result))));
    }

    private static bool IsNoisiest(Scenario scenario) => scenario is { Fieldwork.Name: "rr", Prevalence: <= 0.02, Spread: null };

    private static void Judge(Page page, Scenario scenario, Comparison result)
    {
        var (binomial, normal) = (result.Binomial.Districts, result.Normal.Districts);
        var relativeExcess = Per(result.Excess, normal.Rmse.Value * normal.Rmse.Value);
        page.Require("`binomial` district intervals cover 93 to 97%", scenario.Name, binomial.Coverage, 0.93, 0.97);
        page.Require(
            "`binomial` district bias is under 5% of the prevalence",
            scenario.Name,
            Per(binomial.Bias, scenario.Prevalence),
            -0.05,
            0.05);
        page.Require("`binomial` district RMSE is no worse than that of `normal`", scenario.Name, relativeExcess, -1, 0);
    }

    private static Measured Per(Measured figure, double unit) => new(figure.Value / unit, figure.Error / unit);

    private static string[] Labels(Scenario scenario) =>
        [scenario.Fieldwork.Name, scenario.Effects, $"{Page.Percent(scenario.Prevalence, 0)}%"];

    private static string[] Sums(Scores scores) => [scores.Provinces.Coverage.Text(1), scores.Total.Coverage.Text(1)];

    private static IEnumerable<string> Districts(Scenario scenario, Comparison result) =>
        new[] { result.Binomial.Districts, result.Normal.Districts }.SelectMany(each => new[]
        {
            each.Coverage.Text(1),
            Per(each.Bias, scenario.Prevalence).Text(1),
            Page.Percent(each.Width.Value, 1),
            Page.Percent(each.Rmse.Value, 2),
        });
}

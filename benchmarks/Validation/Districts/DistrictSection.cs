namespace HivPipeline.Validation.Districts;

internal static class DistrictSection
{
    private const double Spread = 0.3, SpatialSpread = 0.25;

    public static void Write(Page page, Experiment experiment)
    {
        var (independent, spatial) = (experiment.Replicates(600), experiment.Replicates(200));
        (Scenario Scenario, Comparison Result)[] Run(IEnumerable<Scenario> scenarios) =>
            [.. scenarios.Select(scenario => (scenario, scenario.Run(scenario.Spatial ? spatial : independent)))];
        var main = Run(
            from isSpatial in (bool[])[false, true]
            from fieldwork in Fieldwork.All
            from prevalence in Experiment.Prevalences
            select new Scenario(fieldwork, isSpatial, prevalence, isSpatial ? SpatialSpread : Spread));
        var others = Run(
            from spread in (double[])[0.1, 0.6]
            from prevalence in Experiment.Prevalences
            select new Scenario(Fieldwork.All[0], false, prevalence, spread));

        page.Heading("District models");
        page.Text($"""
            Each replicate draws a country of {Country.Districts} districts on a grid, in four provinces. A district's logit prevalence is
            {Country.Slope} times a standard normal covariate, plus an effect: independent (standard deviation {Spread}) or SAR
            (ρ = {Country.Rho}, noise of {SpatialSpread}). The country is sampled, and the direct estimates feed a model with that covariate
            and those effects, under `likelihood: binomial` and under `normal`: the logit REML model of Gutreuter et al. (2019).
            Independent rows have {independent:N0} replicates and SAR rows {spatial:N0}. Every fit counts.
            """);
        page.Table(["source", "sample"], Fieldwork.All.Select(fieldwork => new[] { fieldwork.Name, fieldwork.Description }));

        page.Heading("Districts", 3);
        page.Text("Coverage is the share of all districts' intervals. Bias is in percent of the prevalence.");
        string[] figures = ["`binomial`: coverage", "bias", "width", "RMSE", "`normal`: coverage", "bias", "width", "RMSE"];
        page.Table(["source", "effects", "prevalence", .. figures], main.Select(row => Labels(row.Scenario).Concat(Districts(row.Scenario, row.Result))));
        foreach (var (scenario, result) in main)
            Judge(page, scenario, result);

        page.Heading("Provinces and the total", 3);
        page.Text("Coverage of the intervals for the population-weighted sums, from the same fits.");
        page.Table(
            ["source", "effects", "prevalence", "`binomial`: provinces", "total", "`normal`: provinces", "total"],
            main.Select(row => Labels(row.Scenario).Concat(Sums(row.Result.Binomial)).Concat(Sums(row.Result.Normal))));

        page.Heading("Districts that differ less, or more", 3);
        page.Text("""
            The survey again, with other standard deviations of the independent effects. No target applies to these rows. Where districts
            hardly differ the data cannot show it, and `binomial` intervals are wider than they need be.
            """);
        page.Table(
            ["standard deviation", "prevalence", .. figures],
            others.Select(row => new[] { $"{row.Scenario.Spread}", Labels(row.Scenario)[^1] }.Concat(Districts(row.Scenario, row.Result))));
    }

    private static void Judge(Page page, Scenario scenario, Comparison result)
    {
        var (binomial, normal) = (result.Binomial.Districts, result.Normal.Districts);
        var relativeExcess = Per(result.Excess, normal.Rmse.Value * normal.Rmse.Value);
        page.Require("`binomial` district intervals cover 93 to 97%", scenario.Name, binomial.Coverage, 0.93, 0.97);
        page.Require("`binomial` district bias is under 5% of the prevalence", scenario.Name, Per(binomial.Bias, scenario.Prevalence), -0.05, 0.05);
        page.Require("`binomial` district RMSE is no worse than that of `normal`", scenario.Name, relativeExcess, -1, 0);
    }

    private static Measured Per(Measured figure, double unit) => new(figure.Value / unit, figure.Error / unit);

    private static string[] Labels(Scenario scenario) => [scenario.Fieldwork.Name, scenario.Effects, $"{Page.Percent(scenario.Prevalence, 0)}%"];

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

using HivPipeline.Contracts.Results;
using HivPipeline.Validation.Districts;

namespace HivPipeline.Validation.KeyPopulations;

internal static class SizeDistrictSection
{
    private static readonly (string Name, int Measured, bool HighestOnly)[] Designs =
        [("5 at random", 5, false), ("12 at random", 12, false), ("26 at random", 26, false), ("the 12 highest in x", 12, true)];

    private static readonly (string Name, string AnalysisId)[] Models =
        [("size, `binomial`", "binomial"), ("size, `normal`", "normal"), ("PLHIV, on `binomial` sizes", "burden")];

    public static void Write(Page page, Experiment experiment)
    {
        var replicates = experiment.Replicates(300);
        page.Heading("From towns to districts");
        page.Text($"""
            Each of a row's {replicates:N0} replicates draws a country as under [district models](#district-models), in which a
            key population is {KeyPopulationRound.Share:0.0%} of the people on average. Its share follows the covariate x. Its
            prevalence, {KeyPopulationRound.Prevalence:0%} on average, follows another, which no model is given. Some of the
            {Country.Districts} districts have an RDS survey, and two given sizes with a log standard error of
            {KeyPopulationRound.Sigma}, each off by τ = {KeyPopulationRound.Tau} besides. One `sae` carries the consensus to every
            district, and a second takes its people from the first. The designs were fixed before they were run, and no target
            applies. The trend in x is truly straight, which flatters the last design. Bias is in percent of the truth.
            A district's is the mean of its ratio to the truth, which shrinkage towards the mean raises.
            """);
        page.Table(
            ["measured districts", "estimate", "districts: coverage", "bias", "total: coverage", "bias"],
            Designs.SelectMany(design =>
            {
                var rounds = Experiment.Run($"key populations {design.Name}", replicates, random =>
                {
                    var round = new KeyPopulationRound(design.Measured, design.HighestOnly, random);
                    return Models.ToDictionary(model => model.Name, model =>
                        (Areas: round.Counts(model.AnalysisId, Level.Area), Total: round.Counts(model.AnalysisId, Level.Total)));
                });
                return Models.Select(string[] (model) =>
                {
                    var areas = Performance.Of(rounds.Select(round => round[model.Name].Areas));
                    var total = Performance.Of(rounds.Select(round => round[model.Name].Total));
                    return
                    [
                        design.Name, model.Name, areas.Coverage.Text(1), areas.Bias.Text(1), total.Coverage.Text(1),
                        total.Bias.Text(1),
                    ];
                });
            }));
    }
}

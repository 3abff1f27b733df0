using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RdsWorker.Samples;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Validation.Direct;

internal static class RdsSection
{
    private const int Resamples = 1000;

    private static readonly RdsScenario Common = new()
    {
        Sample = 400,
        Seeds = 8,
        Coupons = 3,
        Replacement = false,
        Degrees = new NamedDistribution(TieSource.Lognormal, 0.6),
        Homophily = 0.1,
    };

    private static readonly (string Name, RdsScenario Scenario)[] Settings =
    [
        ("A well-mixed population", Common with { Population = 10_000 }),
        ("A large share of the population", Common with { Population = 1000 }),
        ("Strong homophily", Common with { Population = 10_000, Homophily = 0.6 }),
    ];

    public static void Write(Page page, Experiment experiment)
    {
        var replicates = experiment.Replicates(500);
        page.Heading("Respondent-driven samples");
        page.Text($"""
            Each of a row's {replicates:N0} replicates draws a new network with the simulator of `hivpipe sweep`:
            `degrees: {Common.Degrees}`, `mean_degree: {Common.MeanDegree}`, and infection in proportion to degree. Then
            {Common.Seeds} seeds and {Common.Coupons} coupons recruit {Common.Sample} people without replacement. The truth is the
            network's own prevalence, and each bootstrap has {Resamples:N0} resamples. These rows have no target: the estimators
            rest on assumptions about recruitment that no interval can repair.
            """);
        foreach (var (name, scenario) in Settings)
        {
            page.Heading(name, 3);
            page.Text($"`population: {scenario.Population}` and `homophily: {scenario.Homophily}`.");
            page.Table(
                ["prevalence", "estimator", "coverage", "bias", "RMSE", "width", "no estimate"],
                Experiment.Prevalences.SelectMany(prevalence => Rows(scenario with { Prevalence = prevalence }, replicates)));
        }
    }

    private static IEnumerable<string[]> Rows(RdsScenario scenario, int replicates)
    {
        var results = OrderedParallel.Map(replicates, () => new RdsSimulator(scenario), Replicate, CancellationToken.None);
        (double Truth, IReadOnlyList<RdsEstimateRow> Rows) Replicate(int number, RdsSimulator simulator)
        {
            var sample = simulator.Draw(Experiment.Seed, number);
            var site = new RdsSite(null, scenario.Population, [.. sample.Recruiter], [.. sample.Degree], [.. sample.Outcome]);
            var input = new RdsInput([site], RdsEstimatorNames.All, Resamples, Experiment.Confidence, Seed: number);
            return (sample.Truth, RdsAnalysis.Compute(input, CancellationToken.None).Rows<RdsEstimateRow>());
        }

        foreach (var estimator in RdsEstimatorNames.All)
        {
            var result = Performance.Of(
                results.Select(r => Trial.Of(r.Rows.Where(row => row.Estimator == estimator), _ => r.Truth)));
            yield return
            [
                $"{Page.Percent(scenario.Prevalence, 0)}%",
                estimator,
                result.Coverage.Text(1),
                result.Bias.Text(2),
                Page.Percent(result.Rmse.Value, 2),
                Page.Percent(result.Width.Value, 1),
                $"{Page.Percent(1 - (double)result.Replicates / replicates, 1)}%",
            ];
        }
    }
}

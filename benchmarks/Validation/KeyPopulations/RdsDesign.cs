using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Validation.KeyPopulations;

/// <summary>A row of the tables: a kind of town, and what is estimated in it.</summary>
/// <param name="Group">Null for the prevalence among everyone.</param>
internal sealed record RdsDesign(string Name, RdsScenario Scenario, Func<Town, Question>? Group = null)
{
    /// <summary>A bootstrap is slow, so it is scored on this share of the replicates.</summary>
    public const int OneIn = 4;

    public RdsScores Run(int replicates, params (RdsEstimator Estimator, RdsIntervalMethod Method)[] methods)
    {
        var results = Town.Each(Scenario, replicates, (town, number) =>
        {
            var question = Group?.Invoke(town) ?? town.Ask(town.IsPositive);
            var trials = methods.Where(each => each.Method.For(each.Estimator) == RdsIntervalMethod.Tree || number % OneIn == 0)
                .ToDictionary(each => each, each => question.Try(each.Estimator, each.Method));
            return (Trials: trials, Warned: town.Sample.SeedsSeemBiased());
        });
        return new RdsScores(
            [.. results.Select(result => result.Trials)], Measured.MeanOf(results.Select(result => result.Warned ? 1.0 : 0)));
    }
}

/// <param name="Warned">The share of samples that raise the warning of seed bias.</param>
internal sealed record RdsScores(Dictionary<(RdsEstimator, RdsIntervalMethod), Trial[]>[] Replicates, Measured Warned)
{
    public Performance Of(RdsEstimator estimator, RdsIntervalMethod method) =>
        Performance.Of(Replicates.Select(each => each.GetValueOrDefault((estimator, method), [])));

    /// <summary>The tree interval's mean width over the bootstrap's, on the samples that have both.</summary>
    public Measured WidthRatio(RdsEstimator estimator)
    {
        static double Width(Trial[] trials) => trials[0].Upper - trials[0].Lower;
        var pairs = Replicates.Where(each => each.ContainsKey((estimator, RdsIntervalMethod.Bootstrap)))
            .Select(each => (Tree: Width(each[(estimator, RdsIntervalMethod.Tree)]),
                Bootstrap: Width(each[(estimator, RdsIntervalMethod.Bootstrap)])))
            .ToArray();
        var unit = pairs.Average(pair => pair.Bootstrap);
        var ratio = pairs.Average(pair => pair.Tree) / unit;
        return Measured.MeanOf(pairs.Select(pair => ratio + (pair.Tree - ratio * pair.Bootstrap) / unit));
    }
}

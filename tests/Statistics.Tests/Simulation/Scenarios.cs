using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Statistics.Tests.Simulation;

internal static class Scenarios
{
    public static readonly RdsScenario Weighted =
        new() { Weights = NamedDistribution.Parse("exponential(1)"), Allocation = Allocation.Strength };

    /// <summary>A scenario on the given ties: the two people of each in turn.</summary>
    public static RdsScenario On(int[] owners, double[] weights = null) => new()
    {
        Population = owners.Max() + 1,
        MeanDegree = owners.Length / (owners.Max() + 1.0),
        Network = new GivenNetwork(owners, weights),
    };

    public static CellSummary Run(this RdsExperiment experiment, int replicates) =>
        experiment.Run(1, 0, replicates, TestContext.Current.CancellationToken);

    public static ErrorSummary Score(this RdsScenario scenario, string estimator, int replicates) =>
        new RdsExperiment(scenario, [estimator]).Run(replicates).Estimators[0];

    /// <summary>A simulator that holds the scenario's first replicate.</summary>
    public static RdsSimulator Drawn(this RdsScenario scenario)
    {
        var simulator = new RdsSimulator(scenario);
        simulator.Draw(1, 0);
        return simulator;
    }

    public static (int Low, int High)[] Ties(this RdsSimulator simulator)
    {
        var (owners, ties) = (simulator.Network.Owners.ToArray(), simulator.Network.TieCount);
        return [.. Enumerable.Range(0, ties)
            .Select(t => (Math.Min(owners[2 * t], owners[2 * t + 1]), Math.Max(owners[2 * t], owners[2 * t + 1])))];
    }

    public static void AssertNoLoopOrRepeat(this RdsSimulator simulator)
    {
        var ties = simulator.Ties();
        var keys = Array.ConvertAll(ties, tie => (long)tie.Low << 32 | (uint)tie.High);
        Array.Sort(keys);
        Assert.Equal(0, ties.Count(tie => tie.Low == tie.High));
        Assert.Equal(0, keys.Zip(keys.Skip(1)).Count(pair => pair.First == pair.Second));
    }
}

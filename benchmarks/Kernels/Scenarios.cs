using BenchmarkDotNet.Attributes;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Kernels;

/// <summary>One replicate's network, statuses and sample, in the thesis's cell and with one thing changed.</summary>
[MemoryDiagnoser]
public class Scenarios
{
    internal static readonly RdsScenario Thesis =
        new() { Prevalence = 0.5, Weights = new(TieWeights.Exponential, 1), Allocation = Allocation.Strength };

    private static readonly Dictionary<string, RdsScenario> ByName = new()
    {
        ["thesis"] = Thesis,
        ["degree 2"] = Thesis with { MeanDegree = 2 },
        ["degree 200"] = Thesis with { MeanDegree = 200 },
        ["100,000 people"] = Thesis with { Population = 100_000 },
        ["1,000,000 people"] = Thesis with { Population = 1_000_000 },
        ["no replacement"] = Thesis with { Replacement = false, Seeds = 10, Coupons = 3 },
        ["heavy tail"] = Thesis with { Degrees = new(TieSource.Lognormal, 1) },
        ["homophily"] = Thesis with { Homophily = 0.5 },
    };

    private RdsSimulator _simulator = null!;
    private long _replicate;

    public static IEnumerable<string> Names => ByName.Keys;

    [ParamsSource(nameof(Names))]
    public string Scenario { get; set; } = "";

    [GlobalSetup]
    public void Allocate() => _simulator = new RdsSimulator(ByName[Scenario]);

    [Benchmark]
    public double Replicate() => _simulator.Draw(1, _replicate++).Truth;
}

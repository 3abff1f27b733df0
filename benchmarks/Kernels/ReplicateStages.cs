using BenchmarkDotNet.Attributes;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Kernels;

/// <summary>Where the time of one replicate of the thesis's cell goes.</summary>
[MemoryDiagnoser]
public class ReplicateStages
{
    private readonly RandomStream _random = new(1);
    private readonly BlockRandom _blocks = new();
    private readonly RdsSimulator _simulator = new(Scenarios.Thesis);
    private readonly TieSource _ties = TieSource.For(Scenarios.Thesis);
    private readonly Recruitment _recruitment = new(Scenarios.Thesis);

    [GlobalSetup]
    public void DrawOnce()
    {
        _blocks.Restart(_random);
        _simulator.Draw(1, 0);
    }

    [Benchmark]
    public void Ties()
    {
        _simulator.Network.Clear();
        _ties.Draw(_simulator.Network, _random, _blocks);
    }

    [Benchmark]
    public void Weights() => _simulator.Network.Weigh(_blocks);

    [Benchmark]
    public void Rows() => _simulator.Network.Link();

    [Benchmark]
    public int Statuses() => _simulator.Status.Draw(_simulator.Network, _blocks);

    [Benchmark]
    public void WalkAlone()
    {
        _recruitment.Start(_simulator.Network, _simulator.Status, _random, _blocks);
        Recruitment.Finish([_recruitment]);
    }
}

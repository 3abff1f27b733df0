using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Simulation;

/// <summary>The same ties in every replicate.</summary>
/// <param name="owners">The two people of each tie in turn, numbered from 0. No tie is a loop, and none is repeated.</param>
/// <param name="weights">Each tie's positive weight, or null if weights are to be drawn.</param>
internal sealed class GivenNetwork(int[] owners, double[]? weights) : TieSource
{
    /// <summary>Stands for the law of degrees, or of weights, where the network settles them.</summary>
    public static NamedDistribution NamedDistribution { get; } = new("network");

    public double[]? Weights => weights;

    public override void Draw(Network network, RandomStream random, BlockRandom blocks)
    {
        owners.CopyTo(network.Prepare(owners.Length / 2));
        network.Add(owners.Length / 2);
    }
}

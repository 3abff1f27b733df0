namespace HivPipeline.Contracts.Inputs;

/// <summary>Replicate weights, added up over pools of rows that no estimate tells apart. No one's own are stored.</summary>
/// <param name="Sums">Pool by pool, a sum for each replicate.</param>
/// <param name="Scales">By replicate, the multiplier of its squared deviation.</param>
/// <param name="Paired">Whether the replicates set two clusters of a stratum against each other.</param>
internal sealed record ReplicateWeights(int[] PoolOfRow, double[] Sums, double[] Scales, bool Paired);

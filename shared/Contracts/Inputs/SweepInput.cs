namespace HivPipeline.Contracts.Inputs;

/// <param name="Shards">The jobs, in merge order. Each is one message.</param>
internal sealed record SweepInput(
    IReadOnlyList<SweepCell> Cells, IReadOnlyList<string> Estimators, IReadOnlyList<SweepShard> Shards, long Seed) : AnalysisInput;

/// <summary>One combination of a sweep's keys, each as the study spells it.</summary>
internal sealed record SweepCell(
    int Population, int Sample, double MeanDegree, double Prevalence, string Weights, string Allocation,
    int Seeds, int Coupons, bool Replacement);

internal sealed record SweepShard(int Cell, long FirstReplicate, int Replicates);

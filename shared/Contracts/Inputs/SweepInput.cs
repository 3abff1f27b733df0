namespace HivPipeline.Contracts.Inputs;

/// <param name="Shards">The jobs, cell by cell. Each is one message.</param>
/// <param name="Intervals">Set if each estimator's intervals are to be scored.</param>
/// <param name="Network">The user's own ties, which every cell then shares.</param>
internal sealed record SweepInput(
    IReadOnlyList<SweepCell> Cells, IReadOnlyList<string> Estimators, IReadOnlyList<SweepShard> Shards, long Seed,
    SweepIntervals? Intervals = null, SweepNetwork? Network = null) : AnalysisInput;

/// <summary>One combination of a sweep's keys, each as the study spells it.</summary>
internal sealed record SweepCell(
    int Population, int Sample, double MeanDegree, double Prevalence, string Weights, string Allocation,
    int Seeds, int Coupons, bool Replacement, string Degrees = "poisson", double Homophily = 0, string Misreporting = "none",
    double[]? Recruits = null, int Communities = 1, string Seeding = "random");

internal sealed record SweepShard(int Cell, long FirstReplicate, int Replicates);

/// <param name="Method">The default is that of the inputs that 0.1.0 stored, and not a study's.</param>
internal sealed record SweepIntervals(double Confidence, int Resamples, string Method = "bootstrap");

/// <param name="Owners">The two people of each tie in turn. They are numbered from 0, and their ids are not kept.</param>
/// <param name="Weights">By tie, if the file has them.</param>
internal sealed record SweepNetwork(int[] Owners, double[]? Weights);

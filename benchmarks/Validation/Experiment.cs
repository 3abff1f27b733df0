using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Validation;

/// <summary>Runs seeded replicates on all cores. The figures do not depend on the machine.</summary>
internal sealed class Experiment(bool isQuick)
{
    public const long Seed = 1;
    public const double Confidence = 0.95;

    public static IReadOnlyList<double> Prevalences { get; } = [0.02, 0.05, 0.15];

    public bool IsQuick => isQuick;

    /// <summary>The replicates to run, given the number in a full run.</summary>
    public int Replicates(int full) => isQuick ? Math.Max(full / 10, 2) : full;

    /// <summary>
    /// Each replicate's result, in order. Its random stream depends on <paramref name="cell"/> and its number alone.
    /// </summary>
    public static T[] Run<T>(string cell, int replicates, Func<RandomStream, T> replicate) => OrderedParallel.Map(
        replicates, number => replicate(new RandomStream(Seed, RandomStream.IdOf(cell), number)), CancellationToken.None);
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Studies.Analyses.Sweep;

/// <summary>
/// Sizes jobs from a sweep's parameters, never from timing. The unit of work is what one tie of a small random network costs,
/// a few nanoseconds. The plan affects no digit of the results.
/// </summary>
internal static class ShardPlan
{
    /// <summary>From a fifth of a second, which dwarfs a job's bookkeeping, to a few seconds, which are cheap to lose.</summary>
    private const double LeastWork = 5e7, MostWork = 1e9;

    private const int ShardsWanted = 200, ReplicatesWorthTheBuffers = 4;

    /// <summary>The work of one replicate. Its factors are rough ratios from the kernel benchmarks.</summary>
    public static double WorkOf(RdsScenario cell, IReadOnlyList<string> estimators, SweepIntervals? intervals)
    {
        var method = RdsIntervalNames.Parse(intervals?.Method ?? "tree");
        var resamples = intervals?.Resamples ?? 0;
        double PerRespondent(RdsEstimator estimator) => (estimator, method.For(estimator)) switch
        {
            (RdsEstimator.Naive, _) => 0,
            (RdsEstimator.GileSS, RdsIntervalMethod.Bootstrap) => 10 + 10.0 * resamples,
            (RdsEstimator.Hcg, _) or (_, RdsIntervalMethod.Baraff) => 2 + 4.0 * resamples,
            (_, RdsIntervalMethod.Bootstrap) => resamples,
            _ => (estimator == RdsEstimator.GileSS ? 10 : 0) + (intervals is null ? 0 : 20),
        };

        var perTie = (cell.Population > Contacts.MostAtOnce ? 3 : 1)
            + (cell.DrawsByActivity ? 2 * cell.Communities : 0) + 3 * cell.Homophily;
        var perRespondent = 3 + cell.MeanDegree / (cell.Replacement && cell.Recruits.Count == 0 ? 16 : 1)
            + estimators.Select(RdsExperiment.EstimatorOf).Sum(PerRespondent);
        return 200 + cell.Population + perTie * cell.Ties + perRespondent * cell.Sample;
    }

    /// <param name="work">By cell, the work of one replicate.</param>
    public static List<SweepShard> Cut(IReadOnlyList<double> work, long replicates)
    {
        List<SweepShard> shards = [];
        var share = work.Sum() * replicates / ShardsWanted;
        for (var cell = 0; cell < work.Count; cell++)
        {
            var shardWork = Math.Clamp(Math.Max(share, ReplicatesWorthTheBuffers * work[cell]), LeastWork, MostWork);
            var count = Math.Min(replicates, (long)Math.Ceiling(replicates * work[cell] / shardWork));
            for (var shard = 0L; shard < count; shard++)
            {
                long first = replicates * shard / count, next = replicates * (shard + 1) / count;
                shards.Add(new SweepShard(cell, first, (int)(next - first)));
            }
        }

        return shards;
    }
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Messaging;
using HivPipeline.RdsWorker.Samples;
using HivPipeline.RdsWorker.Sizes;
using HivPipeline.RdsWorker.Sweeps;

namespace HivPipeline.RdsWorker;

internal static class RdsWorkerService
{
    // Shards have a queue to themselves, so that neither a field sample nor a merge waits behind hours of them.
    public static IReadOnlyList<JobQueue> Queues { get; } =
    [
        new("hivpipe-rds", AnalysisKind.Rds, runner => new RdsConsumer(runner)),
        new("hivpipe-sizes", AnalysisKind.Size, runner => new SizeConsumer(runner)),
        new("hivpipe-sweep-shards", AnalysisKind.Sweep, runner => new ShardConsumer(runner)),
        new("hivpipe-sweep-merges", AnalysisKind.Sweep, runner => new MergeConsumer(runner)),
    ];
}

using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.RdsWorker.Sweeps;

internal sealed class ShardConsumer(JobRunner runner) : IConsumerOf<SweepShardRequested>
{
    public Task Consume(SweepShardRequested message, Delivery delivery)
    {
        var (runId, analysisId, shard) = message;
        var key = new JobKey(runId, analysisId, shard);
        return runner.RunShardAsync(delivery, key, SweepAnalysis.MethodVersion, (input, _, cancellation) =>
        {
            var summary = SweepAnalysis.RunShard(input, shard, cancellation);
            Instruments.Replicates.Add(input.Shards[shard].Replicates);
            return summary;
        });
    }
}

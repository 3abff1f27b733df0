using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.RdsWorker.Sweeps;

internal sealed class ShardConsumer(JobRunner runner) : IConsumer<SweepShardRequested>
{
    public Task Consume(ConsumeContext<SweepShardRequested> context)
    {
        var (runId, analysisId, shard) = context.Message;
        return runner.RunShardAsync(context, new JobKey(runId, analysisId, shard), SweepAnalysis.MethodVersion, input =>
        {
            var summary = SweepAnalysis.RunShard(input, shard, context.CancellationToken);
            Instruments.Replicates.Add(input.Shards[shard].Replicates);
            return summary;
        });
    }
}

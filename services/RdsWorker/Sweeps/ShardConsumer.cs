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
        var key = new JobKey(runId, analysisId, shard);
        return runner.RunShardAsync(context, key, SweepAnalysis.MethodVersion, (input, _, cancellation) =>
        {
            var summary = SweepAnalysis.RunShard(input, shard, cancellation);
            Instruments.Replicates.Add(input.Shards[shard].Replicates);
            return summary;
        });
    }
}

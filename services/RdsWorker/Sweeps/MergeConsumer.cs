using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.RdsWorker.Sweeps;

internal sealed class MergeConsumer(JobRunner runner) : IConsumerOf<SweepShardsCompleted>
{
    public Task Consume(SweepShardsCompleted message, Delivery delivery) => runner.AnalyseAsync<SweepInput>(
        delivery,
        new JobKey(message.RunId, message.AnalysisId),
        SweepAnalysis.MethodVersion,
        (input, job, _) => SweepAnalysis.Merge(input, runner.Inputs.Summaries(job)));
}

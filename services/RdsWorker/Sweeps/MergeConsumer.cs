using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.RdsWorker.Sweeps;

internal sealed class MergeConsumer(JobRunner runner) : IConsumer<SweepShardsCompleted>
{
    public Task Consume(ConsumeContext<SweepShardsCompleted> context) => runner.AnalyseAsync<SweepInput>(
        context,
        new JobKey(context.Message.RunId, context.Message.AnalysisId),
        SweepAnalysis.MethodVersion,
        (input, job, _) => SweepAnalysis.Merge(input, runner.Inputs.Summaries(job)));
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.RdsWorker.Samples;

internal sealed class RdsConsumer(JobRunner runner) : IConsumer<RdsDataIngested>
{
    public Task Consume(ConsumeContext<RdsDataIngested> context) => runner.AnalyseAsync<RdsInput>(
        context,
        new JobKey(context.Message.RunId, context.Message.AnalysisId),
        RdsAnalysis.MethodVersion,
        (input, _, cancellation) => RdsAnalysis.Compute(input, cancellation));
}

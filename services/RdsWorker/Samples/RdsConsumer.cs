using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.RdsWorker.Samples;

internal sealed class RdsConsumer(JobRunner runner) : IConsumerOf<RdsDataIngested>
{
    public Task Consume(RdsDataIngested message, Delivery delivery) => runner.AnalyseAsync<RdsInput>(
        delivery,
        new JobKey(message.RunId, message.AnalysisId),
        RdsAnalysis.MethodVersion,
        (input, _, cancellation) => RdsAnalysis.Compute(input, cancellation));
}

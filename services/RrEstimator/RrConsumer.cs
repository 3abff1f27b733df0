using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.RrEstimator;

internal sealed class RrConsumer(JobRunner runner) : IConsumerOf<RrDataIngested>
{
    public Task Consume(RrDataIngested message, Delivery delivery) => runner.AnalyseAsync<RrInput>(
        delivery,
        new JobKey(message.RunId, message.AnalysisId),
        RrAnalysis.MethodVersion,
        (input, _, cancellation) => RrAnalysis.Compute(input, cancellation));
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.RrEstimator;

internal sealed class RrConsumer(JobRunner runner) : IConsumer<RrDataIngested>
{
    public Task Consume(ConsumeContext<RrDataIngested> context) => runner.AnalyseAsync<RrInput>(
        context,
        new JobKey(context.Message.RunId, context.Message.AnalysisId),
        RrAnalysis.MethodVersion,
        (input, _, cancellation) => RrAnalysis.Compute(input, cancellation));
}

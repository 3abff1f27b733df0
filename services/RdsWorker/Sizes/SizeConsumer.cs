using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>As with a fit, an event only prompts a look at the database, so they may come in any order.</summary>
internal sealed class SizeConsumer(JobRunner runner) :
    IConsumerOf<SizeDataIngested>, IConsumerOf<PrevalenceEstimated>, IConsumerOf<AnalysisFailed>
{
    public Task Consume(SizeDataIngested message, Delivery delivery) => runner.AnalyseAsync<SizeInput>(
        delivery,
        new JobKey(message.RunId, message.AnalysisId),
        SizeAnalysis.MethodVersion,
        (input, job, cancellation) => SizeAnalysis.Compute(input, runner.Inputs.Upstream(job), cancellation));

    public Task Consume(PrevalenceEstimated message, Delivery delivery) =>
        runner.ReleaseAsync(delivery, AnalysisKind.Size, message.RunId, message.AnalysisId);

    public Task Consume(AnalysisFailed message, Delivery delivery) =>
        runner.ReleaseAsync(delivery, AnalysisKind.Size, message.RunId, message.AnalysisId);
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.RdsWorker.Sizes;

/// <summary>As with a fit, an event only prompts a look at the database, so they may come in any order.</summary>
internal sealed class SizeConsumer(JobRunner runner) :
    IConsumer<SizeDataIngested>, IConsumer<PrevalenceEstimated>, IConsumer<AnalysisFailed>
{
    public Task Consume(ConsumeContext<SizeDataIngested> context) => runner.AnalyseAsync<SizeInput>(
        context,
        new JobKey(context.Message.RunId, context.Message.AnalysisId),
        SizeAnalysis.MethodVersion,
        (input, job, cancellation) => SizeAnalysis.Compute(input, runner.Inputs.Upstream(job), cancellation));

    public Task Consume(ConsumeContext<PrevalenceEstimated> context) =>
        runner.ReleaseAsync(context, AnalysisKind.Size, context.Message.RunId, context.Message.AnalysisId);

    public Task Consume(ConsumeContext<AnalysisFailed> context) =>
        runner.ReleaseAsync(context, AnalysisKind.Size, context.Message.RunId, context.Message.AnalysisId);
}

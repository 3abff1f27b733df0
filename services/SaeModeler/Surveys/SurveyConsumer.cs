using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Jobs;
using MassTransit;

namespace HivPipeline.SaeModeler.Surveys;

internal sealed class SurveyConsumer(JobRunner runner) : IConsumer<SurveyDataIngested>
{
    public Task Consume(ConsumeContext<SurveyDataIngested> context) => runner.AnalyseAsync<SurveyInput>(
        context,
        new JobKey(context.Message.RunId, context.Message.AnalysisId),
        SurveyAnalysis.MethodVersion,
        (input, _, cancellation) => SurveyAnalysis.Compute(input, cancellation));
}

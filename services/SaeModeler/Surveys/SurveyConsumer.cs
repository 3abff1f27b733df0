using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.SaeModeler.Surveys;

internal sealed class SurveyConsumer(JobRunner runner) : IConsumerOf<SurveyDataIngested>
{
    public Task Consume(SurveyDataIngested message, Delivery delivery) => runner.AnalyseAsync<SurveyInput>(
        delivery,
        new JobKey(message.RunId, message.AnalysisId),
        SurveyAnalysis.MethodVersion,
        (input, _, cancellation) => SurveyAnalysis.Compute(input, cancellation));
}

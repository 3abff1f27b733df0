using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Messaging;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.SaeModeler.Surveys;

namespace HivPipeline.SaeModeler;

internal static class SaeModelerService
{
    public static IReadOnlyList<JobQueue> Queues { get; } =
    [
        new("hivpipe-survey", AnalysisKind.Survey, runner => new SurveyConsumer(runner)),
        new("hivpipe-fits", AnalysisKind.Sae, runner => new FitConsumer(runner)),
    ];
}

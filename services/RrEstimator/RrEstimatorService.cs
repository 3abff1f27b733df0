using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Messaging;

namespace HivPipeline.RrEstimator;

internal static class RrEstimatorService
{
    public static IReadOnlyList<JobQueue> Queues { get; } =
    [
        new("hivpipe-rr", AnalysisKind.Rr, runner => new RrConsumer(runner)),
    ];
}

using HivPipeline.Hosting.Messaging;
using HivPipeline.RdsWorker;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler;

namespace HivPipeline.Cli.Server;

internal enum Role { All, Ingest, Rr, Rds, Sae }

/// <summary>The one place that knows all the services.</summary>
internal static class Roles
{
    public static IReadOnlyList<JobQueue> AllQueues => Role.All.Queues();

    public static IReadOnlyList<JobQueue> Queues(this Role role) => role switch
    {
        Role.All => [.. RrEstimatorService.Queues, .. RdsWorkerService.Queues, .. SaeModelerService.Queues],
        Role.Rr => RrEstimatorService.Queues,
        Role.Rds => RdsWorkerService.Queues,
        Role.Sae => SaeModelerService.Queues,
        _ => [],
    };
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Jobs;

/// <summary>Finds the work that nobody is doing, and has it done. Every server sweeps, and any number may at once.</summary>
/// <param name="queued">How many messages a kind's queues hold; null if that cannot be known now.</param>
internal sealed class Sweeper(Database database, Func<AnalysisKind, long?> queued, ILogger logger)
{
    public void Sweep()
    {
        // First, since the rest may need their locks.
        database.EndFrozenTransfers();
        foreach (var job in new Leases(database).Expire())
            logger.LeaseExpired(job.RunId, job.AnalysisId);
        foreach (var runId in new OrphanedRuns(database).Adopt())
            logger.RunAdopted(runId);
        new RespondentRows(database).DeleteLeftovers();

        var backlog = new Backlog(database);
        foreach (var kind in backlog.Overdue().Keys)
        {
            if (queued(kind) is { } messages && backlog.AnnounceMissing(kind, messages) is > 0 and var jobs)
                logger.AnnouncedAgain(jobs, kind);
        }
    }
}

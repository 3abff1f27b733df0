using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Ingest.Runs;

/// <summary>Takes a checked study in: stores its inputs and announces its analyses, in one transaction.</summary>
internal sealed class RunIntake(Database database)
{
    /// <param name="reuse">Whether unchanged analyses may take their results from an earlier run.</param>
    /// <returns>The run's id.</returns>
    public string Start(CheckedStudy study, bool reuse = false, string channel = Outbox.Served)
    {
        using var span = Instruments.StartAlways("ingest");
        var run = new NewRun(study, channel, reuse);
        span.SetTag("hivpipe.run", run.Id);
        new RunStore(database).Add(run);
        return run.Id;
    }
}

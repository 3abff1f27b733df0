using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Hosting.Jobs;

/// <summary>Renews a job's lease, and stops its computation once its run is cancelled or another worker has it.</summary>
internal sealed class ClaimWatch : IDisposable
{
    private readonly CancellationTokenSource unwanted;
    private readonly CancellationTokenRegistration registration;
    private readonly Timer timer;
    private IDisposable? stopping;

    public ClaimWatch(Leases leases, Job job, TimeSpan interval, Stalls stalls, CancellationToken shutdown)
    {
        unwanted = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        registration = Token.Register(() => stopping = stalls.Watch("A cancelled job"));
        timer = new Timer(_ => Renew(leases, job, interval), state: null, interval, Timeout.InfiniteTimeSpan);
    }

    public CancellationToken Token => unwanted.Token;

    public void Dispose()
    {
        timer.Dispose();
        registration.Dispose();
        stopping?.Dispose();
        unwanted.Dispose();
    }

    private void Renew(Leases leases, Job job, TimeSpan interval)
    {
        try
        {
            if (!leases.Renew(job))
                unwanted.Cancel();
        }
        catch (Exception)
        {
            // The database is away, or the job has just ended. Storing the outcome checks the claim in any case.
        }

        timer.Change(interval, Timeout.InfiniteTimeSpan);
    }
}

using HivPipeline.Storage.Jobs;

namespace HivPipeline.Hosting.Jobs;

/// <summary>Stops a long computation whose outcome nobody wants: its run was cancelled, or another worker took it over.</summary>
internal sealed class ClaimWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource unwanted;
    private readonly Timer timer;

    public ClaimWatch(JobStore store, Job job, CancellationToken delivery)
    {
        unwanted = CancellationTokenSource.CreateLinkedTokenSource(delivery);
        timer = new Timer(_ => Check(store, job), state: null, Interval, Timeout.InfiniteTimeSpan);
    }

    public CancellationToken Token => unwanted.Token;

    public void Dispose()
    {
        timer.Dispose();
        unwanted.Dispose();
    }

    private void Check(JobStore store, Job job)
    {
        try
        {
            if (!store.Holds(job))
                unwanted.Cancel();
        }
        catch (Exception)
        {
            // The database is away, or the job has just ended. Storing the outcome checks the claim in any case.
        }

        timer.Change(Interval, Timeout.InfiniteTimeSpan);
    }
}

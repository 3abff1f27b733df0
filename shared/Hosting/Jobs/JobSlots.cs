using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace HivPipeline.Hosting.Jobs;

/// <summary>
/// Limits how many of each queue's jobs run at once. The bus cannot: a job goes on when the broker takes its message back.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A cancelled job may still hold the lock as the process ends.")]
internal sealed class JobSlots(int perQueue)
{
    private readonly ConcurrentDictionary<string, SemaphoreSlim> queues = new();
    private readonly ReaderWriterLockSlim exclusiveRunLock = new();

    /// <param name="alone">For a job that may kill the process, so that no other job shares the blame.</param>
    /// <param name="waiting">Ends the wait for a slot, and not the job.</param>
    public void Run(string queue, bool alone, Action job, CancellationToken waiting)
    {
        var slots = queues.GetOrAdd(queue, _ => new SemaphoreSlim(perQueue));
        slots.Wait(waiting);
        if (alone)
            exclusiveRunLock.EnterWriteLock();
        else
            exclusiveRunLock.EnterReadLock();
        try
        {
            waiting.ThrowIfCancellationRequested();
            job();
        }
        finally
        {
            if (alone)
                exclusiveRunLock.ExitWriteLock();
            else
                exclusiveRunLock.ExitReadLock();
            slots.Release();
        }
    }
}

using HivPipeline.Hosting.Jobs;

namespace HivPipeline.Ingest.Runs;

/// <summary>Reading a study takes a core and several times its files' size in memory, so a burst waits its turn.</summary>
internal static class StudyReaders
{
    private static readonly SemaphoreSlim Free = new(Math.Max(2, Environment.ProcessorCount));

    public static async Task<T> InTurnAsync<T>(Func<T> read, CancellationToken cancellation = default)
    {
        await Free.WaitAsync(cancellation);
        try
        {
            return await OwnThread.Run(read);
        }
        finally
        {
            Free.Release();
        }
    }
}

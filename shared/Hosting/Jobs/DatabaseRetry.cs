using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Jobs;

internal static class DatabaseRetry
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    /// <summary>Repeats work for as long as the database is away. Any other fault would only recur, and is thrown.</summary>
    public static T RetryWhileUnavailable<T>(this Database database, Func<T> work, ILogger logger, CancellationToken cancellation)
    {
        for (var pause = FirstPause; ; pause = pause * 2 < LongestPause ? pause * 2 : LongestPause)
        {
            try
            {
                return work();
            }
            catch (Exception fault) when (database.IsTransient(fault))
            {
                logger.WaitingForDatabase(fault.Message);
                cancellation.WaitHandle.WaitOne(pause);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    public static void RetryWhileUnavailable(
        this Database database, Action work, ILogger logger, CancellationToken cancellation) =>
        database.RetryWhileUnavailable(
            () =>
            {
                work();
                return true;
            },
            logger,
            cancellation);
}

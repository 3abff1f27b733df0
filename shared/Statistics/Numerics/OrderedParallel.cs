using System.Runtime.ExceptionServices;

namespace HivPipeline.Statistics.Numerics;

/// <summary>Parallel work whose outcome does not depend on the threads: results come back by index.</summary>
internal static class OrderedParallel
{
    /// <summary>
    /// Computes <paramref name="body"/> for 0 to <paramref name="count"/> − 1 on all cores, with one workspace for each thread.
    /// If several items throw, the caller gets the exception of the first, as from a plain loop.
    /// </summary>
    public static TResult[] Map<TWorkspace, TResult>(
        int count, Func<TWorkspace> createWorkspace, Func<int, TWorkspace, TResult> body, CancellationToken cancellation)
    {
        var results = new TResult[count];
        var gate = new Lock();
        var (next, firstFailed) = (-1, count);
        ExceptionDispatchInfo? failure = null;

        Parallel.For(0, Math.Min(count, Environment.ProcessorCount), _ =>
        {
            var index = Interlocked.Increment(ref next);
            if (index >= count)
                return;
            try
            {
                var workspace = createWorkspace();
                for (; index < Volatile.Read(ref firstFailed); index = Interlocked.Increment(ref next))
                {
                    cancellation.ThrowIfCancellationRequested();
                    results[index] = body(index, workspace);
                }
            }
            catch (Exception exception)
            {
                lock (gate)
                {
                    if (index < firstFailed)
                        (firstFailed, failure) = (index, ExceptionDispatchInfo.Capture(exception));
                }
            }
        });

        failure?.Throw();
        return results;
    }

    /// <summary>The same, for work that needs no workspace.</summary>
    public static TResult[] Map<TResult>(int count, Func<int, TResult> body, CancellationToken cancellation) =>
        Map(count, () => 0, (index, _) => body(index), cancellation);

    /// <summary>The same, for two unlike pieces of work.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(
        Func<TFirst> first, Func<TSecond> second, CancellationToken cancellation)
        where TFirst : class where TSecond : class
    {
        var results = Map<object>(2, index => index == 0 ? first() : second(), cancellation);
        return ((TFirst)results[0], (TSecond)results[1]);
    }
}

using System.Diagnostics;

namespace HivPipeline.Platform.Tests.Support;

/// <summary>Waits for what must come to pass. The limit only keeps a broken build from hanging.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static Task Holds(string what, Func<bool> condition) => Holds(what, () => Task.FromResult(condition()));

    public static async Task Holds(string what, Func<Task<bool>> condition)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(40))
        {
            if (clock.Elapsed > Limit)
                throw new TimeoutException($"It never came about that {what}.");
        }
    }
}

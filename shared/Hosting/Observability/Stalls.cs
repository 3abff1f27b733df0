using System.Collections.Concurrent;
using System.Diagnostics;

namespace HivPipeline.Hosting.Observability;

/// <summary>The steps in progress that ought to end soon, so that a health check can see one that does not.</summary>
internal sealed class Stalls
{
    private readonly ConcurrentDictionary<Step, long> started = new();

    /// <summary>The step lasts until the result is disposed of.</summary>
    public IDisposable Watch(string name)
    {
        var step = new Step(this, name);
        started[step] = Stopwatch.GetTimestamp();
        return step;
    }

    /// <summary>The name of a step that has lasted longer than this, if any has.</summary>
    public string? LongerThan(TimeSpan limit) =>
        started.FirstOrDefault(step => Stopwatch.GetElapsedTime(step.Value) > limit).Key?.Name;

    private sealed class Step(Stalls stalls, string name) : IDisposable
    {
        public string Name => name;

        public void Dispose() => stalls.started.TryRemove(this, out _);
    }
}

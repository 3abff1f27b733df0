using HivPipeline.Hosting.Jobs;

namespace HivPipeline.Hosting.Messaging;

/// <summary>
/// Hands each message to every queue that takes its type, in order, and to <c>jobs</c> of a queue's consumers at a time.
/// MassTransit's own in-memory bus takes longer to load than a small study takes to run.
/// </summary>
internal sealed class InMemoryBus(IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs) : IRunningBus
{
    private readonly Endpoint[] endpoints =
        [.. queues.Select(queue => new Endpoint(queue.Name, [.. queue.Subscribe(runner)], new SemaphoreSlim(jobs)))];

    private volatile bool stopped;

    public bool IsHealthy => !stopped;

    public Task PublishAsync(object message, CancellationToken cancellation)
    {
        _ = DeliverAsync(message);
        return Task.CompletedTask;
    }

    /// <summary>Completes once every queue that takes the message is done with it.</summary>
    public Task DeliverAsync(object message) =>
        Task.WhenAll(Array.ConvertAll(endpoints, endpoint => DeliverAsync(endpoint, message)));

    /// <summary>What is still queued is dropped. The database has those jobs, and the next start announces them anew.</summary>
    public async Task StopAsync(CancellationToken impatience)
    {
        stopped = true;
        foreach (var endpoint in endpoints)
        {
            for (var taken = 0; taken < jobs; taken++)
                await endpoint.Turns.WaitAsync(impatience);
            endpoint.Turns.Release(jobs);
        }
    }

    // Nothing here can get stuck, and the relay shares this bus with the consumers.
    public Task DiscardAsync() => Task.CompletedTask;

    private async Task DeliverAsync(Endpoint endpoint, object message)
    {
        if (Array.Find(endpoint.Subscriptions, each => each.MessageType == message.GetType()) is not { } subscription)
            return;
        await endpoint.Turns.WaitAsync();
        try
        {
            if (!stopped)
                await subscription.Consume(message, new Delivery(endpoint.Queue, IsRepeat: false, CancellationToken.None));
        }
        finally
        {
            endpoint.Turns.Release();
        }
    }

    private sealed record Endpoint(string Queue, Subscription[] Subscriptions, SemaphoreSlim Turns);
}

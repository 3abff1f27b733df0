using System.Data.Common;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Messaging;

/// <summary>Publishes a channel's messages as they are committed.</summary>
/// <param name="publisher">The in-memory bus; null for a broker, to which the relay makes a connection of its own.</param>
internal sealed class Relay(
    Database database, string channel, Transport transport, IRunningBus? publisher, JobRunner runner, ILogger logger)
{
    // This process's own commits wake the relay at once. The poll finds what a process that died has left.
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    private readonly Outbox outbox = new(database, channel);
    private bool brokerInDoubt;

    /// <summary>Publishes one batch, or waits a little for one.</summary>
    public void Turn(CancellationToken cancellation)
    {
        try
        {
            var sender = brokerInDoubt || publisher is null ? Connect(cancellation) : publisher;
            var written = database.NextWrite;
            if (!outbox.Drain(entries => Publish(sender, entries, cancellation)))
                Task.WaitAny([written, Task.Delay(Poll, cancellation)], CancellationToken.None);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            logger.RelayHeldUp(fault.Message);
            if (fault is DbException && !database.IsTransient(fault))
                runner.Break(fault);
            brokerInDoubt |= transport.IsDurable && fault is not DbException;
            cancellation.WaitHandle.WaitOne(Poll);
        }
    }

    public void Close()
    {
        _ = publisher?.DiscardAsync();
        publisher = null;
    }

    /// <summary>
    /// A publish that a broker's crash cuts short can leave its connection stuck for good, so a fault replaces it. That waits
    /// until the broker takes messages: under an alarm it reads nothing from a publisher, not even that it is closing.
    /// </summary>
    private IRunningBus Connect(CancellationToken cancellation)
    {
        if (brokerInDoubt)
        {
            transport.CheckAsync(cancellation).GetAwaiter().GetResult();
            Close();
            transport.DeclareQueuesAsync(runner, cancellation).GetAwaiter().GetResult();
        }

        publisher = transport.StartBusAsync([], runner, jobs: 1, cancellation).GetAwaiter().GetResult();
        brokerInDoubt = false;
        return publisher;
    }

    private void Publish(IRunningBus sender, IReadOnlyList<OutboxEntry> entries, CancellationToken cancellation)
    {
        // While the broker is away, publishing waits without end, and holds these rows from the other relays.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (transport.IsDurable)
            deadline.CancelAfter(database.Timing.BrokerWait);
        var token = deadline.Token;
        Task.WhenAll(entries.Select(async entry =>
        {
            using var span = Instruments.StartAlways("outbox", entry.TraceParent);
            await sender.PublishAsync(entry.ToMessage(), token);
        })).WaitAsync(token).GetAwaiter().GetResult();
    }
}

using System.Data.Common;
using System.Diagnostics;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Messaging;

/// <summary>One process's part in the pipeline: a bus that consumes some queues, and a relay from the outbox to it.</summary>
internal sealed class Node
{
    // This process's own commits wake the relay at once. The poll finds what a process that died has left.
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PublishTimeout = TimeSpan.FromSeconds(30);

    private readonly Database database;
    private readonly Transport transport;
    private readonly ILogger logger;
    private readonly IBusControl bus;

    public Node(Database database, Transport transport, IReadOnlyList<JobQueue> queues, int jobs, ILogger logger)
    {
        (this.database, this.transport, this.logger) = (database, transport, logger);
        Runner = new JobRunner(database, logger);
        bus = transport.CreateBus(queues, Runner, jobs);
    }

    public JobRunner Runner { get; }

    public bool IsConnected => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    /// <summary>Waits for the broker, however long that takes.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        await transport.DeclareQueuesAsync(Runner, cancellation);
        await bus.StartAsync(cancellation);
    }

    /// <summary>Takes no more jobs and waits for those in hand, which <paramref name="impatience"/> cancels.</summary>
    public Task StopAsync(CancellationToken impatience)
    {
        // The in-memory bus would otherwise work through all that is queued before it stopped.
        if (!transport.IsDurable)
            Runner.Decline();
        return bus.StopAsync(impatience);
    }

    /// <summary>Publishes the channel's messages as they are committed, until it is cancelled.</summary>
    public Task RelayAsync(string channel, CancellationToken cancellation) => OwnThread.Run(() =>
    {
        Activity.Current = null;
        var outbox = new Outbox(database, channel);
        var queuesInDoubt = false;
        var publisher = transport.IsDurable ? null : bus;
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                if (queuesInDoubt)
                    transport.DeclareQueuesAsync(Runner, cancellation).GetAwaiter().GetResult();
                queuesInDoubt = false;
                var sender = publisher ??= StartPublisher(cancellation);
                var written = database.NextWrite;
                if (!outbox.Drain(entries => PublishAsync(sender, entries, cancellation).GetAwaiter().GetResult()))
                    written.Wait(Poll, cancellation);
            }
            catch (Exception fault)
            {
                if (cancellation.IsCancellationRequested)
                    return;
                logger.RelayHeldUp(fault.Message);
                if (fault is DbException && !database.IsTransient(fault))
                    Runner.Break(fault);
                queuesInDoubt = fault is not DbException;
                if (queuesInDoubt && publisher != bus)
                {
                    _ = publisher?.StopAsync(cancellation);
                    publisher = null;
                }
                cancellation.WaitHandle.WaitOne(Poll);
            }
        }
    });

    /// <summary>
    /// A connection of its own, replaced after a fault. A publish that a broker's crash cuts short can leave its connection
    /// stuck for good, and consumers that shared it would never reconnect.
    /// </summary>
    private IBusControl StartPublisher(CancellationToken cancellation)
    {
        var publisher = transport.CreateBus([], Runner, jobs: 1);
        publisher.StartAsync(cancellation).GetAwaiter().GetResult();
        return publisher;
    }

    private async Task PublishAsync(IBus publisher, IReadOnlyList<OutboxEntry> entries, CancellationToken cancellation)
    {
        // While the broker is away, publishing waits without end, and holds these rows from the other relays.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(PublishTimeout);
        await Task.WhenAll(entries.Select(async entry =>
        {
            using var span = Instruments.StartAlways("outbox", entry.TraceParent);
            await transport.PublishAsync(publisher, entry.ToMessage(), deadline.Token);
        }));
    }
}

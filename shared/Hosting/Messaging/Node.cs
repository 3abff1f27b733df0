using System.Diagnostics;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Observability;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Hosting.Messaging;

/// <summary>One process's part in the pipeline: a bus that consumes some queues, and the loops that keep work moving.</summary>
internal sealed class Node(Database database, Transport transport, IReadOnlyList<JobQueue> queues, int jobs, ILogger logger)
{
    private readonly Stopwatch deaf = new();
    private volatile IRunningBus? bus;
    private volatile bool brokerIsWell = true;
    private volatile bool stopping;

    public JobRunner Runner { get; } = new(database, logger, jobs);

    public bool IsConnected => brokerIsWell && bus is { IsHealthy: true };

    /// <summary>Throws if the broker cannot be reached, and may then be called again.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        await transport.DeclareQueuesAsync(Runner, cancellation);
        bus = await transport.StartBusAsync(queues, Runner, jobs, cancellation);
    }

    /// <summary>Takes no more jobs and waits for those in hand, which <paramref name="impatience"/> cancels.</summary>
    public async Task StopAsync(CancellationToken impatience)
    {
        stopping = true;
        try
        {
            await (bus?.StopAsync(impatience) ?? Task.CompletedTask).WaitAsync(impatience);
        }
        finally
        {
            await Runner.DrainAsync(impatience);
        }
    }

    /// <summary>Publishes the channel's messages until it is cancelled.</summary>
    public async Task RelayAsync(string channel, CancellationToken cancellation)
    {
        var relay = new Relay(database, channel, transport, transport.IsDurable ? null : bus, Runner, logger);
        await RepeatAsync("The relay", () => relay.Turn(cancellation), TimeSpan.Zero, cancellation);
        relay.Close();
    }

    /// <summary>Relays, sweeps and watches the broker, as a server does, until it is cancelled.</summary>
    public Task ServeAsync(CancellationToken cancellation)
    {
        var sweeper = new Sweeper(database, kind => Queued(kind, cancellation), logger);
        var beat = database.Timing.Beat;
        void Watch() => WatchAsync(cancellation).GetAwaiter().GetResult();
        return Task.WhenAll(
            RelayAsync(Outbox.Served, cancellation),
            RepeatAsync("The sweeper", sweeper.Sweep, beat, cancellation),
            transport.IsDurable ? RepeatAsync("The check of the broker", Watch, beat, cancellation) : Task.CompletedTask);
    }

    private Task RepeatAsync(string name, Action turn, TimeSpan pause, CancellationToken cancellation) => OwnThread.Run(() =>
    {
        Activity.Current = null;
        for (string? lastFault = null; !cancellation.WaitHandle.WaitOne(pause);)
        {
            try
            {
                using var step = Runner.Stalls.Watch(name);
                turn();
                lastFault = null;
            }
            catch (Exception fault)
            {
                if (!cancellation.IsCancellationRequested && fault.Message != lastFault)
                    logger.HeldUp(name, lastFault = fault.Message);
            }
        }
    });

    // The in-memory bus cannot be asked, but it holds no message while its consumers stay idle.
    private long? Queued(AnalysisKind kind, CancellationToken cancellation) =>
        !transport.IsDurable ? (Runner.IsIdle ? 0 : null)
        : brokerIsWell ? transport.CountMessagesAsync(kind, cancellation).GetAwaiter().GetResult()
        : null;

    /// <summary>Replaces consumers that stay away from a broker that is well, whatever keeps them from reconnecting.</summary>
    /// <remarks>It is mostly MassTransit's pause, which grows to half a minute when one fault follows another.</remarks>
    private async Task WatchAsync(CancellationToken cancellation)
    {
        try
        {
            await transport.CheckAsync(cancellation);
            brokerIsWell = true;
            if (stopping || (IsConnected && await transport.AreConsumedAsync(queues, cancellation)))
                deaf.Reset();
            else
                deaf.Start();
        }
        catch
        {
            brokerIsWell = false;
            deaf.Reset();
            throw;
        }

        if (deaf.Elapsed < database.Timing.Overdue)
            return;
        logger.ReplacingConsumers();
        _ = bus?.DiscardAsync();
        bus = null;
        await StartAsync(cancellation);
        deaf.Reset();
    }
}

using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Databases;
using MassTransit;

namespace HivPipeline.Hosting.Messaging;

/// <summary>
/// The in-memory bus or RabbitMQ. Buses come from MassTransit's factory and not from a container:
/// that starts faster, and its usage reporting, which only a container registers, can never run.
/// </summary>
internal abstract class Transport : IDisposable
{
    public const string Variable = "HIVPIPE_BROKER";

    /// <summary>Where the broker is, without any password.</summary>
    public abstract string Description { get; }

    /// <summary>Whether messages outlive this process.</summary>
    public abstract bool IsDurable { get; }

    /// <param name="allQueues">The queues of every role, whether or not this process consumes them.</param>
    public static Transport At(string? broker, IReadOnlyList<JobQueue> allQueues, Timing timing) =>
        string.IsNullOrWhiteSpace(broker) ? new InMemoryTransport() : new RabbitMqTransport(broker, allQueues, timing);

    /// <param name="jobs">How many of each queue's jobs run at once.</param>
    public abstract IBusControl CreateBus(IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs);

    /// <summary>Makes sure that whatever is published has a queue to wait in.</summary>
    public abstract Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation);

    public abstract Task PublishAsync(IBus bus, object message, CancellationToken cancellation);

    public virtual async Task<IBusControl> StartBusAsync(
        IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs, CancellationToken cancellation)
    {
        var bus = CreateBus(queues, runner, jobs);
        await bus.StartAsync(cancellation);
        return bus;
    }

    /// <summary>Stops a bus without waiting for its consumers, whose jobs go on. It never throws.</summary>
    public virtual Task DiscardAsync(IBusControl bus) => Task.CompletedTask;

    /// <exception cref="IOException">The broker does not take messages now.</exception>
    public virtual Task CheckAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>How many messages wait in the queues of a kind; null if that cannot be known.</summary>
    public virtual Task<long?> CountMessagesAsync(AnalysisKind kind, CancellationToken cancellation) =>
        Task.FromResult<long?>(null);

    /// <summary>Whether each of the queues has a consumer, in any process.</summary>
    public virtual Task<bool> AreConsumedAsync(IReadOnlyList<JobQueue> queues, CancellationToken cancellation) =>
        Task.FromResult(true);

    public virtual void Dispose()
    {
    }

    // A worker that fetched more than it runs would keep waiting jobs from the other workers.
    protected static void Attach(IReceiveEndpointConfigurator endpoint, JobQueue queue, JobRunner runner, int jobs)
    {
        endpoint.PrefetchCount = jobs;
        endpoint.ConcurrentMessageLimit = jobs;
        endpoint.PublishFaults = false;
        // The database still has the job, so an error queue would only be something to purge.
        endpoint.DiscardFaultedMessages();
        queue.Attach(endpoint, runner);
    }
}

internal sealed class InMemoryTransport : Transport
{
    public override string Description => "the in-memory bus";

    public override bool IsDurable => false;

    public override IBusControl CreateBus(IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs) =>
        Bus.Factory.CreateUsingInMemory(bus =>
        {
            foreach (var queue in queues)
                bus.ReceiveEndpoint(queue.Name, endpoint => Attach(endpoint, queue, runner, jobs));
        });

    public override Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation) => Task.CompletedTask;

    public override Task PublishAsync(IBus bus, object message, CancellationToken cancellation) =>
        bus.Publish(message, cancellation);
}

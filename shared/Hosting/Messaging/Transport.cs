using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Hosting.Messaging;

/// <summary>The in-memory bus or RabbitMQ.</summary>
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

    /// <summary>Makes sure that whatever is published has a queue to wait in.</summary>
    public abstract Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation);

    /// <param name="jobs">How many of each queue's jobs run at once.</param>
    public abstract Task<IRunningBus> StartBusAsync(
        IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs, CancellationToken cancellation);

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
}

internal sealed class InMemoryTransport : Transport
{
    public override string Description => "the in-memory bus";

    public override bool IsDurable => false;

    public override Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation) => Task.CompletedTask;

    public override Task<IRunningBus> StartBusAsync(
        IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs, CancellationToken cancellation) =>
        Task.FromResult<IRunningBus>(new InMemoryBus(queues, runner, jobs));
}

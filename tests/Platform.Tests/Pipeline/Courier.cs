using HivPipeline.Cli.Server;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Platform.Tests.Pipeline;

/// <summary>The real consumers on the in-memory bus, with the test in place of the relay.</summary>
internal sealed class Courier(Database database) : IAsyncDisposable
{
    private readonly Outbox outbox = new(database, Outbox.Served);
    private readonly InMemoryBus bus = new(Roles.AllQueues, new JobRunner(database, NullLogger.Instance), jobs: 1);

    public List<object> EmptyOutbox()
    {
        List<object> messages = [];
        outbox.Drain(entries => messages.AddRange(entries.Select(entry => entry.ToMessage())));
        return messages;
    }

    /// <summary>Returns once every queue that takes the message has consumed it.</summary>
    public Task DeliverAsync(object message) => bus.DeliverAsync(message).WaitAsync(Eventually.Limit);

    public async ValueTask DisposeAsync() => await bus.StopAsync(CancellationToken.None);
}

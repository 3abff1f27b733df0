using System.Threading.Channels;
using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Messages;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using MassTransit;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Platform.Tests.Pipeline;

/// <summary>The real consumers on the in-memory bus, with the test in place of the relay.</summary>
internal sealed class Courier : IReceiveObserver, IAsyncDisposable
{
    private readonly Channel<Exception> outcomes = Channel.CreateUnbounded<Exception>();
    private readonly Outbox outbox;
    private readonly IBusControl bus;

    public Courier(Database database)
    {
        outbox = new Outbox(database, Outbox.Served);
        bus = new InMemoryTransport().CreateBus(Roles.AllQueues, new JobRunner(database, NullLogger.Instance), jobs: 1);
        bus.ConnectReceiveObserver(this);
        bus.Start();
    }

    public List<object> EmptyOutbox()
    {
        List<object> messages = [];
        outbox.Drain(entries => messages.AddRange(entries.Select(entry => entry.ToMessage())));
        return messages;
    }

    /// <summary>Returns once every queue that takes the message has consumed it.</summary>
    public async Task DeliverAsync(object message)
    {
        await bus.Publish(message);

        // Both fits and size estimates wait for an analysis to end, each on its own queue.
        for (var queues = message is PrevalenceEstimated or AnalysisFailed ? 2 : 1; queues > 0; queues--)
            Assert.Null(await outcomes.Reader.ReadAsync().AsTask().WaitAsync(Eventually.Limit));
    }

    public async ValueTask DisposeAsync() => await bus.StopAsync();

    public Task PreReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostReceive(ReceiveContext context) => outcomes.Writer.WriteAsync(null).AsTask();

    public Task PostConsume<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType) where T : class =>
        Task.CompletedTask;

    public Task ConsumeFault<T>(
        ConsumeContext<T> context, TimeSpan duration, string consumerType, Exception exception) where T : class =>
        outcomes.Writer.WriteAsync(exception).AsTask();

    public Task ReceiveFault(ReceiveContext context, Exception exception) => outcomes.Writer.WriteAsync(exception).AsTask();
}

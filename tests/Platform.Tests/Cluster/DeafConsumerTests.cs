using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage.Databases;
using MassTransit;
using Microsoft.Extensions.Logging.Abstractions;

namespace HivPipeline.Platform.Tests.Cluster;

public sealed class DeafConsumerTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    // A broker's crash can leave a bus like this, but not on demand.
    [Fact]
    public async Task A_bus_that_calls_itself_healthy_and_consumes_nothing_is_replaced()
    {
        await StartIngestAsync();
        var runId = Client.Start(Fixture.Study);
        using var database = Database.At(Settings["HIVPIPE_DATABASE"], Timing.Parse("5"));
        using var broker = Transport.At(Fixture.Broker.Url, Roles.AllQueues, database.Timing);
        using var transport = new DeafAtFirst(broker);
        using var over = new CancellationTokenSource();
        var node = new Node(database, transport, Roles.AllQueues, jobs: 1, NullLogger.Instance);
        await node.StartAsync(over.Token);
        Assert.False(await broker.AreConsumedAsync(Roles.AllQueues, over.Token));

        var serving = node.ServeAsync(over.Token);
        try
        {
            await AssertSameTablesAsync(runId);
        }
        finally
        {
            await node.StopAsync(TestContext.Current.CancellationToken);
            await over.CancelAsync();
            await serving;
        }
    }

    [Fact]
    public async Task A_bus_that_is_discarded_while_it_waits_to_reconnect_never_comes_back()
    {
        using var link = new Link(Fixture.Broker);
        using var transport = Transport.At(Fixture.Broker.UrlThrough("127.0.0.1", link.Port), Roles.AllQueues, Timing.Default);
        var runner = new JobRunner(Database, NullLogger.Instance);
        var bus = (RabbitMqBus)await transport.StartBusAsync(Roles.AllQueues, runner, 1, TestContext.Current.CancellationToken);
        link.Drop();
        await Eventually.Holds("each consumer had noticed", () => Roles.AllQueues.All(queue => bus.Health.Endpoints.Any(
            endpoint => endpoint.Key.Contains(queue.Name) && endpoint.Value.Status != BusHealthStatus.Healthy)));

        await bus.DiscardAsync();
        var made = link.Made;

        // MassTransit first tries again after 4 to 8 seconds.
        await Task.Delay(TimeSpan.FromSeconds(9), TestContext.Current.CancellationToken);
        Assert.Equal(made, link.Made);
    }

    private sealed class DeafAtFirst(Transport real) : Transport
    {
        private int started;

        public override string Description => real.Description;

        public override bool IsDurable => true;

        public override Task<IRunningBus> StartBusAsync(
            IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs, CancellationToken cancellation) =>
            real.StartBusAsync(Interlocked.Increment(ref started) == 1 ? [] : queues, runner, jobs, cancellation);

        public override Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation) =>
            real.DeclareQueuesAsync(runner, cancellation);

        public override Task<long?> CountMessagesAsync(AnalysisKind kind, CancellationToken cancellation) =>
            real.CountMessagesAsync(kind, cancellation);

        public override Task<bool> AreConsumedAsync(IReadOnlyList<JobQueue> queues, CancellationToken cancellation) =>
            real.AreConsumedAsync(queues, cancellation);
    }
}

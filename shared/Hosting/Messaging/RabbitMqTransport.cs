using System.Net.Security;
using System.Security.Authentication;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using MassTransit;
using RabbitMQ.Client;

namespace HivPipeline.Hosting.Messaging;

/// <summary>Quorum queues, and publishing that returns once the broker confirms that a queue holds the message.</summary>
/// <remarks>
/// Buses come from MassTransit's factory and not from a container: that starts faster, and its usage reporting, which only a
/// container registers, can never run.
/// </remarks>
internal sealed class RabbitMqTransport : Transport
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(30);

    private readonly Uri url;
    private readonly BrokerProbe probe;
    private readonly IReadOnlyList<JobQueue> allQueues;

    public RabbitMqTransport(string broker, IReadOnlyList<JobQueue> allQueues, Timing timing)
    {
        this.allQueues = allQueues;
        url = Uri.TryCreate(broker, UriKind.Absolute, out var parsed) && parsed is { Scheme: "amqp" or "amqps", Host: not "" }
            ? parsed
            : throw new SetupException(
                $"{Variable} cannot be read. Give amqp://USER:PASSWORD@HOST:PORT/VHOST, or amqps:// for TLS, "
                + "with any special characters percent-encoded.");
        var factory = new ConnectionFactory
        {
            HostName = url.IdnHost,
            Port = Port,
            VirtualHost = VirtualHost,
            UserName = Credential(0),
            Password = Credential(1),
            Ssl = new SslOption(url.IdnHost, enabled: UsesTls),
            RequestedHeartbeat = Heartbeat,
            AutomaticRecoveryEnabled = false,
        };
        probe = new BrokerProbe(factory, timing.BrokerWait);
    }

    public override string Description => $"RabbitMQ at {url.Host}:{Port}";

    public override bool IsDurable => true;

    private bool UsesTls => url.Scheme == "amqps";

    private ushort Port => (ushort)(url.Port > 0 ? url.Port : UsesTls ? 5671 : 5672);

    private string VirtualHost => url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";

    // RabbitMQ drops an event that no queue is bound to, so every process declares the queues of every role.
    public override Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation) =>
        RabbitMqBus.DeclareAsync(bus => Configure(bus, allQueues, runner, jobs: 1), cancellation);

    public override async Task<IRunningBus> StartBusAsync(
        IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs, CancellationToken cancellation) =>
        await RabbitMqBus.StartAsync(bus => Configure(bus, queues, runner, jobs), cancellation);

    public override Task CheckAsync(CancellationToken cancellation) => probe.PublishAsync(cancellation);

    public override async Task<long?> CountMessagesAsync(AnalysisKind kind, CancellationToken cancellation) =>
        (await InspectAsync(allQueues.Where(queue => queue.Kind == kind), cancellation)).Sum(queue => queue.Messages);

    public override async Task<bool> AreConsumedAsync(IReadOnlyList<JobQueue> queues, CancellationToken cancellation) =>
        Array.TrueForAll(await InspectAsync(queues, cancellation), queue => queue.Consumers > 0);

    public override void Dispose()
    {
        probe.Dispose();
        base.Dispose();
    }

    private Task<QueueState[]> InspectAsync(IEnumerable<JobQueue> queues, CancellationToken cancellation) =>
        Task.WhenAll(queues.Select(queue => probe.InspectAsync(queue.Name, cancellation)));

    private string Credential(int place) => Uri.UnescapeDataString(
        url.UserInfo.Split(':', 2, StringSplitOptions.RemoveEmptyEntries).ElementAtOrDefault(place) ?? "guest");

    private void Configure(IRabbitMqBusFactoryConfigurator bus, IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs)
    {
        bus.Host(url.IdnHost, Port, VirtualHost, host =>
        {
            host.Username(Credential(0));
            host.Password(Credential(1));
            host.PublisherConfirmation = true;
            host.Heartbeat(Heartbeat);
            if (UsesTls)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = url.IdnHost;
                    tls.Protocol = SslProtocols.None;
                    // MassTransit would otherwise accept a certificate that no trusted authority has signed.
                    tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
        foreach (var queue in queues)
        {
            bus.ReceiveEndpoint(queue.Name, endpoint =>
            {
                endpoint.SetQuorumQueue();
                // RabbitMQ 4 would drop a message after 20 deliveries. The database counts them, and fails the right job.
                endpoint.SetQueueArgument("x-delivery-limit", int.MaxValue);
                // A worker that fetched more than it runs would keep waiting jobs from the other workers.
                endpoint.PrefetchCount = jobs;
                endpoint.ConcurrentMessageLimit = jobs;
                endpoint.PublishFaults = false;
                // The database still has the job, so an error queue would only be something to purge.
                endpoint.DiscardFaultedMessages();
                foreach (var subscription in queue.Subscribe(runner))
                {
                    var receiver = typeof(Receiver<>).MakeGenericType(subscription.MessageType);
                    endpoint.Instance(Activator.CreateInstance(receiver, queue.Name, subscription)!);
                }
            });
        }
    }

    private sealed class Receiver<TMessage>(string queue, Subscription subscription) : IConsumer<TMessage> where TMessage : class
    {
        public Task Consume(ConsumeContext<TMessage> context) => subscription.Consume(
            context.Message, new Delivery(queue, context.ReceiveContext.Redelivered, context.CancellationToken));
    }
}

using System.Net.Security;
using System.Security.Authentication;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage;
using MassTransit;

namespace HivPipeline.Hosting.Messaging;

/// <summary>Quorum queues, and publishing that returns once the broker confirms that a queue holds the message.</summary>
internal sealed class RabbitMqTransport : Transport
{
    private readonly Uri url;
    private readonly IReadOnlyList<JobQueue> allQueues;

    public RabbitMqTransport(string broker, IReadOnlyList<JobQueue> allQueues)
    {
        this.allQueues = allQueues;
        url = Uri.TryCreate(broker, UriKind.Absolute, out var parsed) && parsed is { Scheme: "amqp" or "amqps", Host: not "" }
            ? parsed
            : throw new SetupException(
                $"{Variable} cannot be read. Give amqp://USER:PASSWORD@HOST:PORT/VHOST, or amqps:// for TLS, "
                + "with any special characters percent-encoded.");
    }

    public override string Description => $"RabbitMQ at {url.Host}:{Port}";

    public override bool IsDurable => true;

    private bool UsesTls => url.Scheme == "amqps";

    private ushort Port => (ushort)(url.Port > 0 ? url.Port : UsesTls ? 5671 : 5672);

    public override IBusControl CreateBus(IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs) =>
        Bus.Factory.CreateUsingRabbitMq(bus => Configure(bus, queues, runner, jobs));

    // RabbitMQ drops an event that no queue is bound to, so every process declares the queues of every role.
    public override Task DeclareQueuesAsync(JobRunner runner, CancellationToken cancellation) =>
        Bus.Factory.CreateUsingRabbitMq(bus =>
        {
            bus.DeployTopologyOnly = true;
            Configure(bus, allQueues, runner, jobs: 1);
        }).DeployAsync(cancellation);

    public override Task PublishAsync(IBus bus, object message, CancellationToken cancellation) =>
        bus.Publish(message, context => context.Mandatory = true, cancellation);

    private void Configure(IRabbitMqBusFactoryConfigurator bus, IReadOnlyList<JobQueue> queues, JobRunner runner, int jobs)
    {
        var virtualHost = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";
        bus.Host(url.IdnHost, Port, virtualHost, host =>
        {
            var user = url.UserInfo.Split(':', 2, StringSplitOptions.RemoveEmptyEntries).Select(Uri.UnescapeDataString).ToArray();
            host.Username(user.ElementAtOrDefault(0) ?? "guest");
            host.Password(user.ElementAtOrDefault(1) ?? "guest");
            host.PublisherConfirmation = true;
            host.Heartbeat(TimeSpan.FromSeconds(30));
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
                Attach(endpoint, queue, runner, jobs);
            });
        }
    }
}

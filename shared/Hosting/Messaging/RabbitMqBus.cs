using MassTransit;

namespace HivPipeline.Hosting.Messaging;

/// <summary>A MassTransit bus, with deadlines on starting and stopping that hold whatever the broker does.</summary>
internal sealed class RabbitMqBus : IRunningBus
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestDiscard = TimeSpan.FromSeconds(5);

    private readonly IBusControl bus;
    private readonly BusEndpoints endpoints = new();

    private RabbitMqBus(Action<IRabbitMqBusFactoryConfigurator> configure)
    {
        bus = Bus.Factory.CreateUsingRabbitMq(configure);
        bus.ConnectReceiveEndpointObserver(endpoints);
    }

    public BusHealthResult Health => bus.CheckHealth();

    public bool IsHealthy => Health.Status == BusHealthStatus.Healthy;

    public static async Task<RabbitMqBus> StartAsync(
        Action<IRabbitMqBusFactoryConfigurator> configure, CancellationToken cancellation)
    {
        var starting = new RabbitMqBus(configure);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(LongestStart);
        try
        {
            await starting.bus.StartAsync(deadline.Token).WaitAsync(2 * LongestStart, cancellation);
            return starting;
        }
        catch
        {
            _ = starting.DiscardAsync();
            throw;
        }
    }

    /// <summary>Makes the queues and their bindings, and consumes nothing.</summary>
    public static async Task DeclareAsync(Action<IRabbitMqBusFactoryConfigurator> configure, CancellationToken cancellation)
    {
        var declaring = await StartAsync(
            bus =>
            {
                bus.DeployTopologyOnly = true;
                configure(bus);
            },
            cancellation);
        await StopAsync(declaring.StopAsync, LongestStart);
    }

    public Task PublishAsync(object message, CancellationToken cancellation) =>
        bus.Publish(message, context => context.Mandatory = true, cancellation);

    public Task StopAsync(CancellationToken impatience) => bus.StopAsync(impatience);

    public async Task DiscardAsync()
    {
        await StopAsync(endpoints.StopAsync, LongestDiscard);
        await StopAsync(bus.StopAsync, LongestDiscard);
    }

    // MassTransit does not always return when its token is cancelled.
    private static async Task StopAsync(Func<CancellationToken, Task> stop, TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        var token = deadline.Token;
        await Task.Run(() => stop(token), CancellationToken.None).WaitAsync(2 * patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

using System.Collections.Concurrent;
using MassTransit;

namespace HivPipeline.Hosting.Messaging;

/// <summary>Stops a bus's endpoints. The bus passes over any that is waiting to reconnect, which then comes back.</summary>
internal sealed class BusEndpoints : IReceiveEndpointObserver
{
    private readonly ConcurrentDictionary<IReceiveEndpoint, bool> known = new();

    public Task StopAsync(CancellationToken cancellation) =>
        Task.WhenAll(known.Keys.Select(endpoint => endpoint.Stop(cancellation)));

    public Task Ready(ReceiveEndpointReady ready)
    {
        known[ready.ReceiveEndpoint] = true;
        return Task.CompletedTask;
    }

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => Task.CompletedTask;

    public Task Faulted(ReceiveEndpointFaulted faulted) => Task.CompletedTask;
}

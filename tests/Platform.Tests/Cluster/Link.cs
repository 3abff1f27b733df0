using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace HivPipeline.Platform.Tests.Cluster;

/// <summary>A network link to a server, which can fail.</summary>
internal sealed class Link : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TaskCompletionSource lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource closed = new();
    private readonly ConcurrentDictionary<TcpClient, bool> open = new();
    private volatile bool cut;
    private int made;

    public Link(Server server)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = CarryAsync(await listener.AcceptTcpClientAsync(), server);
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>How many connections have been made, ever.</summary>
    public int Made => Volatile.Read(ref made);

    /// <summary>Completes when something has been sent, and lost.</summary>
    public Task Lost => lost.Task.WaitAsync(Eventually.Limit);

    /// <summary>From now on, all that is sent is silently lost.</summary>
    public void Cut() => cut = true;

    /// <summary>Hangs up on the present connections, and takes new ones.</summary>
    public void Drop()
    {
        foreach (var client in open.Keys.Where(client => open.TryRemove(client, out _)))
            client.Dispose();
    }

    /// <summary>Hangs up, now and on each new connection.</summary>
    public void Close() => closed.Cancel();

    public void Dispose()
    {
        listener.Dispose();
        closed.Dispose();
    }

    private async Task CarryAsync(TcpClient client, Server server)
    {
        using var near = client;
        open[client] = true;
        Interlocked.Increment(ref made);
        using var far = new TcpClient(server.Host, server.Port);
        _ = far.GetStream().CopyToAsync(near.GetStream());
        var buffer = new byte[1 << 16];
        while (await near.GetStream().ReadAsync(buffer, closed.Token) is > 0 and var count)
        {
            if (cut)
                lost.TrySetResult();
            else
                await far.GetStream().WriteAsync(buffer.AsMemory(0, count));
        }
    }
}

using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using DotNet.Testcontainers.Containers;

namespace HivPipeline.Platform.Tests.Support;

/// <summary>
/// A throwaway server: from local binaries through deploy/local where they are installed, and otherwise in a container.
/// With neither, its tests fail. They are never skipped.
/// </summary>
public abstract class Server : IAsyncLifetime
{
    protected const string User = "hivpipe";

    private ScratchFolder folder;
    private IContainer container;

    public int Port { get; } = FreePort();

    public string Host => container?.Hostname ?? "127.0.0.1";

    protected string Password { get; } = RandomNumberGenerator.GetHexString(24);

    public string Folder => folder.Root;

    /// <summary>Null for a local server.</summary>
    protected IContainer Container => container;

    protected abstract bool IsInstalled { get; }

    /// <summary>The script in deploy/local.</summary>
    protected abstract string Script { get; }

    protected virtual string[] Options => [];

    /// <summary>What the server logs once it takes connections.</summary>
    protected abstract string ReadyLine { get; }

    protected abstract string StopSignal { get; }

    private protected Child Process { get; private set; }

    public async ValueTask InitializeAsync()
    {
        try
        {
            if (IsInstalled)
                folder = new ScratchFolder();
            else
                container = BuildContainer();
            await StartAsync();
        }
        catch (Exception fault) when (!IsInstalled)
        {
            throw new InvalidOperationException(
                $"These tests need {Script}. Run scripts/install-servers, or start Docker.", fault);
        }
    }

    public async Task StartAsync()
    {
        if (container is not null)
        {
            await container.StartAsync();
            return;
        }

        Process?.Dispose();
        Process = new Child(
            Repository.PathOf($"deploy/local/{Script}"),
            [Folder, $"{Port}", .. Options],
            new Dictionary<string, string> { ["PASSWORD"] = Password });
        await Process.PrintsAsync(ReadyLine);
    }

    /// <summary>Waits for a line in the server's log.</summary>
    public Task PrintsAsync(string pattern) => container is null
        ? Process.PrintsAsync(pattern)
        : Eventually.Holds(
            $"it printed '{pattern}'", async () => Regex.IsMatch((await container.GetLogsAsync()).Stdout, pattern));

    /// <summary>A local server gets no chance to tidy up. Testcontainers can only stop one in good order.</summary>
    public Task CrashAsync()
    {
        if (container is not null)
            return container.StopAsync();
        Crash();
        return Process.ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (container is not null)
            await container.DisposeAsync();
        if (Process is not null)
            await Process.StopAsync(StopSignal);
        Process?.Dispose();
        folder?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract void Crash();

    /// <summary>It must be bound to <see cref="Port"/>, so that its address outlives a restart.</summary>
    protected abstract IContainer BuildContainer();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

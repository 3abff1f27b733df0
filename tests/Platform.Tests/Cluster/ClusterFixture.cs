namespace HivPipeline.Platform.Tests.Cluster;

/// <summary>PostgreSQL, RabbitMQ, a study, and the tables that <c>hivpipe run</c> makes of it on SQLite.</summary>
public sealed class ClusterFixture : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();

    public PostgresServer Postgres { get; } = new();

    public RabbitMqServer Broker { get; } = new();

    public string Study { get; private set; }

    public SortedDictionary<string, string> Expected { get; private set; }

    public async ValueTask InitializeAsync() =>
        await Task.WhenAll(Postgres.InitializeAsync().AsTask(), Broker.InitializeAsync().AsTask(), ExpectAsync());

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Postgres.DisposeAsync().AsTask(), Broker.DisposeAsync().AsTask());
        folder.Dispose();
    }

    /// <summary>The tables that <c>hivpipe run</c> makes of a study.</summary>
    public static async Task<SortedDictionary<string, string>> RunAloneAsync(string study)
    {
        using var scratch = new ScratchFolder();
        var environment = new Dictionary<string, string> { ["HIVPIPE_DATABASE"] = scratch.PathOf("alone.db") };
        var (status, _, log) = await Child.RunAsync(environment, "run", study, "--out", scratch.PathOf("out"));
        Assert.True(status == 0, log);
        return Round.TablesIn(scratch.PathOf("out"));
    }

    private async Task ExpectAsync()
    {
        Study = Round.WriteWhole(folder);
        Expected = await RunAloneAsync(Study);
        Assert.Equal(6, Expected.Keys.Select(Path.GetDirectoryName).Distinct().Count(analysis => analysis != ""));
    }
}

/// <summary>These tests share the servers and restart them, so they take turns.</summary>
[CollectionDefinition]
public sealed class Clustered : ICollectionFixture<ClusterFixture>;

using System.Net;
using System.Text.Json;
using Dapper;
using HivPipeline.Cli.Server;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;
using RabbitMQ.Client;

namespace HivPipeline.Platform.Tests.Cluster;

/// <summary>A test with real hivpipe processes. It begins with an empty database, and no queues on the broker.</summary>
[Collection<Clustered>]
public abstract class ClusterTest(ClusterFixture fixture) : IAsyncLifetime
{
    private readonly List<(string Role, Child Process)> started = [];

    protected ClusterFixture Fixture { get; } = fixture;

    /// <summary>The environment of the processes that are started from now on.</summary>
    protected Dictionary<string, string> Settings { get; } = [];

    protected string Logs => string.Concat(started.Select(each => $"--- {each.Role}\n{each.Process.Log}"));

    private protected ScratchFolder Folder { get; } = new();

    private protected Database Database { get; private set; }

    private protected ApiClient Client { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Settings["HIVPIPE_BROKER"] = Fixture.Broker.Url;
        Settings["HIVPIPE_DATABASE"] = Fixture.Postgres.NewDatabase();
        Database = Database.At($"{Settings["HIVPIPE_DATABASE"]}?application_name=test");
        await DeleteQueuesAsync();
    }

    protected async Task DeleteQueuesAsync()
    {
        await using var connection = await Fixture.Broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync();
        foreach (var queue in Roles.AllQueues)
        {
            await channel.QueueDeleteAsync(queue.Name);
            await channel.ExchangeDeleteAsync(queue.Name);
        }
    }

    public ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
            TestContext.Current.TestOutputHelper?.WriteLine(Logs);
        started.ForEach(each => each.Process.Dispose());
        Client?.Dispose();
        Database.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>Stops servers in good order, whereupon they send the telemetry that they have buffered.</summary>
    private protected static async Task DrainAsync(params Child[] servers) =>
        Assert.All(await Task.WhenAll(servers.Select(server => server.StopAsync("TERM"))), status => Assert.Equal(0, status));

    private protected static async Task<HttpStatusCode> HealthAsync(Child server, string path = "/health")
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var response = await http.GetAsync(await server.UrlAsync() + path);
        return response.StatusCode;
    }

    /// <param name="part"><c>database</c> or <c>bus</c>.</param>
    private protected static Task ReportsAsync(Child server, string part, bool well) =>
        Eventually.Holds($"/health had {part}: {well}", async () =>
        {
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            using var response = await http.GetAsync($"{await server.UrlAsync()}/health");
            return JsonElement.Parse(await response.Content.ReadAsStringAsync()).GetProperty(part).GetBoolean() == well;
        });

    /// <summary>On a busy machine such a lease may run out by chance, which must do no harm either.</summary>
    protected void ShortenLeases() => Settings[Timing.Variable] = "5";

    private protected async Task<string> RunUntilAsync(Gate gate)
    {
        var runId = Client.Start(Fixture.Study);
        await gate.ReachedAsync();
        return runId;
    }

    /// <summary>How many messages wait in the pipeline's queues.</summary>
    protected async Task<long> QueuedAsync()
    {
        await using var connection = await Fixture.Broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync();
        var messages = 0L;
        foreach (var queue in Roles.AllQueues)
            messages += await channel.MessageCountAsync(queue.Name);
        return messages;
    }

    protected void Execute(string sql) => Database.Read(connection => connection.Execute(sql));

    private protected Child Start(string role, params string[] options)
    {
        var process = Child.Hivpipe(Settings, ["serve", "--role", role, "--urls", "http://127.0.0.1:0", .. options]);
        started.Add((role, process));
        return process;
    }

    private protected Child[] StartWorkers() => [Start("rr"), Start("rds"), Start("sae")];

    /// <summary>Starts the role that serves the API, and points <see cref="Client"/> at it.</summary>
    private protected async Task<Child> StartIngestAsync(string role = "ingest", params string[] options)
    {
        var ingest = Start(role, options);
        Settings["HIVPIPE_SERVER"] = await ingest.UrlAsync();
        await ingest.PrintsAsync("Ready, with");
        Client?.Dispose();
        Client = new ApiClient(Settings["HIVPIPE_SERVER"], token: null);
        return ingest;
    }

    protected T Ask<T>(string sql) => Database.Read(connection => connection.ExecuteScalar<T>(sql));

    /// <summary>The run must succeed, and give byte for byte the tables that <c>hivpipe run</c> gave.</summary>
    /// <param name="expected">For another study than the fixture's.</param>
    protected async Task AssertSameTablesAsync(string runId, SortedDictionary<string, string> expected = null)
    {
        var end = await Client.EndAsync(runId);
        Assert.True(end.State == RunState.Succeeded, string.Join('\n', end.Analyses.Select(analysis => analysis.Error)));
        OutputFiles.WriteTo(Folder.PathOf("out"), Client.Results(runId).Run, previousRound: null);
        Assert.Equal(expected ?? Fixture.Expected, Round.TablesIn(Folder.PathOf("out")));
    }
}

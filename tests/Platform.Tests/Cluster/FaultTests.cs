using System.Net;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Platform.Tests.Cluster;

public sealed class FaultTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    private const string ShardsDone = "select shards_done from analyses where id = 'grid'";

    [Fact]
    public async Task A_worker_killed_mid_sweep_loses_nothing()
    {
        ShortenLeases();
        var (_, _, doomed) = (Start("rr"), Start("sae"), Start("rds", "--jobs", "1"));
        await StartIngestAsync();
        using var gate = Gate.MidSweep(Database);
        var runId = await RunUntilAsync(gate);
        Start("rds");

        await doomed.StopAsync("KILL");
        gate.Open();

        await AssertSameTablesAsync(runId);
        Assert.Contains("was cut short 1 times", Logs);
    }

    [Fact]
    public async Task Ingest_killed_between_commit_and_publish_loses_nothing()
    {
        using var link = new Link(Fixture.Broker);
        Settings["HIVPIPE_BROKER"] = Fixture.Broker.UrlThrough("127.0.0.1", link.Port);
        var ingest = await StartIngestAsync();
        link.Cut();
        var runId = Client.Start(Fixture.Study);
        await link.Lost;

        await ingest.StopAsync("KILL");

        Assert.Equal(Ask<long>("select count(*) from jobs"), Ask<long>("select count(*) from outbox"));
        Assert.Equal(0, await QueuedAsync());
        Settings["HIVPIPE_BROKER"] = Fixture.Broker.Url;
        StartWorkers();
        await Eventually.Holds("the run ended without Ingest", () => Ask<string>("select state from runs") != "running");
        await StartIngestAsync();
        await AssertSameTablesAsync(runId);
    }

    [Fact]
    public async Task A_broker_that_crashes_mid_sweep_loses_nothing_and_studies_are_taken_meanwhile()
    {
        ShortenLeases();
        StartWorkers();
        await StartIngestAsync();
        using var gate = Gate.MidSweep(Database);
        var before = await RunUntilAsync(gate);

        await Fixture.Broker.CrashAsync();
        gate.Open();
        var meanwhile = Client.Start(Fixture.Study);
        await Fixture.Broker.StartAsync();

        await AssertSameTablesAsync(before);
        await AssertSameTablesAsync(meanwhile);
    }

    [Fact]
    public async Task SIGTERM_ends_workers_in_good_order_while_they_cannot_reach_the_broker()
    {
        using var link = new Link(Fixture.Broker);
        Settings["HIVPIPE_BROKER"] = Fixture.Broker.UrlThrough("127.0.0.1", link.Port);
        var cutOff = Start("rr");
        await cutOff.PrintsAsync("Ready, with");
        link.Close();
        var neverConnected = Start("rr");
        await Task.WhenAll(cutOff.PrintsAsync("Connection Failed"), neverConnected.PrintsAsync("Connection Failed"));

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await HealthAsync(cutOff));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await HealthAsync(neverConnected));
        await DrainAsync(cutOff, neverConnected);
    }

    [Fact]
    public async Task A_database_that_crashes_mid_sweep_loses_nothing()
    {
        var workers = StartWorkers();
        await StartIngestAsync();
        using var gate = Gate.MidSweep(Database);
        var runId = await RunUntilAsync(gate);

        await Fixture.Postgres.CrashAsync();
        var (progress, health) = (Client.TryProgress(runId), await HealthAsync(workers[0]));
        await Fixture.Postgres.StartAsync();

        Assert.Null(progress);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, health);
        await AssertSameTablesAsync(runId);
        foreach (var worker in workers)
            await Eventually.Holds("each worker was healthy again", async () => await HealthAsync(worker) == HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_study_submitted_before_any_worker_has_ever_run_waits_for_them_with_its_rows_encrypted()
    {
        Settings["HIVPIPE_KEY"] = new string('7', 64);
        await StartIngestAsync();
        var runId = Client.Start(Fixture.Study);
        await Eventually.Holds("the outbox was empty", () => Ask<long>("select count(*) from outbox") == 0);
        Assert.Equal(Ask<long>("select count(*) from jobs"), await QueuedAsync());
        Assert.Equal(3, Ask<long>("select count(*) from inputs where position('\"kind\":'::bytea in content) = 0"));

        StartWorkers();

        await AssertSameTablesAsync(runId);
        Assert.Equal(0, Ask<long>("select count(*) from inputs where key_id is not null"));
    }

    [Fact]
    public async Task Every_message_delivered_twice_has_its_effect_once()
    {
        StartWorkers();
        Start("rds");
        await StartIngestAsync();
        await using var tap = await Wiretap.OnAsync(Fixture.Broker);
        Database.Write(connection => connection.Execute(
            """
            create function repeat() returns trigger language plpgsql as 'begin
              insert into outbox (channel, message, run_id, analysis_id, shard)
              values (new.channel, new.message, new.run_id, new.analysis_id, new.shard);
              return new;
            end';
            create trigger repeat after insert on outbox for each row when (pg_trigger_depth() = 0) execute function repeat()
            """));

        await AssertSameTablesAsync(Client.Start(Fixture.Study));

        var copies = (await tap.TakeAsync()).CountBy(message => message.Content).ToList();
        Assert.InRange(copies.Count, 16, int.MaxValue);
        Assert.All(copies, message => Assert.InRange(message.Value, 2, int.MaxValue));
    }

    [Fact]
    public async Task A_job_that_keeps_killing_its_worker_fails_its_own_run_while_others_finish()
    {
        ShortenLeases();
        var (_, _, worker) = (Start("rds"), Start("sae"), Start("rr", "--jobs", "2"));
        await StartIngestAsync();
        using var gate = new Gate(Database, "insert on rr_estimates_rows", "new.analysis_id = 'poison'");
        var poisoned = Client.Start(
            Round.Write(Folder, "poisoned", "1", [Round.Answers.Replace("answers:", "poison:"), Round.Households]));
        List<string> others = [];

        for (var death = 0; death < JobStore.MostInterruptions; death++)
        {
            await gate.ReachedAsync();
            others.Add(Client.Start(Fixture.Study));
            await worker.StopAsync("KILL");
            await gate.ClearAsync();
            worker = Start("rr", "--jobs", "2");
        }

        var end = await Client.EndAsync(poisoned);
        Assert.Equal(RunState.Failed, end.State);
        Assert.StartsWith("Its worker stopped 5 times while computing it.", end.Analyses[0].Error);
        Assert.Equal(AnalysisState.Succeeded, end.Analyses[1].State);
        foreach (var other in others)
            Assert.Equal(RunState.Succeeded, (await Client.EndAsync(other)).State);
        await AssertSameTablesAsync(others[0]);

        gate.Open();
        Client.Retry(poisoned);
        Assert.Equal(RunState.Succeeded, (await Client.EndAsync(poisoned)).State);
    }

    [Fact]
    public async Task On_SIGTERM_a_worker_finishes_the_job_in_hand_and_leaves_the_rest()
    {
        Settings["HIVPIPE_LOG_LEVEL"] = "trace";
        var worker = Start("rds", "--jobs", "1");
        await StartIngestAsync();
        using var gate = Gate.MidSweep(Database);
        await RunUntilAsync(gate);

        Child.Signal("TERM", worker.Id);
        await worker.PrintsAsync(@"Consumer Stopping: \S+/hivpipe-sweep-shards");
        await worker.PrintsAsync(@"Endpoint Completed: \S+/hivpipe-sweep-merges");
        gate.Open();

        Assert.Equal(0, await worker.ExitAsync());
        // The broker may have sent one more before it heard that the worker was stopping.
        Assert.InRange(Ask<int>(ShardsDone), 4, 5);
        Assert.Equal(0, Ask<long>("select count(*) from jobs where state = 'running'"));
    }

    [Fact]
    public async Task A_server_without_a_broker_resumes_its_runs_after_it_is_killed()
    {
        Settings.Remove("HIVPIPE_BROKER");
        var server = await StartIngestAsync("all");
        using var gate = Gate.MidSweep(Database);
        var runId = await RunUntilAsync(gate);

        await server.StopAsync("KILL");
        gate.Open();

        Assert.Equal(3, Ask<int>(ShardsDone));
        await StartIngestAsync("all");
        await AssertSameTablesAsync(runId);
    }

    [Fact]
    public async Task A_server_without_a_broker_outlives_a_second_start_and_on_SIGTERM_leaves_its_queue_for_later()
    {
        Settings.Remove("HIVPIPE_BROKER");
        Settings["HIVPIPE_LOG_LEVEL"] = "trace";
        var server = await StartIngestAsync("all", "--jobs", "1");
        using var gate = Gate.MidSweep(Database);
        var runId = await RunUntilAsync(gate);
        var second = await Child.RunAsync(Settings, "serve", "--urls", Settings["HIVPIPE_SERVER"]);

        Child.Signal("TERM", server.Id);
        await server.PrintsAsync("Stopping, once");
        gate.Open();

        Assert.Equal((2, 0), (second.Status, await server.ExitAsync()));
        Assert.Contains("Choose another address", second.Log);
        Assert.Equal(4, Ask<int>(ShardsDone));
        Assert.Equal(0, Ask<int>("select max(interruptions) from jobs"));
        await StartIngestAsync("all");
        await AssertSameTablesAsync(runId);
    }
}

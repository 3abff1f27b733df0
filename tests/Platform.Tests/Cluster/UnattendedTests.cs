using System.Net;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Runs;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Platform.Tests.Cluster;

/// <summary>Faults that no redelivery mends. Nobody cancels, retries or restarts anything.</summary>
public sealed class UnattendedTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    [Fact]
    public async Task A_database_that_is_read_only_for_a_while_fails_no_run_and_no_submission()
    {
        var server = await StartIngestAsync("all");
        using var gate = Gate.MidSweep(Database);
        var before = await RunUntilAsync(gate);

        // As in a failover, the sessions that are made meanwhile stay read-only.
        void ReadOnly(string setting) => Execute(
            $"begin read write; alter database {Ask<string>("select current_database()")} "
            + $"set default_transaction_read_only = {setting}; commit");
        ReadOnly("on");
        gate.EndOtherSessions();
        gate.Open();
        await server.PrintsAsync("Waiting for the database: 25006");
        await ReportsAsync(server, "database", well: false);
        var meanwhile = OwnThread.Run(() => Client.Start(Fixture.Study));
        await Task.WhenAny(meanwhile, Task.Delay(2000, TestContext.Current.CancellationToken));
        ReadOnly("off");

        await AssertSameTablesAsync(before);
        await AssertSameTablesAsync(await meanwhile);
        await ReportsAsync(server, "database", well: true);
    }

    [Fact]
    public async Task A_worker_frozen_inside_a_transaction_holds_up_neither_the_others_nor_a_cancellation()
    {
        ShortenLeases();
        var (_, _, frozen) = (Start("rr"), Start("sae"), Start("rds", "--jobs", "2"));
        await StartIngestAsync();
        using var gate = Gate.MidSweep(Database);
        var (kept, cancelled) = (await RunUntilAsync(gate), Client.Start(Round.Write(Folder, "other", "1", [Round.Grid])));
        await ReportsAsync(frozen, "database", well: false);

        Child.Signal("STOP", frozen.Id);
        var cancelling = OwnThread.Run(() => Client.Cancel(cancelled));
        gate.Open();
        await cancelling;
        Start("rds");

        await AssertSameTablesAsync(kept);
        Child.Signal("CONT", frozen.Id);
        await Eventually.Holds("it was well again", async () => await HealthAsync(frozen) == HttpStatusCode.OK);
        await AssertSameTablesAsync(kept);
        Assert.Equal(RunState.Cancelled, Client.Progress(cancelled).State);
    }

    [Fact]
    public async Task Lost_messages_and_lost_queues_are_made_good_without_flooding_a_queue()
    {
        ShortenLeases();
        await StartIngestAsync();
        var runId = Client.Start(Fixture.Study);
        var jobs = Ask<long>("select count(*) from jobs");
        await Eventually.Holds("the outbox was empty", () => Ask<long>("select count(*) from outbox") == 0);

        await DeleteQueuesAsync();
        await Eventually.Holds(
            "the queues were back", () => Logs.Contains("Announced") && Ask<long>("select count(*) from outbox") == 0);
        await using (var connection = await Fixture.Broker.ConnectAsync())
        await using (var channel = await connection.CreateChannelAsync(cancellationToken: TestContext.Current.CancellationToken))
        {
            await Eventually.Holds("all were announced", async () => await QueuedAsync() >= jobs - 2);
            await channel.BasicGetAsync("hivpipe-sweep-shards", autoAck: true, TestContext.Current.CancellationToken);
        }

        // Every job is overdue at each of many sweeps. A publish that timed out may have been repeated, but no more.
        for (var sweep = 0; sweep < 5; sweep++)
        {
            Execute("update jobs set due = 0");
            await Task.Delay(600, TestContext.Current.CancellationToken);
        }

        Assert.InRange(await QueuedAsync(), jobs - 3, 2 * jobs);
        StartWorkers();
        await AssertSameTablesAsync(runId);

        // Now from under running consumers.
        await DeleteQueuesAsync();
        await AssertSameTablesAsync(Client.Start(Fixture.Study));
    }

    [Fact]
    public async Task A_fit_outlasts_dropped_connections_and_the_consumer_timeout()
    {
        using var link = new Link(Fixture.Broker);
        await Fixture.Broker.ControlAsync(
            "eval",
            "application:set_env(rabbit, consumer_timeout, 1000), application:set_env(rabbit, channel_tick_interval, 200).");
        try
        {
            await StartIngestAsync();
            Start("rr");
            Start("rds");
            ShortenLeases();
            Settings["HIVPIPE_BROKER"] = Fixture.Broker.UrlThrough("127.0.0.1", link.Port);
            var worker = Start("sae");
            using var gate = new Gate(Database, "insert on sae_estimates_rows", "new.analysis_id = 'pooled'");
            var runId = await RunUntilAsync(gate);
            string Claim() => Ask<string>("select claim from jobs where analysis_id = 'pooled'");
            var claim = Claim();

            await Fixture.Broker.PrintsAsync("delivery acknowledgement");
            for (var drop = 0; drop < JobStore.MostInterruptions; drop++)
            {
                await ReportsAsync(worker, "bus", well: true);
                var made = link.Made;
                link.Drop();
                await Eventually.Holds("the probe and the consumers were back", () => link.Made >= made + 2);
            }

            Assert.Equal((claim, 0), (Claim(), Ask<int>("select interruptions from jobs where analysis_id = 'pooled'")));
            gate.Open();
            await AssertSameTablesAsync(runId);
        }
        finally
        {
            await Fixture.Broker.ControlAsync("eval", "application:set_env(rabbit, consumer_timeout, 1800000).");
        }
    }

    [Fact]
    public async Task A_memory_alarm_shows_in_health_and_leaks_no_connections()
    {
        ShortenLeases();
        using var link = new Link(Fixture.Broker);
        Settings["HIVPIPE_BROKER"] = Fixture.Broker.UrlThrough("127.0.0.1", link.Port);
        var server = await StartIngestAsync("all");
        await Fixture.Broker.ControlAsync("set_vm_memory_high_watermark", "0");
        string runId;
        try
        {
            await ReportsAsync(server, "bus", well: false);
            runId = Client.Start(Fixture.Study);
            int Attempts() => Regex.Count(server.Log, "\"Message\":\"Messages stay in the outbox for now: The broker takes no");
            await Eventually.Holds("the relay knew of the alarm", () => Attempts() > 0);
            var (made, attempts) = (link.Made, Attempts());

            await Eventually.Holds("the relay had tried again", () => Attempts() >= attempts + 6);

            Assert.Equal(made, link.Made);
            Assert.Equal(HttpStatusCode.OK, await HealthAsync(server, "/health/live"));
        }
        finally
        {
            await Fixture.Broker.ControlAsync("set_vm_memory_high_watermark", "0.4");
        }

        await AssertSameTablesAsync(runId);
        await ReportsAsync(server, "bus", well: true);
    }

    [Fact]
    public async Task A_killed_local_run_is_finished_by_a_server_and_without_one_no_longer_blocks_forget()
    {
        Database.Migrate();
        using var gate = Gate.MidSweep(Database);
        async Task<string> KillOneAsync()
        {
            using var local = Child.Hivpipe(Settings, "run", Fixture.Study);
            await gate.ReachedAsync();
            await local.StopAsync("KILL");
            await gate.ClearAsync();
            return Ask<string>("select id from runs order by started desc");
        }

        var first = await KillOneAsync();
        var forgetting = await Child.RunAsync(Settings, "forget", "whole", "2024");
        var second = await KillOneAsync();
        gate.Open();
        await StartIngestAsync("all");

        Assert.True(forgetting.Status == 0, forgetting.Log);
        Assert.Equal(RunState.Cancelled, Client.Progress(first).State);
        await AssertSameTablesAsync(second);
    }
}

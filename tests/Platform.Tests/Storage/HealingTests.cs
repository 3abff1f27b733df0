using Dapper;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;

namespace HivPipeline.Platform.Tests.Storage;

/// <summary>Leases last an hour here, and the test makes time pass by moving what is due.</summary>
public sealed class HealingTests(PostgresServer postgres) : StorageTest(postgres)
{
    private static readonly Timing Slow = Timing.Parse("3600");

    [Theory, MemberData(nameof(Engines))]
    public void A_silent_worker_loses_its_job_only_after_it_has_had_the_chance_to_renew(Engine engine)
    {
        Use(engine, Slow);
        var runId = Start(TestStudies.Survey("survey"));
        var job = Claim(runId, "survey");
        EmptyOutbox();

        // However long the database was away, the first sweep after it takes nothing.
        for (var outage = 0; outage < 2; outage++)
        {
            Pass(hours: 24);
            Assert.Empty(Sweep(messages: 0));
            Assert.Empty(Sweep(messages: 0));
            Assert.True(new Leases(Database).Renew(job));
        }

        Pass(hours: 1);
        Assert.Empty(Sweep(messages: 0));
        Pass(hours: 1);
        Assert.Equal([new SurveyDataIngested(runId, "survey")], Sweep(messages: 0));
        Assert.Equal(1, Jobs.Interruptions(job.Key));
        Assert.False(new Leases(Database).Renew(job));
        Assert.False(Jobs.Complete(job, Prevalence(0.1)));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Redeliveries_cost_a_living_worker_nothing(Engine engine)
    {
        Use(engine, Slow);
        var job = Claim(Start(TestStudies.Survey("survey")), "survey");
        EmptyOutbox();

        for (var drop = 0; drop <= JobStore.MostInterruptions; drop++)
        {
            new Leases(Database).Doubt(job.Key);
            Assert.Empty(Sweep(messages: 0));
            Assert.True(new Leases(Database).Renew(job));
        }

        Assert.Equal([0], Query<int>("select interruptions from jobs"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Only_as_many_jobs_are_announced_again_as_the_queue_lacks_messages(Engine engine)
    {
        Use(engine, Slow);
        var runId = Start(TestStudies.Sweep("grid", 300));
        Pass(hours: 1);
        Assert.Equal(300, Sweep(messages: 0).Count);
        Pass(hours: 1);

        Assert.Empty(Sweep(messages: 300));
        Assert.Empty(Sweep(messages: null));
        Assert.Equal(
            [new SweepShardRequested(runId, "grid", 0), new SweepShardRequested(runId, "grid", 1)], Sweep(messages: 298));

        Race(4, _ => new Backlog(Database).AnnounceMissing(AnalysisKind.Sweep, messages: 0));
        Assert.Equal(Enumerable.Range(2, 298), EmptyOutbox().Select(message => ((SweepShardRequested)message).Shard).Order());
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_fit_is_overdue_only_once_its_own_upstream_has_ended(Engine engine)
    {
        Use(engine, Slow);
        var runId = Start(TestStudies.Survey("a_b"), TestStudies.Survey("a"), TestStudies.Fit("fit", "a_b"));
        var (upstream, _) = (Claim(runId, "a_b"), Claim(runId, "a"));
        EmptyOutbox();
        Pass(hours: 1);
        Assert.Empty(Sweep(messages: 0));

        Jobs.Complete(upstream, Prevalence(0.1));
        EmptyOutbox();

        Assert.Equal(1, new Backlog(Database).Counts()[AnalysisKind.Sae]);
        Assert.Equal([new AreaDataIngested(runId, "fit")], Sweep(messages: 0));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_local_run_is_left_alone_while_its_process_lives_and_is_settled_afterwards(Engine engine)
    {
        Use(engine, Slow);
        var study = TestStudies.Of(TestStudies.Survey("survey"));
        var (one, two) = (Database.Attend("one"), Database.Attend("two"));
        var intake = new RunIntake(Database);
        var (first, second) = (intake.Start(study, channel: "one"), intake.Start(study, channel: "two"));
        var suspended = Claim(first, "survey");
        for (var day = 0; day < 2; day++)
        {
            Pass(hours: 24);
            Assert.Empty(Sweep(messages: 0));
        }

        Assert.True(new Leases(Database).Renew(suspended));
        Assert.Empty(new OrphanedRuns(Database).Cancel());

        Leave(one, "one");
        Assert.Equal([new SurveyDataIngested(first, "survey")], Sweep(messages: 0));
        Leave(two, "two");
        Assert.Equal([second], new OrphanedRuns(Database).Cancel());

        Assert.Equal((RunState.Running, RunState.Cancelled), (Runs.Summary(first).State, Runs.Summary(second).State));
        Assert.Empty(Query<string>("select channel from outbox"));
    }

    [Fact]
    public async Task A_session_that_freezes_in_the_middle_of_a_copy_is_ended_once_it_holds_up_another()
    {
        Use(Engine.Postgres);
        var runId = Start(TestStudies.Survey("survey"));
        using var impatient = Database.At(Location, Timing.Parse("2"));
        var frozen = (NpgsqlConnection)Database.Open();
        frozen.Execute("begin; select from runs for update");
        frozen.BeginBinaryImport("copy inputs (hash, content) from stdin (format binary)");

        var cancelling = OwnThread.Run(() => Store.Cancel(runId));
        await Eventually.Holds("the lock was free", () =>
        {
            impatient.EndFrozenTransfers();
            return cancelling.IsCompleted;
        });

        await cancelling;
        Assert.Equal(RunState.Cancelled, Runs.Summary(runId).State);
    }

    [Theory]
    [InlineData("set transaction read only; delete from outbox")]
    [InlineData("set local statement_timeout = 1; select pg_sleep(60)")]
    [InlineData("select pg_terminate_backend(pg_backend_pid())")]
    public void What_a_failover_or_an_operator_does_to_a_statement_is_tried_again(string sql)
    {
        Use(Engine.Postgres);

        var fault = Assert.ThrowsAny<Exception>(() => Database.Write(connection => connection.Execute(sql)));

        Assert.True(Database.IsTransient(fault));
    }

    private void Leave(IDisposable attendance, string channel)
    {
        attendance.Dispose();
        Eventually.Holds("the lock was released", () => !Database.IsAttended(channel)).GetAwaiter().GetResult();
    }

    private void Pass(int hours) =>
        Database.Write(connection => connection.Execute($"update jobs set due = due - {3600 * hours}"));

    private List<object> Sweep(long? messages)
    {
        new Sweeper(Database, _ => messages, NullLogger.Instance).Sweep();
        return EmptyOutbox();
    }
}

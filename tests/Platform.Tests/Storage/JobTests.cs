using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class JobTests(PostgresServer postgres) : StorageTest(postgres)
{
    [Theory, MemberData(nameof(Engines))]
    public void A_run_and_its_messages_are_stored_together_or_not_at_all(Engine engine)
    {
        Use(engine);
        var run = new NewRun(
            TestStudies.Of(TestStudies.Survey("survey"), TestStudies.Sweep("grid", 1)), Outbox.Served, reuse: false);

        Assert.Throws<IOException>(() => Database.Write(connection =>
        {
            run.Save(Database, connection);
            throw new IOException();
        }));
        Assert.Empty(Query<string>("select id from runs union all select hash from inputs union all select message from outbox"));

        Store.Add(run);
        Assert.Equal(
            [new SurveyDataIngested(run.Id, "survey"), new SweepShardRequested(run.Id, "grid", 0)], EmptyOutbox());
    }

    [Theory, MemberData(nameof(Engines))]
    public void Messages_stay_in_the_outbox_until_they_are_published(Engine engine)
    {
        Use(engine);
        Start(TestStudies.Sweep("grid", 300));

        Assert.Throws<IOException>(() => new Outbox(Database, Outbox.Served).Drain(_ => throw new IOException()));

        Assert.Equal(Enumerable.Range(0, 300), EmptyOutbox().Select(message => ((SweepShardRequested)message).Shard));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Of_workers_that_claim_a_job_together_one_gets_it(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Survey("survey"));

        Assert.Single(Race(8, _ => Claim(runId, "survey")), job => job is not null);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_worker_whose_job_was_taken_over_can_store_nothing(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Survey("survey"));
        var stale = Claim(runId, "survey");
        new Leases(Database).Release(stale.Key, stale.Claim);
        var fresh = Claim(runId, "survey");

        Assert.False(Jobs.Complete(stale, Prevalence(0.1)));
        Assert.False(Jobs.Fail(stale, "Too late."));
        Assert.True(Jobs.Complete(fresh, Prevalence(0.2)));
        Assert.False(Jobs.Complete(fresh, Prevalence(0.3)));
        Assert.Equal([0.2], Query<double>("select estimate from survey_estimates"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_job_that_is_handed_back_is_announced_again_and_is_not_blamed(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Sweep("grid", 3));
        var abandoned = Claim(runId, "grid", 1);
        EmptyOutbox();

        new Leases(Database).Release(abandoned.Key, abandoned.Claim);

        Assert.Equal([new SweepShardRequested(runId, "grid", 1)], EmptyOutbox());
        Assert.Equal(0, Jobs.Interruptions(abandoned.Key));
        var taken = Claim(runId, "grid", 1);
        new Leases(Database).Release(abandoned.Key, abandoned.Claim);
        Assert.Empty(EmptyOutbox());
        Assert.True(new Leases(Database).Renew(taken));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_claim_whose_commit_went_unheard_can_be_made_again(Engine engine)
    {
        Use(engine);
        var job = Claim(Start(TestStudies.Survey("survey")), "survey");

        Assert.Equal(job, Jobs.Claim(job.Key, job.Claim, 1, (_, _) => { }));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Shards_that_end_together_ask_for_one_merge_which_reads_them_in_order(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Sweep("grid", 35));
        var shards = Enumerable.Range(0, 35).Reverse().Select(shard => Claim(runId, "grid", shard)).ToArray();
        EmptyOutbox();

        Race(7, thread => shards[(5 * thread)..(5 * thread + 5)].Count(job => Jobs.Complete(job, [(byte)job.Key.Shard])));

        Assert.Equal([new SweepShardsCompleted(runId, "grid")], EmptyOutbox());
        Assert.Equal(
            Enumerable.Range(0, 35), new JobInputs(Database).Summaries(Claim(runId, "grid")).Select(summary => (int)summary[0]));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Shards_from_two_versions_of_a_method_are_never_merged(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Sweep("grid", 2));
        Jobs.Complete(Claim(runId, "grid", 0, methodVersion: 1), [0]);
        EmptyOutbox();

        // A later version starts afresh, and an earlier one can only give up.
        Assert.Null(Claim(runId, "grid", 1, methodVersion: 2));
        Assert.Equal([new SweepShardRequested(runId, "grid", 0), new SweepShardRequested(runId, "grid", 1)], EmptyOutbox());
        Assert.True(Jobs.Complete(Claim(runId, "grid", 0, methodVersion: 2), [0]));
        Assert.Null(Claim(runId, "grid", 1, methodVersion: 1));
        Assert.Contains("different versions", Runs.Progress(runId).Analyses[0].Error);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_fit_waits_for_all_its_upstream_and_a_failure_passes_down_a_chain(Engine engine)
    {
        Use(engine);
        var runId = Start(
            TestStudies.Survey("a"), TestStudies.Survey("b"), TestStudies.Fit("fit", "a", "b"), TestStudies.Fit("last", "fit"));
        Jobs.Complete(Claim(runId, "a"), Prevalence(0.1));

        Assert.Null(Claim(runId, "fit"));
        Assert.Equal(["b"], Runs.Progress(runId).Analyses[2].WaitingFor);

        Jobs.Fail(Claim(runId, "b"), "Nobody answered.");
        Assert.Empty(Finish(runId));
        Assert.Equal(
            "It needs 'fit', which failed: It needs 'b', which failed: Nobody answered.", Runs.Progress(runId).Analyses[3].Error);
        Assert.Equal(RunState.Failed, Runs.Summary(runId).State);
    }

    [Theory, MemberData(nameof(Engines))]
    public void Resuming_announces_just_the_jobs_that_are_not_done(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Survey("survey"), TestStudies.Sweep("grid", 3));
        Jobs.Complete(Claim(runId, "survey"), Prevalence(0.1));
        Jobs.Complete(Claim(runId, "grid", 0), [0]);
        Claim(runId, "grid", 1);

        new Leases(Database).Resume();

        Assert.Equal([new SweepShardRequested(runId, "grid", 1), new SweepShardRequested(runId, "grid", 2)], EmptyOutbox());
        Assert.NotNull(Claim(runId, "grid", 1));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_result_with_a_NaN_is_not_stored(Engine engine)
    {
        Use(engine);
        var job = Claim(Start(TestStudies.Survey("survey")), "survey");
        var result = Prevalence(double.NaN);

        Assert.Contains("estimate", Assert.Throws<NotFiniteNumberException>(() => Jobs.Complete(job, result)).Message);
        Assert.Empty(Query<string>("select id from survey_estimates_rows"));
    }
}

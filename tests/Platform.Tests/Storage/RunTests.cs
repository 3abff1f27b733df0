using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class RunTests(PostgresServer postgres) : StorageTest(postgres)
{
    [Theory, MemberData(nameof(Engines))]
    public void Only_what_changed_and_what_depends_on_it_is_computed_again(Engine engine)
    {
        Use(engine);
        var study = TestStudies.Of(
            TestStudies.Survey("a"), TestStudies.Survey("b"), TestStudies.Fit("from-a", "a"), TestStudies.Fit("from-b", "b"));
        var changed = study with
        {
            Analyses = [study.Analyses[0], TestStudies.Survey("b", positives: 5), .. study.Analyses.Skip(2)],
        };
        string[] all = ["a", "b", "from-a", "from-b"];
        var first = Start(study, reuse: true);

        Assert.Equal(all, Finish(first, 0.1));
        Assert.Empty(Finish(Start(study, reuse: true)));
        var third = Start(changed, reuse: true);
        Assert.Equal(["b", "from-b"], Finish(third, 0.2));
        Assert.Equal(all, Finish(Start(changed, reuse: true), methodVersion: 2));
        Assert.Equal(all, Finish(Start(changed, reuse: false)));
        Assert.Equal(all, Finish(Start(changed with { Study = "another" }, reuse: true)));

        var outcomes = Runs.Results(third).Analyses;
        Assert.Equal([first, null, first, null], outcomes.Select(outcome => outcome.ReusedFrom));
        Assert.Equal([0.1, 0.2], outcomes.Take(2).Select(outcome => outcome.Result.Rows<SurveyEstimateRow>()[0].Estimate.Value));
        Assert.Equal(
            [0.1, 0.2], Query<double>($"select estimate from survey_estimates where run_id = '{third}' order by analysis_id"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Cancelling_keeps_finished_results_and_retrying_does_the_rest(Engine engine)
    {
        Use(engine);
        var runId = Start(TestStudies.Survey("done"), TestStudies.Survey("busy"), TestStudies.Fit("fit", "busy"));
        Jobs.Complete(Claim(runId, "done"), Prevalence(0.1));
        var busy = Claim(runId, "busy");
        AssertRefused(Refusal.Conflict, "still running", () => Store.Retry(runId));

        Store.Cancel(runId);

        Assert.False(Jobs.Complete(busy, Prevalence(0.2)));
        Assert.Equal(RunState.Cancelled, Runs.Summary(runId).State);
        EmptyOutbox();

        Store.Retry(runId);

        Assert.False(Jobs.Complete(busy, Prevalence(0.2)));
        Assert.Equal([new SurveyDataIngested(runId, "busy"), new AreaDataIngested(runId, "fit")], EmptyOutbox());
        Assert.Equal(["busy", "fit"], Finish(runId, 0.3));
        Assert.Equal([0.3, 0.1], Query<double>("select estimate from survey_estimates where latest order by analysis_id"));
        AssertRefused(Refusal.Conflict, "has succeeded", () => Store.Retry(runId));
        AssertRefused(Refusal.Conflict, "already succeeded", () => Store.Cancel(runId));
        AssertRefused(Refusal.NotFound, "no run", () => Store.Cancel("nul\0"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Forgetting_a_round_deletes_its_rows_and_keeps_its_results_and_other_rounds(Engine engine)
    {
        Use(engine);
        var finished = Start(TestStudies.Survey("survey", positives: 1));
        var unfinished = Start(TestStudies.Survey("survey", positives: 2));
        var other = Start(TestStudies.Of(TestStudies.Survey("survey", positives: 3)) with { Round = "2025" });
        Finish(finished, 0.1);
        AssertRefused(Refusal.Conflict, unfinished, () => Store.Forget("study", "2024"));
        Store.Cancel(unfinished);

        Assert.Equal(1, Store.Forget("study", "2024").Deleted);

        Assert.Equal([Runs.Results(other).Analyses[0].InputHash], Query<string>("select hash from inputs"));
        Assert.Equal(0.1, Runs.Results(finished).Analyses[0].Result.Rows<SurveyEstimateRow>()[0].Estimate);
        AssertRefused(Refusal.Conflict, "forgotten", () => Store.Retry(unfinished));
        AssertRefused(Refusal.NotFound, "no round '1999'", () => Store.Forget("study", "1999"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Rows_that_two_rounds_share_go_with_the_second_and_the_first_says_so(Engine engine)
    {
        Use(engine);
        var study = TestStudies.Of(TestStudies.Survey("survey"));
        Store.Cancel(Start(study));
        Store.Cancel(Start(study with { Round = "copy" }));

        Assert.Equal([new RoundName("study", "copy")], Store.Forget("study", "2024").StillUsedBy);
        Assert.Empty(Store.Forget("study", "copy").StillUsedBy);
        Assert.Empty(Query<string>("select hash from inputs"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_catalogue_lists_studies_rounds_and_runs(Engine engine)
    {
        Use(engine);
        var study = TestStudies.Of(TestStudies.Survey("survey"));
        string[] runs = [Start(study), Start(study with { Round = "2016" }), Start(study), Start(study with { Study = "other" })];
        Finish(runs[0]);
        var catalogue = new Catalogue(Database);

        Assert.Equal(
            [("other", 1, 1), ("study", 2, 3)], catalogue.Studies().Select(each => (each.Study, each.Rounds, each.Runs)));
        Assert.Equal(
            [("2016", runs[1], null), ("2024", runs[2], runs[0])],
            catalogue.Rounds("study").Select(round => (round.Round, round.LatestRun.RunId, round.ResultsRunId)));
        Assert.Equal([runs[2], runs[1]], catalogue.Runs(null, null, offset: 1, limit: 2).Select(run => run.RunId));
        Assert.Equal([runs[2], runs[0]], catalogue.Runs("study", "2024", offset: 0, limit: 9).Select(run => run.RunId));
    }
}

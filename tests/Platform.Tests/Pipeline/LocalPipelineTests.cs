using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Pipeline;

public sealed class LocalPipelineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_survey_is_stored_computed_and_read_back()
    {
        var (run, previous) = await RunAsync(TestStudies.Of(TestStudies.Survey("households")));

        Assert.Equal(RunState.Succeeded, run.State);
        Assert.Null(previous);
        Assert.Matches("^[0-9a-f]{32}$", run.TraceId);
        Assert.InRange(run.Started, DateTimeOffset.UtcNow.AddMinutes(-10), run.Finished.Value);
        Assert.Equal(7 / 40.0, EstimateOf(run, "b"), 1e-15);
    }

    [Fact]
    public async Task Runs_that_start_together_on_a_new_database_all_finish()
    {
        var runs = await Task.WhenAll(Enumerable.Range(1, 4).Select(positives =>
            Task.Run(() => RunAsync(TestStudies.Of(TestStudies.Survey("households", positives))))));

        Assert.Equal([1, 2, 3, 4], runs.Select(each => Math.Round(40 * EstimateOf(each.Run, "a"))));
    }

    [Fact]
    public async Task A_run_leaves_the_jobs_of_servers_and_of_killed_runs_alone()
    {
        using var database = Open();
        database.Migrate();
        var study = TestStudies.Of(TestStudies.Survey("households"));
        string[] others = [new RunIntake(database).Start(study), new RunIntake(database).Start(study, channel: "killed")];

        await RunAsync(study);

        Assert.All(
            others, other => Assert.Equal(AnalysisState.Queued, new RunQueries(database).Progress(other).Analyses[0].State));
    }

    [Fact]
    public async Task The_previous_round_is_the_one_with_the_next_lower_number()
    {
        var study = TestStudies.Of(TestStudies.Survey("households"));
        foreach (var round in new[] { "wave 11", "wave 9", "wave 2" })
            await RunAsync(study with { Round = round });

        var (_, previous) = await RunAsync(study with { Round = "wave 10" });

        Assert.Equal("wave 9", previous.Round);
    }

    public void Dispose() => folder.Dispose();

    private static double EstimateOf(RunResults run, string area) =>
        run.Analyses[0].Result.Rows<SurveyEstimateRow>().Single(row => row.Id == area).Estimate.Value;

    private Database Open() => Database.At(folder.PathOf("runs.db"));

    private async Task<(RunResults Run, RunResults PreviousRound)> RunAsync(CheckedStudy study)
    {
        using var database = Open();
        var run = await OwnThread.Run(() => LocalPipeline.Run(database, study, _ => { }, TestContext.Current.CancellationToken));
        return (run, new RunQueries(database).PreviousRound(run));
    }
}

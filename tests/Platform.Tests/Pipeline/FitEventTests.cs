using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Ingest.Runs;
using HivPipeline.RrEstimator;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.SaeModeler.Surveys;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Pipeline;

/// <summary>A fit that pools a survey and an RR survey, with its events in every order that their causes allow.</summary>
public sealed class FitEventTests : IAsyncDisposable
{
    private static readonly CheckedAnalysis Survey = TestStudies.Survey("survey");
    private static readonly CheckedAnalysis Fit = TestStudies.Fit("fit", "survey", "rr");

    private readonly ScratchFolder folder = new();
    private readonly Database database;
    private readonly Courier courier;

    public FitEventTests()
    {
        database = Database.At(folder.PathOf("runs.db"));
        database.Migrate();
        courier = new Courier(database);
    }

    public enum Repeat { Never, AtOnce, AfterAllOthers }

    [Theory]
    [InlineData(Repeat.Never)]
    [InlineData(Repeat.AtOnce)]
    [InlineData(Repeat.AfterAllOthers)]
    public async Task Every_order_gives_the_result_of_calling_the_methods_directly(Repeat repeat)
    {
        var rr = TestStudies.Rr("rr");
        var upstream = new Dictionary<string, AnalysisResult>
        {
            ["survey"] = SurveyAnalysis.Compute((SurveyInput)Survey.Input, TestContext.Current.CancellationToken),
            ["rr"] = RrAnalysis.Compute((RrInput)rr.Input, TestContext.Current.CancellationToken),
        };
        var expected = SaeAnalysis.Compute((SaeInput)Fit.Input, upstream, TestContext.Current.CancellationToken);

        var runs = await InEveryOrderAsync(rr, runId => new PrevalenceEstimated(runId, "rr"), repeat);

        Assert.Equal(
            TestStudies.Areas.Length, expected.Rows<SaeEstimateRow>().Count(row => row is { Level: Level.Area, Estimate: > 0 }));
        Assert.All(runs, run =>
        {
            Assert.Equal(RunState.Succeeded, run.State);
            Assert.Equal(
                expected.Tables.SelectMany(table => table.Rows), run.Analyses[2].Result.Tables.SelectMany(table => table.Rows));
        });
    }

    [Theory]
    [InlineData(Repeat.Never)]
    [InlineData(Repeat.AtOnce)]
    public async Task In_every_order_a_failed_upstream_fails_the_fit_with_its_cause_and_spares_the_rest(Repeat repeat)
    {
        var runs = await InEveryOrderAsync(
            TestStudies.Rr("rr", design: "two-dice"), runId => new AnalysisFailed(runId, "rr"), repeat);

        Assert.All(runs, run =>
        {
            Assert.Equal(RunState.Failed, run.State);
            Assert.Equal(
                [AnalysisState.Succeeded, AnalysisState.Failed, AnalysisState.Failed], run.Analyses.Select(each => each.State));
            Assert.Contains("two-dice", run.Analyses[1].Error);
            Assert.Equal($"It needs 'rr', which failed: {run.Analyses[1].Error}", run.Analyses[2].Error);
        });
    }

    public async ValueTask DisposeAsync()
    {
        await courier.DisposeAsync();
        database.Dispose();
        folder.Dispose();
    }

    private static IEnumerable<int[]> Permutations(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Permutations([.. items.Except([first])]), int[] (first, rest) => [first, .. rest]);

    private async Task<List<RunResults>> InEveryOrderAsync(CheckedAnalysis rr, Func<string, object> rrEnded, Repeat repeat)
    {
        List<RunResults> runs = [];
        static bool IsCausal(int[] order) => order.IndexOf(0) < order.IndexOf(1) && order.IndexOf(2) < order.IndexOf(3);
        foreach (var order in Permutations([0, 1, 2, 3, 4]).Where(IsCausal))
        {
            var runId = new RunIntake(database).Start(TestStudies.Of(Survey, rr, Fit));
            object[] events =
            [
                new SurveyDataIngested(runId, "survey"), new PrevalenceEstimated(runId, "survey"),
                new RrDataIngested(runId, "rr"), rrEnded(runId),
                new AreaDataIngested(runId, "fit"),
            ];
            await DeliverAsync([.. order.Select(place => events[place])], repeat);

            // The events above are the ones that the pipeline wrote. Whatever else it wrote follows them.
            var written = courier.EmptyOutbox();
            Assert.Superset(events.ToHashSet(), written.ToHashSet());
            await DeliverAsync([.. written.Except(events)], repeat);
            runs.Add(new RunQueries(database).Results(runId));
        }

        Assert.Equal(5 * 4 * 3 * 2 / 4, runs.Count);
        return runs;
    }

    private async Task DeliverAsync(object[] messages, Repeat repeat)
    {
        foreach (var message in repeat switch
        {
            Repeat.AtOnce => messages.SelectMany(message => new[] { message, message }),
            Repeat.AfterAllOthers => messages.Concat(messages),
            _ => messages,
        })
        {
            await courier.DeliverAsync(message);
        }
    }
}

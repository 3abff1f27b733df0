using Dapper;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Storage;

public enum Engine { Sqlite, Postgres }

[CollectionDefinition]
public sealed class OnBothDatabases : ICollectionFixture<PostgresServer>;

/// <summary>A test that runs on SQLite and on PostgreSQL.</summary>
[Collection<OnBothDatabases>]
public abstract class StorageTest(PostgresServer postgres) : IDisposable
{
    public static TheoryData<Engine> Engines => [Engine.Sqlite, Engine.Postgres];

    private protected ScratchFolder Folder { get; } = new();

    private protected Database Database { get; private set; }

    protected string Location { get; private set; }

    private protected JobStore Jobs => new(Database);

    private protected RunStore Store => new(Database);

    private protected RunQueries Runs => new(Database);

    public void Dispose()
    {
        Database?.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static AnalysisResult Prevalence(double estimate)
    {
        var row = new SurveyEstimateRow(Level.Total, Level.All, 100, estimate, 0.01, null, null, null, 10, 90, null);
        return new AnalysisResult([ResultTable.Of([row])], []);
    }

    private protected static void AssertRefused(HivPipeline.Storage.Refusal reason, string words, Action action)
    {
        var refusal = Assert.Throws<HivPipeline.Storage.RefusalException>(action);
        Assert.Equal(reason, refusal.Reason);
        Assert.Contains(words, refusal.Message);
    }

    /// <summary>Runs the work on as many threads, which set off together.</summary>
    protected static T[] Race<T>(int threads, Func<int, T> work)
    {
        using var start = new Barrier(threads);
        return Task.WhenAll(Enumerable.Range(0, threads).Select(thread => Hosting.Jobs.OwnThread.Run(() =>
        {
            start.SignalAndWait();
            return work(thread);
        }))).GetAwaiter().GetResult();
    }

    protected string NewLocation(Engine engine) => engine == Engine.Sqlite ? Folder.PathOf("runs.db") : postgres.NewDatabase();

    private protected void Use(Engine engine, Timing timing = null, RowKeys keys = null) =>
        (Database = Database.At(Location = NewLocation(engine), timing, keys)).Migrate();

    protected List<T> Query<T>(string sql) => Database.Read(connection => connection.Query<T>(sql).AsList());

    private protected string Start(params CheckedAnalysis[] analyses) => Start(TestStudies.Of(analyses));

    private protected string Start(CheckedStudy study, bool reuse = false) => new RunIntake(Database).Start(study, reuse);

    private protected Job Claim(string runId, string analysisId, int shard = JobKey.Whole, int methodVersion = 1) =>
        Jobs.Claim(new JobKey(runId, analysisId, shard), Guid.NewGuid().ToString(), methodVersion, (_, _) => { });

    /// <summary>Stands in for the workers, whose every estimate is the given one.</summary>
    /// <returns>The analyses that had to be computed.</returns>
    protected List<string> Finish(string runId, double estimate = 0.1, int methodVersion = 1)
    {
        List<string> computed = [];
        foreach (var analysis in Runs.Progress(runId).Analyses)
        {
            if (Claim(runId, analysis.Id, methodVersion: methodVersion) is not { } job)
                continue;
            Jobs.Complete(job, analysis.Kind == AnalysisKind.Survey ? Prevalence(estimate) : new AnalysisResult([], []));
            computed.Add(analysis.Id);
        }

        return computed;
    }

    protected List<object> EmptyOutbox()
    {
        List<object> messages = [];
        var outbox = new Outbox(Database, Outbox.Served);
        while (outbox.Drain(entries => messages.AddRange(entries.Select(entry => entry.ToMessage()))))
        {
        }

        return messages;
    }
}

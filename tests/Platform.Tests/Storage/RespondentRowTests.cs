using System.Text;
using System.Text.Json;
using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Hosting.Jobs;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class RespondentRowTests : StorageTest
{
    private const string Key = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    private const string OtherKey = "ff0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    // Each test plants its own, since the server's log outlives a test. Nothing is expected of any particular draw.
    private readonly CheckedAnalysis survey;
    private readonly byte[] pattern;

    public RespondentRowTests(PostgresServer postgres) : base(postgres)
    {
        var random = new Random(TestContext.Current.Test.TestDisplayName.Aggregate(0, (seed, c) => unchecked(31 * seed + c)));
        sbyte[] outcome = [.. Enumerable.Range(0, 120).Select(_ => (sbyte)random.Next(2))];
        survey = TestStudies.Analysis(
            "survey", AnalysisKind.Survey, new SurveyInput(new SurveyFrame(null, null, null, null, null), outcome, 0.95));
        pattern = Encoding.UTF8.GetBytes(
            JsonElement.Parse(StoredInput.Of(survey.Input).Content).GetProperty("outcome").GetString());
    }

    private int Stored => Query<string>("select hash from inputs").Count;

    [Theory, MemberData(nameof(Engines))]
    public void Rows_go_with_the_last_analysis_that_needs_them_and_their_results_are_still_reused(Engine engine)
    {
        Use(engine);
        var study = TestStudies.Of(survey, survey with { Id = "twin" });
        var (first, second) = (Start(study), Start(study));
        Finish(first);
        Jobs.Complete(Claim(second, "survey"), Prevalence(0.1));
        Jobs.Fail(Claim(second, "twin"), "Out of memory.");
        Assert.Equal(1, Stored);

        Store.Retry(second);
        var job = Claim(second, "twin");
        Assert.IsType<SurveyInput>(new JobInputs(Database).Input(job));
        Jobs.Complete(job, Prevalence(0.1));
        Assert.Equal(0, Stored);

        var third = Start(study, reuse: true);
        Assert.Empty(Finish(third));
        Assert.Equal((RunState.Succeeded, 0), (Runs.Summary(third).State, Stored));
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_rows_of_a_run_from_before_the_upgrade_stay_until_they_are_forgotten(Engine engine)
    {
        Use(engine);
        var old = Start(survey);
        // The values that the migration gives to what is there.
        Database.Write(connection =>
            connection.Execute("update runs set keeps_rows = true; update inputs set short_lived = false"));

        Finish(old);
        Finish(Start(survey));
        new RespondentRows(Database).DeleteLeftovers();

        Assert.Equal(1, Stored);
        Assert.Equal((1, 0), (Store.Forget("study", "2024").Deleted, Stored));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Runs_that_come_and_go_together_each_find_their_rows_and_leave_none(Engine engine)
    {
        Use(engine);

        Race(4, _ => Enumerable.Range(0, 15).Count(_ =>
        {
            var job = Claim(Start(survey), "survey");
            Assert.IsType<SurveyInput>(new JobInputs(Database).Input(job));
            return Jobs.Complete(job, Prevalence(0.1));
        }));

        new RespondentRows(Database).DeleteLeftovers();
        Assert.Equal(0, Stored);
    }

    [Theory, MemberData(nameof(Engines))]
    public void With_a_key_a_planted_pattern_is_in_no_file_or_log_and_without_one_it_is(Engine engine)
    {
        Use(engine, keys: new RowKeys(Key));
        var runId = Start(survey);
        var input = (SurveyInput)new JobInputs(Database).Input(Claim(runId, "survey"));
        Assert.Equal(((SurveyInput)survey.Input).Outcome, input.Outcome);
        Assert.Empty(FilesWithPattern(engine));

        Store.Cancel(runId);
        Store.Forget("study", "2024");
        using var keyless = Database.At(Location);
        new RunIntake(keyless).Start(TestStudies.Of(survey));

        Assert.Contains(FilesWithPattern(engine), file => file.Contains("wal"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_wrong_key_is_named_and_a_key_can_be_changed(Engine engine)
    {
        Use(engine, keys: new RowKeys(Key));
        var job = Claim(Start(survey), "survey");
        T With<T>(RowKeys keys, Func<Database, T> work)
        {
            using var database = Database.At(Location, keys: keys);
            return work(database);
        }
        AnalysisInput Load(RowKeys keys) => With(keys, database => new JobInputs(database).Input(job));

        AssertRefused(Refusal.Conflict, "HIVPIPE_KEY is not set", () => Load(RowKeys.None));
        AssertRefused(Refusal.Conflict, "HIVPIPE_KEY is the wrong key", () => Load(new RowKeys(OtherKey)));
        Assert.NotNull(Load(new RowKeys(OtherKey, old: Key)));

        Assert.Equal(1, With(new RowKeys(OtherKey, old: Key), database => new RespondentRows(database).Rekey()));
        Assert.NotNull(Load(new RowKeys(OtherKey)));
        AssertRefused(Refusal.Conflict, "the wrong key", () => Load(new RowKeys(Key)));

        var damaged = Query<byte[]>("select content from inputs")[0];
        damaged[^1] ^= 1;
        Database.Write(connection => connection.Execute("update inputs set content = @damaged", new { damaged }));
        AssertRefused(Refusal.Conflict, "damaged", () => Load(new RowKeys(OtherKey)));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Rekeying_takes_rows_that_were_in_the_clear_out_of_the_table(Engine engine)
    {
        Use(engine);
        Start(survey, TestStudies.Sweep("grid", 1));
        Assert.NotEmpty(TableFilesWithPattern(engine));
        using var keyed = Database.At(Location, keys: new RowKeys(Key));

        Assert.Equal(1, new RespondentRows(keyed).Rekey());

        Assert.Empty(TableFilesWithPattern(engine));
    }

    [Theory]
    [InlineData("secret")]
    [InlineData(Key + "00")]
    [InlineData("zz0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f")]
    public void A_malformed_key_is_refused_without_being_quoted(string key) =>
        Assert.DoesNotContain(key, Assert.Throws<SetupException>(() => new RowKeys(key)).Message);

    [Theory, MemberData(nameof(Engines))]
    public async Task Forgetting_says_so_while_an_open_transaction_keeps_the_rows_and_waits_for_its_end(Engine engine)
    {
        Use(engine, Timing.Parse("120"));
        var runId = Start(survey);
        using var analyst = Database.Open();
        analyst.Execute(engine == Engine.Postgres ? "begin isolation level repeatable read" : "begin;");
        analyst.Execute("select count(*) from survey_estimates");
        Finish(runId);
        using var impatient = Database.At(Location, Timing.Parse("2"));

        AssertRefused(Refusal.Conflict, "give this command again", () => new RunStore(impatient).Forget("study", "2024"));
        Assert.NotEmpty(TableFilesWithPattern(engine));

        var forgetting = OwnThread.Run(() => Store.Forget("study", "2024"));
        await Task.Delay(300, TestContext.Current.CancellationToken);
        analyst.Execute("commit;");
        await forgetting;
        Assert.Empty(TableFilesWithPattern(engine));
    }

    // PostgreSQL's log keeps what was once stored in the clear until it is recycled.
    private List<string> TableFilesWithPattern(Engine engine) =>
        FilesWithPattern(engine).FindAll(file => !file.Contains("pg_wal"));

    private List<string> FilesWithPattern(Engine engine)
    {
        if (engine == Engine.Sqlite)
            return [.. Directory.GetFiles(Folder.Root).Where(file => File.ReadAllBytes(file).AsSpan().IndexOf(pattern) >= 0)];
        Database.Read(connection => connection.Execute("checkpoint;"));
        return Database.Read(connection => connection.Query<string>(
            """
            select path from (
              select folder || '/' || pg_ls_dir(folder) as path
              from (values ('pg_wal'), ('global'), ((select 'base/' || oid from pg_database where datname = current_database())))
                folders (folder)) files
            where case when (pg_stat_file(path, true)).isdir then false
              else position(@pattern in pg_read_binary_file(path, 0, (pg_stat_file(path, true)).size, true)) > 0 end
            """,
            new { pattern }).AsList());
    }
}

using Dapper;
using HivPipeline.Cli.Server;
using HivPipeline.Contracts.Runs;
using HivPipeline.Platform.Tests.Api;
using HivPipeline.Platform.Tests.Storage;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;
using Row = System.Collections.Generic.IDictionary<string, object>;

namespace HivPipeline.Platform.Tests.Releases;

/// <summary>
/// A release's server was stopped with three rounds of the same study in its database: one finished, one begun (a sweep part
/// done, with a shard claimed, and a fit waiting), and one still queued.
/// </summary>
public sealed class StoredReleaseTests(PostgresServer postgres) : StorageTest(postgres)
{
    // What an analysis estimates, which no later method may move for an input that a release stored.
    private static readonly string[] Figures = ["n", "estimate", "direct", "plhiv", "replicates", "bias", "mse", "median"];

    public static MatrixTheoryData<string, Engine> Stored => new(Release.Names, Enum.GetValues<Engine>());

    [Theory, MemberData(nameof(Stored))]
    public void Its_views_keep_every_column_in_its_place_and_every_cell(string release, Engine engine)
    {
        using var database = Database.At(Restore(release, engine));
        var views = Release.Lines(release, "views.txt").Select(line => line.Split(' '))
            .ToDictionary(line => line[0], line => line[1..]);
        var before = views.Keys.ToDictionary(view => view, view => Rows(database, view));

        database.Migrate();

        Assert.All(views, view =>
        {
            var after = Rows(database, view.Key);
            Assert.NotEmpty(after);
            Assert.Equal(view.Value, after[0].Keys.Take(view.Value.Length));
            Assert.Equal(before[view.Key].Select(row => row.Values), after.Select(row => row.Values.Take(view.Value.Length)));
        });
    }

    [Theory, MemberData(nameof(Stored))]
    public void Its_finished_run_opens_whole(string release, Engine engine)
    {
        using var database = Database.At(Restore(release, engine));
        var runId = RunOf(database, "finished");
        var stored = Release.Lines(release, "views.txt").Select(line => line.Split(' ')[0]).Except(["finished_analyses"])
            .ToDictionary(view => view, view => Rows(database, view, runId));

        database.Migrate();
        var run = new RunQueries(database).Results(runId);

        var tables = run.Analyses.SelectMany(analysis => analysis.Result.Tables, (analysis, table) => (analysis.Id, table))
            .ToDictionary(each => $"{each.Id}_{each.table.Schema.Name}", each => each.table);
        Assert.All(stored, view =>
        {
            var table = tables[view.Key];
            Assert.Equal(view.Value.Count, table.Rows.Count);
            foreach (var (then, now) in view.Value.Zip(table.Rows))
            {
                var cells = table.Schema.Columns.ToDictionary(column => column.Name, column => column.ValueOf(now));
                Assert.All(
                    then.SkipWhile(cell => cell.Key != "ordinal").Skip(1),
                    cell => Assert.Equal(Plain(cell.Value), Plain(cells[cell.Key])));
            }
        });
        Assert.Equal(8, run.Analyses.Single(analysis => analysis.Id == "sae").Map.Shapes.Count);
        OutputFiles.WriteTo(Folder.PathOf("out"), run, null);
        Assert.Contains("<svg", File.ReadAllText(Folder.PathOf("out/report.html")));
    }

    [Theory, MemberData(nameof(Stored))]
    public async Task Its_unfinished_runs_are_finished_with_the_figures_that_it_would_have_given(string release, Engine engine)
    {
        var location = Restore(release, engine);
        using var database = Database.At(location);
        var (finished, begun, queued) = (RunOf(database, "finished"), RunOf(database, "begun"), RunOf(database, "queued"));
        var shards = database.Read(connection =>
            connection.Query<string>("select state from jobs where run_id = @begun and shard >= 0", new { begun }).ToList());
        Assert.Empty(((string[])["done", "running"]).Except(shards));

        await using var server = ServerHost.Build(TestServer.SettingsIn(Folder) with { Database = location });
        await server.StartAsync(TestContext.Current.CancellationToken);
        await Eventually.Holds("both runs ended", () => database.Read(connection =>
            connection.ExecuteScalar<long>("select count(*) from runs where state = 'running'")) == 0);
        await server.StopAsync(TestContext.Current.CancellationToken);

        // Its respondents' rows stay until they are forgotten.
        Assert.Equal(0, database.Read(connection =>
            connection.ExecuteScalar<long>("select count(*) from analyses where kept_input is null")));
        foreach (var runId in new[] { begun, queued })
        {
            Assert.All(
                new RunQueries(database).Results(runId).Analyses,
                analysis => Assert.Equal((AnalysisState.Succeeded, null), (analysis.State, analysis.Error)));
            foreach (var view in new[] { "survey_estimates", "rr_estimates", "rds_estimates", "sweep_cells", "sae_estimates" })
                Assert.Equal(FiguresOf(database, view, finished), FiguresOf(database, view, runId), AreClose);
        }
    }

    private static bool AreClose(double then, double now) => Math.Abs(then - now) <= 1e-8 * Math.Abs(then);

    private static List<double> FiguresOf(Database database, string view, string runId) =>
    [
        .. Rows(database, view, runId).SelectMany(row => row)
            .Where(cell => Figures.Contains(cell.Key) && cell.Value is not null)
            .Select(cell => cell.Value is long count ? count : (double)cell.Value),
    ];

    /// <summary>SQLite keeps a boolean as a number.</summary>
    private static object Plain(object value) => value is bool truth ? truth ? 1L : 0L : value;

    private static string RunOf(Database database, string round) =>
        database.Read(connection => connection.QuerySingle<string>("select id from runs where round = @round", new { round }));

    private static List<Row> Rows(Database database, string view, string runId = null) => database.Read(connection =>
        connection.Query($"select * from {view} order by run_id, analysis_id{(view == "finished_analyses" ? "" : ", ordinal")}")
            .Cast<Row>().Where(row => runId is null || runId.Equals(row["run_id"])).ToList());

    private string Restore(string release, Engine engine)
    {
        var location = NewLocation(engine);
        if (engine == Engine.Sqlite)
        {
            File.Copy(Release.PathOf(release, "served.db"), location);
            return location;
        }

        // Lines that start with a backslash are psql's own. The dump empties the search path of its connection.
        var dump = string.Join('\n', Release.Lines(release, "served.sql").Where(line => !line.StartsWith('\\')));
        using var database = Database.At(location);
        database.Write(connection => connection.Execute($"{dump}\nreset all"));
        return location;
    }
}

using System.Globalization;
using Dapper;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Platform.Tests.Storage;

/// <summary>What generated queries could change without a word.</summary>
public sealed class CommandTests(PostgresServer postgres) : StorageTest(postgres)
{
    [Theory, MemberData(nameof(Engines))]
    public void A_change_that_fails_leaves_nothing_and_holds_up_no_later_one(Engine engine)
    {
        Use(engine);
        Database.Write(connection => connection.Execute("create table marks (mark integer)"));

        Assert.Throws<InvalidOperationException>(() => Database.Write(connection =>
        {
            connection.Execute("insert into marks values (1)");
            throw new InvalidOperationException();
        }));
        Database.Write(connection => connection.Execute("insert into marks values (2)"));

        Assert.Equal([2], Query<int>("select mark from marks"));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Long_text_is_stored_whole_after_short_text(Engine engine)
    {
        Use(engine);
        var (first, second, title) = (TestStudies.Survey("a"), TestStudies.Survey("b"), new string('é', 20_000));
        var provenance = second.Provenance with { Settings = new Dictionary<string, string> { ["title"] = title } };

        var runId = Start(first, second with { Provenance = provenance });

        Assert.Equal(title, Runs.Results(runId).Analyses[1].Provenance.Settings["title"]);
    }

    [Theory]
    [InlineData("th-TH")]
    [InlineData("fa-IR")]
    [InlineData("ar-SA")]
    public void A_time_in_SQLite_is_read_alike_whatever_the_users_calendar(string culture)
    {
        Use(Engine.Sqlite);
        var runId = Start(TestStudies.Survey("a"));
        Database.Write(connection => connection.Execute("update runs set started = '2024-03-04 05:06:07.5'"));
        var own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal(new DateTimeOffset(2024, 3, 4, 5, 6, 7, 500, TimeSpan.Zero), Runs.Summary(runId).Started);
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    [Theory]
    [InlineData("2024-03-04 05:06:07", 0)]
    [InlineData("2024-03-04 05:06:07.05", 500_000)]
    [InlineData("2024-03-04 05:06:07.1234567", 1_234_567)]
    [InlineData("2024/03/04 05:06:07", 0)]
    public void A_time_in_SQLite_keeps_every_digit(string stored, int ticks)
    {
        Use(Engine.Sqlite);
        var runId = Start(TestStudies.Survey("a"));
        Database.Write(connection => connection.Execute($"update runs set started = '{stored}', finished = '{stored}'"));

        var (summary, time) = (Runs.Summary(runId), new DateTimeOffset(2024, 3, 4, 5, 6, 7, TimeSpan.Zero).AddTicks(ticks));

        Assert.Equal(time, summary.Started);
        Assert.Equal(time, summary.Finished);
    }

    [Fact]
    public void A_migration_may_outlast_the_timeout_of_other_statements()
    {
        using var database = Database.At($"{NewLocation(Engine.Postgres)}?Command%20Timeout=1");
        using var connection = database.Open();

        Assert.Null(Record.Exception(() => connection.ExecuteUntimed("select pg_sleep(1.5)")));
        Assert.NotNull(Record.Exception(() => connection.Execute("select pg_sleep(60)")));
    }
}

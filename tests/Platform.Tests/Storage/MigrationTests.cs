using Dapper;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class MigrationTests(PostgresServer postgres) : StorageTest(postgres)
{
    [Theory, MemberData(nameof(Engines))]
    public void Processes_that_start_together_apply_each_script_once(Engine engine)
    {
        var location = NewLocation(engine);
        var scripts = Directory.GetFiles(Repository.PathOf("shared/Storage/Migrations")).Select(Path.GetFileName).Order();

        var journals = Race(6, _ =>
        {
            using var database = Database.At(location);
            database.Migrate();
            return database.Read(
                connection => connection.Query<string>($"select scriptname from {Migrator.Journal}").Order().ToList());
        });

        Assert.All(journals, journal => Assert.Equal(scripts, journal));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_database_from_a_later_version_is_refused(Engine engine)
    {
        Use(engine);
        Database.Write(connection => connection.Execute(
            $"insert into {Migrator.Journal} (scriptname, applied) values ('9999-future.sql', current_timestamp)"));

        Assert.Contains("a later hivpipe (9999-future.sql)", Assert.Throws<SetupException>(Database.Migrate).Message);
    }

    [Fact]
    public void A_wrong_password_is_reported_at_once_and_is_not_repeated()
    {
        using var database = Database.At(new UriBuilder(NewLocation(Engine.Postgres)) { Password = "hunter2" }.ToString());

        var message = Assert.Throws<SetupException>(database.Migrate).Message;

        Assert.Contains("password authentication failed", message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public void A_file_that_is_not_a_database_is_refused_and_left_as_it_was()
    {
        var text = string.Concat(Enumerable.Repeat("district,hiv\n", 100));
        using var database = Database.At(Folder.Write("people.csv", text));

        Assert.Contains("Check HIVPIPE_DATABASE", Assert.Throws<SetupException>(database.Migrate).Message);
        Assert.Equal(text, File.ReadAllText(Folder.PathOf("people.csv")));
    }

    [Fact]
    public void Only_its_owner_may_read_a_new_SQLite_file()
    {
        Use(Engine.Sqlite);
        Start(TestStudies.Survey("households"));

        if (!OperatingSystem.IsWindows())
        {
            foreach (var file in new[] { "runs.db", "runs.db-wal" })
                Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Folder.PathOf(file)));
        }
    }
}

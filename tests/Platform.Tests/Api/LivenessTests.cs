using Dapper;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using static System.Net.HttpStatusCode;

namespace HivPipeline.Platform.Tests.Api;

public sealed class LivenessTests
{
    [Fact]
    public async Task A_server_whose_sweeper_has_hung_is_not_live_although_it_still_answers()
    {
        using var folder = new ScratchFolder();
        await using var server = await TestServer.StartAsync(folder, timing: new Timing(TimeSpan.FromMilliseconds(100)));
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        using var blocker = database.Open();

        // The sweeper finds an orphaned run, and cannot write.
        using (database.Attend("local"))
        {
            new RunIntake(database).Start(TestStudies.Of(TestStudies.Survey("survey")), channel: "local");
            blocker.Execute("begin immediate");
        }

        await Eventually.Holds("it had hung", async () =>
            await server.GetAsync("/health/live") is { Status: ServiceUnavailable } answer && answer.Text.Contains("sweeper"));
        blocker.Execute("rollback;");
        await Eventually.Holds("it was live again", async () => (await server.GetAsync("/health/live")).Status == OK);
    }
}

using System.Text.Json;
using HivPipeline.Ingest.Runs;
using HivPipeline.Platform.Tests.Api;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Platform.Tests.Commands;

/// <summary>The commands, as processes, against a server that has a token.</summary>
public sealed class ClientCommandTests : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, string> settings = new() { ["HIVPIPE_TOKEN"] = "correct-horse-battery-staple" };
    private TestServer server;

    public async ValueTask InitializeAsync()
    {
        server = await TestServer.StartAsync(folder, settings["HIVPIPE_TOKEN"]);
        settings["HIVPIPE_SERVER"] = server.Url;
        settings["HIVPIPE_DATABASE"] = folder.PathOf("unused.db");
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task Two_rounds_are_submitted_listed_compared_and_forgotten()
    {
        var first = (await SucceedsAsync("submit", Round.Write(folder, "malawi", "2010", [Round.Households], seed: 1))).Trim();
        await server.Client.EndAsync(first);
        var second = Round.Write(folder, "malawi", "2016", [Round.Households], seed: 2);
        var after = Json(await SucceedsAsync("submit", second, "--wait", "--format", "json"))
            .GetProperty("households").GetProperty("estimates")[1];

        var runs = Json(await SucceedsAsync("runs", "--study", "malawi", "--format", "json"));
        Assert.Equal(["2016", "2010"], runs.EnumerateArray().Select(run => run.GetProperty("round").GetString()));

        await SucceedsAsync("forget", "malawi", "2010");
        var before = Json(await SucceedsAsync("results", first, "households", "--format", "json"))[1];

        // Without a server, the commands read the database themselves.
        settings.Remove("HIVPIPE_SERVER");
        settings["HIVPIPE_DATABASE"] = TestServer.SettingsIn(folder).Database;
        var change = Json(await SucceedsAsync("compare", "--study", "malawi", "2010", "2016", "--format", "json"))[1];
        Assert.Equal($"{Round.District}0", change.GetProperty("id").GetString());
        Assert.Equal(Number(after, "estimate") - Number(before, "estimate"), Number(change, "change"), 1e-15);
        Assert.Equal(double.Hypot(Number(after, "se"), Number(before, "se")), Number(change, "se"), 1e-15);
    }

    [Fact]
    public async Task A_run_of_another_process_is_cancelled_and_retried_on_the_server()
    {
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        using var attendance = database.Attend("local");
        var runId = new RunIntake(database)
            .Start(TestStudies.Of(TestStudies.Survey("survey"), TestStudies.Fit("fit", "survey")), channel: "local");

        Assert.Contains("fit,sae,waiting,0,1,survey,", await SucceedsAsync("status", runId, "--format", "csv"));
        await SucceedsAsync("cancel", runId);
        Assert.Equal(1, (await Child.RunAsync(settings, "status", runId)).Status);
        await SucceedsAsync("retry", runId, "--out", folder.PathOf("out"));

        Assert.Contains(Path.Combine("fit", "estimates.csv"), Round.TablesIn(folder.PathOf("out")).Keys);
    }

    [Fact]
    public async Task A_file_outside_the_folder_of_its_study_is_sent_too()
    {
        Round.Write(folder, "données", "1", []);
        var study = folder.Write(
            "plans/round.yaml",
            $"study: s\nround: '1'\nanalyses:\n  {Round.Households.Replace("people", "../données/people")}\n");

        Assert.Contains("households,total,all,1200,", await SucceedsAsync("submit", study, "--wait", "--format", "csv"));
    }

    [Fact]
    public async Task Bad_input_and_a_wrong_token_exit_2_with_the_reason()
    {
        var study = Round.Write(folder, "s", "1", [Round.Households.Replace("people.csv", "absent.csv")]);

        var missing = await Child.RunAsync(settings, "submit", study);
        settings["HIVPIPE_TOKEN"] = "wrong";
        var refused = await Child.RunAsync(settings, "submit", study);

        Assert.Equal((2, 2), (missing.Status, refused.Status));
        Assert.Contains("absent.csv", missing.Log);
        Assert.Contains("This server needs its token.", refused.Log);
    }

    private static JsonElement Json(string text) => JsonElement.Parse(text);

    private static double Number(JsonElement row, string column) => row.GetProperty(column).GetDouble();

    private async Task<string> SucceedsAsync(params string[] arguments)
    {
        var (status, output, log) = await Child.RunAsync(settings, arguments);
        Assert.True(status == 0, log);
        return output;
    }
}

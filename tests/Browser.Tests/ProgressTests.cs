using System.Text.RegularExpressions;
using HivPipeline.Browser.Tests.Support;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using HivPipeline.Studies;
using PuppeteerSharp;

namespace HivPipeline.Browser.Tests;

public partial class ProgressTests(Chromium chromium, Server server)
{
    [Fact]
    public async Task A_stalled_run_shows_what_its_fit_waits_for_and_can_be_cancelled_and_retried()
    {
        using var folder = new ScratchFolder();
        TestStudies.Write(folder, "stalled", "1", positivesInNorth: 30);
        await using var tab = await chromium.OpenAsync(server);
        // As under a `hivpipe run` that lives and does nothing: the server takes over only a run whose process is gone.
        using var database = Database.At(server.Database);
        using var attendance = database.Attend("stalled");
        var run = $"/runs/{new RunIntake(database).Start(Read(folder), channel: "stalled")}";
        await tab.SignInAsync(run);

        Assert.Contains("districts Small-area model waiting Waits for households.", await tab.TextsAsync("#progress tr"));
        await tab.InspectAsync("live", run);
        await tab.PressAsync("Cancel this run");
        Assert.Equal("cancelled", await tab.EndOfRunAsync());
        await tab.InspectAsync("cancelled", run);
        await tab.PressAsync("Retry what did not finish");
        Assert.Equal("succeeded", await tab.EndOfRunAsync());
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_long_sweeps_bar_advances_by_itself_and_leaves_the_focus_alone()
    {
        using var folder = new ScratchFolder();
        await using var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync();
        await tab.UploadAsync("files", folder.Write("long.yml", TestStudies.Of("long", "{kind: sweep, replicates: 1000000}")));
        await tab.Page.FocusAsync(".actions button");

        var atFirst = await tab.Page.EvaluateExpressionAsync<int>("document.querySelector('progress').value");
        await tab.Page.WaitForFunctionAsync(
            "jobs => document.querySelector('progress').value > jobs", new WaitForFunctionOptions { PollingInterval = 100 },
            atFirst);

        Assert.Equal(["Cancel this run"], await tab.TextsAsync(":focus"));
        await tab.PressAsync("Cancel this run");
        Assert.Equal("cancelled", await tab.EndOfRunAsync());
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_schedule_shows_its_last_and_next_run()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync();
        for (var tries = 0; tries < 500 && !(await tab.TextAsync()).Contains("nightly"); tries++)
            await tab.GoAsync("/");

        await tab.PressAsync("nightly");

        Assert.Matches(LeapDay(), await tab.TextAsync());

        using var folder = new ScratchFolder();
        folder.Write("study.yaml", TestStudies.Of("nightly", TestStudies.TinySweep));
        using var database = Database.At(server.Database);
        var (run, tick) = (new NewRun(Read(folder), "gone", reuse: false), new DateTimeOffset(2096, 2, 29, 2, 0, 0, default));
        Assert.True(new ScheduleStore(database).Fire("nightly/study.yaml", tick, tick, run, []));
        await tab.GoAsync("/");

        Assert.Contains("29 Feb 2096, 02:00 UTC 29 Feb 2104, 02:00 UTC", await tab.TextAsync());
        await tab.GoAsync("/study?name=nightly");
        await tab.PressAsync("29\u00a0Feb\u00a02096, 02:00\u00a0UTC");
        Assert.Equal($"/runs/{run.Id}", tab.Address);
    }

    private static CheckedStudy Read(ScratchFolder folder) => StudyReader.Read(new FolderFiles(folder.Root), "study.yaml").Study;

    [GeneratedRegex(@"0 2 29 2 \* UTC not yet 29 Feb \d{4}, 02:00 UTC")]
    private static partial Regex LeapDay();
}

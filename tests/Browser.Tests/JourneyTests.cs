using HivPipeline.Browser.Tests.Support;
using static HivPipeline.Browser.Tests.Support.TestStudies;

namespace HivPipeline.Browser.Tests;

public class JourneyTests(Chromium chromium, Server server)
{
    private const string Study = "<i>Country</i> & co/op?";

    [Fact]
    public async Task Two_rounds_are_uploaded_awaited_and_read_with_users_text_as_text()
    {
        await using var tab = await chromium.OpenAsync(server);
        using ScratchFolder first = new(), second = new();
        await tab.SignInAsync();
        await tab.UploadAsync("files", Write(first, Study, "2019", positivesInNorth: 50));
        Assert.Equal("succeeded", await tab.EndOfRunAsync());
        Write(second, Study, "<i>2024</i>", positivesInNorth: 40, data: "data/");
        await tab.UploadAsync("folder", second.Root);
        Assert.Equal("succeeded", await tab.EndOfRunAsync());

        var run = tab.Address;
        await AssertShowsAsync(tab, $"{Study}, round <i>2024</i>", $"highest in {North}");
        Assert.Contains(North, await tab.TextsAsync("svg.map text"));
        await AssertDownloadsAsync(tab);

        await tab.PressAsync("Open the report");
        await AssertShowsAsync(tab, "Change since round 2019", $"{North} 40.0%");
        Assert.Contains(North, await tab.TextsAsync("svg.map text"));
        Assert.Contains(await tab.TextsAsync("svg.map title"), tip => tip.StartsWith($"{North}: ", StringComparison.Ordinal));
        Assert.Contains(North, await tab.TextsAsync("h3"));
        foreach (var analysis in Enumerable.Range(1, 4))
            Assert.Contains(North, await tab.TextsAsync($"#analysis-{analysis} .intervals th"));

        await tab.GoAsync(run);
        await tab.PressAsync(Study);
        await AssertShowsAsync(tab, "Trends across rounds", $"{North} 50.0%");
        Assert.Contains("<i>2024</i>", await tab.TextsAsync("svg.chart text"));
        await tab.PressAsync("<i>2024</i>");
        await AssertShowsAsync(tab, "Runs of round <i>2024</i>", "succeeded");
        await tab.PressAsync("Studies");
        await AssertShowsAsync(tab, $"{Study} 2 2 succeeded");
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_faulty_study_is_shown_its_problems_by_file_and_row_and_is_not_stored()
    {
        await using var tab = await chromium.OpenAsync(server);
        using var folder = new ScratchFolder();
        var people = folder.Write("people.csv", $"outcome\n1\n0\n{North}\n");
        await tab.SignInAsync();

        await tab.UploadAsync("files", people);
        await AssertShowsAsync(tab, "None of the files is a study.");
        await tab.UploadAsync("files", people, folder.Write("study.yaml", Of("faulty", "{kind: survey, data: people.csv}")));
        await AssertShowsAsync(tab, "The study has 1 problem.", North);
        Assert.Equal(["people.csv", "4", "outcome"], (await tab.TextsAsync("tbody td"))[..3]);

        await tab.GoAsync("/study?name=faulty");
        await AssertShowsAsync(tab, "There is no study 'faulty'.");
        // The browser logs a page's own status when that is a refusal.
        Assert.Collection(
            tab.Faults, log => Assert.Contains("400", log), log => Assert.Contains("422", log),
            log => Assert.Contains("404", log));
    }

    [Fact]
    public async Task The_tab_notices_a_console_error_and_a_request_beyond_the_server()
    {
        await using var tab = await chromium.OpenAsync(server);
        using var folder = new ScratchFolder();

        await tab.Page.GoToAsync(new Uri(folder.Write("page.html", "<script>console.error('Wrong.')</script>")).AbsoluteUri);

        Assert.Collection(
            tab.Faults, fault => Assert.StartsWith("Request: file:", fault), fault => Assert.Equal("Wrong.", fault));
    }

    private static async Task AssertShowsAsync(Tab tab, params string[] passages)
    {
        var text = await tab.TextAsync();
        Assert.All(passages, passage => Assert.Contains(passage, text));
        Assert.Empty(await tab.TextsAsync("i"));
        Assert.True(await tab.FitsNarrowScreenAsync(), $"{tab.Address} is too wide for a telephone.");
    }

    private static async Task AssertDownloadsAsync(Tab tab)
    {
        var starts = await tab.Page.EvaluateExpressionAsync<string[]>("""
            Promise.all([...document.querySelectorAll('a[download]')]
              .map(async link => `${link.innerText} ${(await (await fetch(link.href)).text()).slice(0, 9)}`))
            """);
        Assert.All(
            ["report.html <!DOCTYPE", "results.xlsx PK", "estimates.csv level,id,", "estimates.geojson {\"type\":", "run.json {"],
            expected => Assert.Contains(starts, start => start.StartsWith(expected, StringComparison.Ordinal)));
    }
}

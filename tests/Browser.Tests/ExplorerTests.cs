using HivPipeline.Browser.Tests.Support;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Browser.Tests;

/// <summary>The report as a file on disk, with invented figures.</summary>
public sealed class ExplorerTests(Chromium chromium) : IDisposable
{
    private static readonly string[] Areas = ["<i>North</i>", "Lake", "Hill"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_reader_chooses_a_group_and_a_period_and_opens_a_profile_by_keyboard()
    {
        await using var tab = await OpenAsync();
        await tab.Page.WaitForSelectorAsync("#explore:not([hidden])");
        Assert.Equal(["Prevalence · Adults · 2020"], await tab.TextsAsync("#explore-title"));
        Assert.Equal("Hill 13.0% (12.0 to 14.0)", (await tab.TextsAsync("#explore-table tbody tr"))[1]);
        var before = await FillsAsync(tab);

        await tab.Page.FocusAsync("#explore-by0");
        foreach (var key in (string[])["ArrowDown", "Tab", "ArrowUp"])
            await tab.Page.Keyboard.PressAsync(key);

        Assert.Equal(["Prevalence · Adults · Sex: female · 2015"], await tab.TextsAsync("#explore-title"));
        Assert.Equal(
            ["All areas 16.0% (15.0 to 17.0)", "Hill 19.0% (18.0 to 20.0)", "Lake 18.0% (17.0 to 19.0)"],
            (await tab.TextsAsync("#explore-table tbody tr"))[..3]);
        Assert.NotEqual(before, await FillsAsync(tab));

        // Past the order, the table's own region, and the first three names.
        foreach (var key in (string[])["Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter"])
            await tab.Page.Keyboard.PressAsync(key);

        Assert.Equal([Areas[0]], await tab.TextsAsync("#explore-profile:focus h3"));
        Assert.Contains("Sex: male 11.0% (10.0 to 12.0) 9.0% (8.0 to 10.0)", await tab.TextsAsync("#explore-profile tr"));
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task A_place_on_the_map_opens_its_profile_and_counts_can_be_shown()
    {
        await using var tab = await OpenAsync();
        await tab.Page.WaitForSelectorAsync("#explore:not([hidden])");

        await tab.Page.SelectAsync("#explore-measure", "People living with HIV");
        await tab.Page.ClickAsync("#explore-maps use:nth-child(2)");

        Assert.Contains("Lake 12,000 (11,000 to 13,000)", await tab.TextsAsync("#explore-table tbody tr"));
        Assert.Equal(["Lake"], await tab.TextsAsync("#explore-profile h3"));
        Assert.Equal(["Lake: 12,000 (11,000 to 13,000)", "Lake"], await tab.TextsAsync(".profiled"));
    }

    [Fact]
    public async Task No_figure_is_cut_off_on_a_telephone()
    {
        await using var tab = await OpenAsync();
        await tab.Page.WaitForSelectorAsync("#explore:not([hidden])");
        await tab.Page.SetViewportAsync(new() { Width = 360, Height = 640 });

        var overflows = await tab.Page.EvaluateExpressionAsync<int[]>(
            "[...document.querySelectorAll('.scroll:has(.intervals), #explore-table')].map(e => e.scrollWidth - e.clientWidth)");

        Assert.Equal([0, 0], overflows);
        Assert.True(await tab.FitsNarrowScreenAsync());
    }

    [Fact]
    public async Task Without_scripts_the_explorer_is_hidden_and_the_rest_reads()
    {
        await using var tab = await OpenAsync(scripts: false);

        var text = await tab.TextAsync();

        Assert.DoesNotContain("Explore", text);
        Assert.Contains("Hill 13.0% (12.0 to 14.0)", text);
    }

    private static Task<string[]> FillsAsync(Tab tab) => tab.Page.EvaluateExpressionAsync<string[]>(
        "[...document.querySelectorAll('#explore-maps use')].map(shape => shape.getAttribute('fill'))");

    /// <summary>10% in all, a point more in each area, 2 more in 2015, 4 more among women and 2 less among men.</summary>
    private static RunResults Run()
    {
        static SaeEstimateRow Row(int place, double period, string sex)
        {
            var p = (10 + place + (period == 2015 ? 2 : 0) + sex switch { "female" => 4, "male" => -2, _ => 0 }) / 100.0;
            return new SaeEstimateRow(
                place == 0 ? Level.Total : Level.Area, place == 0 ? Level.All : Areas[place - 1], p, 0.02, p, 0.005, p - 0.01,
                p + 0.01, 0.05, 0.5, 0, 0, 1e5 * p, 1e5 * p - 1000, 1e5 * p + 1000, 400, p - 0.04, p + 0.04, 0, 4, null);
        }

        var breakdown =
            from place in Enumerable.Range(0, 4)
            from period in (double[])[2015, 2020]
            from sex in (string[])[Level.All, "female", "male"]
            let row = Row(place, period, sex)
            select new Breakdown<SaeEstimateRow>(new Domain(row.Level, row.Id, new Groups([("sex", sex)]), period), row);
        var result = new AnalysisResult(
            [ResultTable.Of(Enumerable.Range(0, 4).Select(place => Row(place, 2020, Level.All))), ResultTable.Of(breakdown)], []);
        var provenance = new Provenance(new Dictionary<string, string>(), [], [], [])
        {
            Subject = new Subject("Adults", [], 2020, Quantity.Share, 0.95),
        };
        var map = new AreaMap(false, [.. Areas.Select((id, x) => new AreaShape(id, [[[x, 0, x + 1, 0, x + 1, 1, x, 1, x, 0]]]))]);
        return new RunResults(
            "run", "s", "2020", 1, "0", null, RunState.Succeeded, DateTimeOffset.UnixEpoch, null, new Disclosure(),
            [new("m", AnalysisKind.Sae, AnalysisState.Succeeded, null, [], provenance, map, result, "hash", null)]);
    }

    private async Task<Tab> OpenAsync(bool scripts = true)
    {
        folder.Write("report.html", ReportPage.Of(Run(), null).ToString());
        var tab = await chromium.OpenAsync(new Uri(folder.Root).AbsoluteUri);
        await tab.Page.SetJavaScriptEnabledAsync(scripts);
        await tab.GoAsync("/report.html");
        return tab;
    }
}

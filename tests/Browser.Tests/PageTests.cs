using System.Globalization;
using HivPipeline.Browser.Tests.Support;

namespace HivPipeline.Browser.Tests;

public class PageTests(Chromium chromium, Server server)
{
    [Fact]
    public async Task Any_two_rounds_are_compared_and_trends_follow_the_dates()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync();
        // Neither their names nor their runs are in the order of their years.
        foreach (var (round, year, positives) in new[] { ("baseline", 2010, 50), ("endline", 2020, 30), ("midline", 2012, 45) })
        {
            using var folder = new ScratchFolder();
            var files = TestStudies.Write(folder, "Three rounds", round, positives);
            File.AppendAllText(files[0], $"\nperiod: {year}\n");
            await tab.UploadAsync("files", files);
            Assert.Equal("succeeded", await tab.EndOfRunAsync());
        }

        await tab.GoAsync("/study?name=Three rounds");
        var line = await tab.Page.EvaluateExpressionAsync<string>("document.querySelector('polyline').getAttribute('points')");
        var across = line.Trim().Split(' ')
            .Select(point => double.Parse(point.Split(',')[0], CultureInfo.InvariantCulture)).ToList();
        Assert.Equal(0.2, (across[1] - across[0]) / (across[2] - across[0]), tolerance: 0.002);

        await tab.Page.SelectAsync("[name=from]", "endline");
        await tab.Page.SelectAsync("[name=to]", "baseline");
        await tab.ClickAsync("Compare");
        Assert.Equal(["From round baseline to round endline"], await tab.TextsAsync("h1"));
        // Of 600 people, 130 were positive and then 110.
        Assert.Contains("the overall estimate was 21.7%. The change since is −3.3", (await tab.TextAsync()).Replace('-', '−'));

        Assert.Empty(tab.Faults);

        await tab.GoAsync("/compare?study=Three rounds&from=baseline&to=never");
        Assert.Contains("no results for round 'never'", await tab.TextAsync());
    }

    [Fact]
    public async Task Axe_finds_a_field_without_a_label()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.GoAsync("/sign-in");
        await tab.Page.EvaluateExpressionAsync("document.querySelector('label[for=token]').remove()");

        Assert.Contains(await tab.SeriousFaultsAsync(), fault => fault.StartsWith("label:", StringComparison.Ordinal));
    }
}

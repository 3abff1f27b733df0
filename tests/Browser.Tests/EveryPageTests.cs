using HivPipeline.Browser.Tests.Support;
using HivPipeline.Reporting.Report;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Browser.Tests;

/// <summary>Each page in each language, but for a run in progress, which <see cref="ProgressTests"/> has.</summary>
public sealed class EveryPageTests(Chromium chromium, Server server) : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_pages_that_lead_to_a_run()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.InspectAsync("sign-in", "/sign-in");
        await tab.SignInAsync();
        foreach (var name in (string[])["new", "upload"])
            await tab.InspectAsync(name, $"/{name}");
        await tab.InspectAsync("not-found", "/runs/unknown");

        string[] faulty =
        [
            folder.Write("study.yaml", TestStudies.Of("faulty", "{kind: survey, data: people.csv, clustr: ea}")),
            folder.Write("people.csv", "outcome\n1\n0\nperhaps\n"),
        ];
        await tab.InspectAsync("problems", "/upload", async () =>
        {
            await (await tab.Page.QuerySelectorAsync("#files")).UploadFileAsync(faulty);
            await Task.WhenAll(tab.Page.WaitForNavigationAsync(), tab.Page.ClickAsync(".fields button"));
            Assert.Equal(2, (await tab.TextsAsync("tbody tr")).Length);
        });

        await tab.GoAsync("/new");
        await tab.DropAsync(faulty);
        await tab.InspectAsync("form-problems", tab.Address);

        await tab.GoAsync("/new");
        await tab.DropAsync(TestStudies.Write(folder, "reviewed", "1", positivesInNorth: 30));
        await tab.InspectAsync("review", $"{tab.Address}/review");
    }

    [Fact]
    public async Task The_pages_of_results_and_a_report_of_every_kind()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync();
        foreach (var round in (string[])["2020", "2025"])
        {
            await tab.UploadAsync("files", TestStudies.WriteEveryKind(folder, "kinds", round));
            Assert.Equal("succeeded", await tab.EndOfRunAsync());
        }

        var run = tab.Address;
        await tab.InspectAsync("run", run);
        await tab.InspectAsync("studies", "/");
        await tab.InspectAsync("runs", "/runs?study=kinds");
        await tab.InspectAsync("study", "/study?name=kinds");
        await tab.InspectAsync("compare", "/compare?study=kinds&from=2020&to=2025");
        await tab.InspectAsync("report", $"{run}/files/report.html", async () =>
        {
            await tab.Page.WaitForSelectorAsync("#explore:not([hidden])");
            await tab.Page.EvaluateExpressionAsync("document.querySelectorAll('#explore-table button')[1].click()");
        });
        var kinds = await tab.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('section > .kicker')].map(each => each.textContent)");
        Assert.Empty(AnalysisReader.All.Select(reader => KindReport.Of(reader.Kind).Name).Except(kinds));
        Assert.Empty(tab.Faults);
    }
}

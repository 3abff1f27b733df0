using System.Text.RegularExpressions;
using HivPipeline.Browser.Tests.Support;
using static HivPipeline.Browser.Tests.Support.TestStudies;

namespace HivPipeline.Browser.Tests;

public class LanguageTests(Chromium chromium, Server server)
{
    [Theory]
    [InlineData("fr", "Français", "Vérifier et exécuter", "Ouvrir le rapport", "n’est ni 1/0", "50,0")]
    [InlineData("pt", "Português", "Verificar e executar", "Abrir o relatório", "não é 1/0", "50,0%")]
    public async Task A_reader_who_chooses_a_language_keeps_it_from_an_upload_to_the_report(
        string code, string name, string send, string open, string problem, string prevalence)
    {
        await using var tab = await chromium.OpenAsync(server);
        using var folder = new ScratchFolder();
        async Task SendAsync(string[] files)
        {
            await tab.GoAsync("/upload");
            await (await tab.Page.QuerySelectorAsync("#files")).UploadFileAsync(files);
            await tab.Page.WaitForFunctionAsync("() => document.getElementById('files').files.length > 0");
            await tab.PressAsync(send);
        }
        await tab.SignInAsync("/upload");
        await tab.PressAsync(name);

        var study = folder.Write("study.yaml", Of("faulty", "{kind: survey, data: people.csv}"));
        await SendAsync([study, folder.Write("people.csv", "outcome\n1\n0\nperhaps\n")]);
        Assert.Contains($"'perhaps' {problem}", await tab.TextAsync());

        await SendAsync(Write(folder, $"in-{code}", "2024", positivesInNorth: 50));
        await tab.EndOfRunAsync();
        await tab.PressAsync(open);
        await tab.Page.WaitForSelectorAsync("#explore-table td");
        Assert.StartsWith(code, await tab.Page.EvaluateExpressionAsync<string>("document.documentElement.lang"));
        Assert.Contains(await tab.TextsAsync("#explore-table td"), cell => cell.Contains(','));
        Assert.Contains(prevalence, await tab.TextAsync());
    }

    [Fact]
    public async Task A_template_names_its_people_and_indicators_in_the_readers_language()
    {
        await using var tab = await chromium.OpenAsync(server);
        await tab.SignInAsync("/new?language=fr");
        foreach (var (template, files, titles) in new[] { ("dhs", "XX*", 1), ("phia", "*.csv", 4) })
        {
            var folder = Path.Combine(Repository.Root, "examples", template);
            await tab.GoAsync("/new");
            await tab.DropAsync(Directory.GetFiles(folder, files));

            var words = Regex.Matches(await tab.YamlAsync(), "(?<=(who|title): ).*").Select(match => match.Value).ToList();
            Assert.Equal(titles, words.Count);
            Assert.DoesNotContain(words, File.ReadAllText(Path.Combine(folder, "study.yaml")).Contains);
        }
    }

    [Fact]
    public async Task A_page_follows_the_browsers_language_and_the_API_does_not()
    {
        using var client = server.Client();
        client.DefaultRequestHeaders.Add("Accept-Language", "de, pt-MZ;q=0.9, en;q=0.8");

        var page = await client.GetStringAsync("/sign-in", TestContext.Current.CancellationToken);
        using var refusal = await client.GetAsync("/api/v1/runs", TestContext.Current.CancellationToken);

        Assert.Contains("Iniciar sessão", page);
        Assert.Contains("needs its token", await refusal.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
    }
}

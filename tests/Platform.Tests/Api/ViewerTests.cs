using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using static System.Net.HttpStatusCode;

namespace HivPipeline.Platform.Tests.Api;

/// <summary>Every route that a viewer may use is asked for every table and file, whatever kinds and tables there are.</summary>
public sealed partial class ViewerTests : IAsyncLifetime
{
    private const string Households =
        "households: {kind: survey, data: people.csv, outcome: hiv, weight: wt, cluster: ea, area: district, by: [sex]}";

    private readonly ScratchFolder folder = new();
    private TestServer server;
    private (string, string)[] viewer, analyst;

    public async ValueTask InitializeAsync()
    {
        server = await TestServer.StartAsync(folder, "correct-horse-battery-staple");
        viewer = await server.SignInAsync(server.Client.AddUser("viewer", UserRole.Viewer));
        analyst = await server.SignInAsync(server.Client.AddUser("analyst", UserRole.Analyst));
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }

    // This needs no list of what is sensitive: any trace of who is positive makes the two answers differ.
    [Fact]
    public async Task Nothing_that_a_viewer_gets_changes_when_two_lone_respondents_swap_their_results()
    {
        string[] analyses = [Households, Round.Answers];
        var earlier = await RunAsync("2020", analyses, "");
        var one = await RunAsync("2024", analyses, "a,a,Islet,0,2,1,1,f\nb,b,Reef,0,2,0,0,f\n");
        var (viewed, analysed) = (await AllAsync(one, earlier, viewer), await AllAsync(one, earlier, analyst));
        var other = await RunAsync("2024", analyses, "a,a,Islet,0,2,0,0,f\nb,b,Reef,0,2,1,1,f\n");
        async Task<List<string>> ChangedAsync(Dictionary<string, string> first, (string, string)[] user) =>
        [
            .. first.Zip(await AllAsync(other, earlier, user))
                .Where(pair => pair.First.Key.Contains(one) && Steady(pair.First.Value) != Steady(pair.Second.Value))
                .Select(pair => pair.First.Key),
        ];

        Assert.Empty(await ChangedAsync(viewed, viewer));
        Assert.InRange((await ChangedAsync(analysed, analyst)).Count, 10, int.MaxValue);
        var rows = JsonElement.Parse(viewed[$"/api/v1/runs/{one}/analyses/households/estimates?format=json"]).GetProperty("rows");
        double? EstimateOf(string area) => rows.EnumerateArray().Single(row => row.GetProperty("id").GetString() == area)
            .GetProperty("estimate").Deserialize<double?>();
        Assert.Null(EstimateOf("Islet"));
        Assert.NotNull(EstimateOf($"{Round.District}5"));
    }

    [Fact]
    public async Task A_small_areas_figures_reach_an_analyst_and_no_viewer_through_a_model_or_a_later_round()
    {
        string[] analyses = [Households, Round.Answers, Round.Districts];
        var islet = string.Concat(
            Enumerable.Range(0, 7).Select(i => $"p{i},p,Islet,{900 + i},1.{37 * i + 11},{i % 3 / 2},{i % 2},f\n"));
        var earlier = await RunAsync("2020", analyses, islet);
        var runId = await RunAsync("2024", analyses, islet);
        var secrets = server.Client.Results(runId).Run.Analyses.SelectMany(analysis => analysis.Estimates())
            .Where(row => row.Id == "Islet")
            .SelectMany(row => row is SaeEstimateRow model ? new[] { model.Direct, model.DirectSe } : [row.Estimate, row.Se])
            .Select(figure => FormattableString.Invariant($"{figure:F12}")[..10]).ToList();
        List<string> Holding(Dictionary<string, string> answers) =>
            [.. answers.Where(answer => secrets.Exists(answer.Value.Contains)).Select(answer => answer.Key)];

        Assert.Empty(Holding(await AllAsync(runId, earlier, viewer)));

        var analysts = Holding(await AllAsync(runId, earlier, analyst));
        Assert.All(
            ["/results", "/comparison", "results.xlsx", "districts/estimates.csv", "households/breakdown?format=json"],
            route => Assert.Contains(analysts, path => path.Contains(route)));
    }

    // Ids, hashes and times differ between any two runs, and the order of a sum may move a last digit.
    private static string Steady(string text) => LongFraction().Replace(Particulars().Replace(text, ""), "$1");

    [GeneratedRegex(@"(?<![\d.])[0-9a-f]{12,64}\b|\d{4}-\d\d-\d\d[T ][\d:.+Z]+|\d\d:\d\d|took [\d.,]+ \w+")]
    private static partial Regex Particulars();

    [GeneratedRegex(@"(\.\d{8})\d+")]
    private static partial Regex LongFraction();

    private static string Unpacked(Answer answer)
    {
        if (!answer.MediaType.EndsWith("sheet", StringComparison.Ordinal))
            return answer.Text;
        using var workbook = new ZipArchive(new MemoryStream(answer.Bytes));
        return string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open(), Encoding.UTF8).ReadToEnd()));
    }

    private async Task<string> RunAsync(string round, string[] analyses, string morePeople)
    {
        var study = Round.Write(folder, "s", round, analyses);
        var people = File.ReadAllLines(Path.Combine(study, "people.csv"))
            .Select((line, row) => $"{line},{(row == 0 ? "sex" : row % 2 == 0 ? "f" : "m")}\n");
        File.WriteAllText(Path.Combine(study, "people.csv"), string.Concat(people) + morePeople);
        File.AppendAllText(Path.Combine(study, "districts.csv"), "Islet,0.2,900\n");
        var runId = server.Client.Start(study);
        Assert.Equal(RunState.Succeeded, (await server.Client.EndAsync(runId)).State);
        return runId;
    }

    /// <summary>What each route that can be read gives this user, by its address.</summary>
    private async Task<Dictionary<string, string>> AllAsync(string runId, string earlier, (string, string)[] user)
    {
        var run = server.Client.Results(runId).Run;
        var tables = run.Analyses
            .SelectMany(each => each.Result.Tables, (each, table) => $"{each.Id}/{table.Schema.Name}").ToList();
        string[] formats = ["json", "csv"];
        IEnumerable<string> Addresses(string route) => route switch
        {
            _ when route.EndsWith("{**path}", StringComparison.Ordinal) =>
                OutputFiles.For(run, null).Select(file => route.Replace("{**path}", file.Path)),
            _ when route.EndsWith("{table}", StringComparison.Ordinal) =>
                tables.SelectMany(_ => formats, (table, format) => $"{route.Split("{analysisId}")[0]}{table}?format={format}"),
            "/api/v1/comparison" =>
                formats.Select(format => $"{route}?before={earlier}&after={runId}&breakdown=true&format={format}"),
            "/compare" => [$"{route}?study=s&from=2020&to=2024"],
            _ when route.StartsWith("/new", StringComparison.Ordinal) => [],
            "/api/{documentName}/openapi.json" or "/sign-in" or "/upload" or "/api/v1/users" or "/api/v1/audit" => [],
            _ => [route.Contains(runId) ? route : $"{route}?study=s&name=s"],
        };

        Dictionary<string, string> answers = [];
        foreach (var address in server.Routes.Where(route => route.Method == "GET")
            .SelectMany(route => Addresses(route.Pattern.Replace("{runId}", runId))))
        {
            var answer = await server.GetAsync(address, user);
            Assert.True(answer.Status is OK or NoContent, $"{address} gave {answer.Status}: {answer.Text}");
            answers[address] = answer.Status == OK ? Unpacked(answer) : "";
        }

        return answers;
    }
}

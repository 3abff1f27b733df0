using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Ingest.Notifying;
using HivPipeline.Reporting;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using static System.Net.HttpStatusCode;
using static HivPipeline.Platform.Tests.Support.EveryKind;

namespace HivPipeline.Platform.Tests.Api;

/// <summary>Every route that a viewer may use is asked for every table and file, whatever kinds and tables there are.</summary>
public sealed partial class ViewerTests : IAsyncLifetime
{
    /// <summary>Where an analyst must find what a viewer does not, to show that the search can succeed.</summary>
    private static readonly string[] Controls =
    [
        "/results", "/comparison", "results.xlsx", "households/breakdown?format=json", "answers/estimates.csv",
        "network/breakdown.csv", "towns/sizes.csv", "towns/estimates?format=csv",
    ];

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
        var earlier = await RunAsync(2020, Lone[0], Direct);
        var one = await RunAsync(2024, Lone[0], Direct);
        var viewed = await AllAsync(one, earlier, viewer);
        var analysed = await AllAsync(one, earlier, analyst, Controls);
        var other = await RunAsync(2024, Lone[1], Direct);
        async Task<List<string>> ChangedAsync(Dictionary<string, string> first, (string, string)[] user, string[] only = null) =>
        [
            .. first.Zip(await AllAsync(other, earlier, user, only))
                .Where(pair => pair.First.Key.Contains(one) && Steady(pair.First.Value) != Steady(pair.Second.Value))
                .Select(pair => pair.First.Key),
        ];

        Assert.Empty(await ChangedAsync(viewed, viewer));
        Assert.Equal(analysed.Keys, await ChangedAsync(analysed, analyst, Controls));
        Assert.Null(Told(other));
        foreach (var analysis in (string[])["households", "answers", "network", "towns"])
        {
            var rows = JsonElement.Parse(viewed[$"/api/v1/runs/{one}/analyses/{analysis}/estimates?format=json"]);
            double? EstimateOf(string area) => rows.GetProperty("rows").EnumerateArray()
                .Single(row => row.GetProperty("id").GetString() == area).GetProperty("estimate").Deserialize<double?>();
            Assert.Null(EstimateOf(Lone[0]));
            Assert.NotNull(EstimateOf($"{Round.District}5"));
            // A sum of sizes less those that are shown would be the small places'.
            Assert.Equal(analysis == "towns", EstimateOf(Level.All) is null);
        }
    }

    // A model's draws differ after a swap, so here the small places' own rows and figures are looked for.
    [Fact]
    public async Task A_small_places_figures_reach_an_analyst_and_no_viewer_through_any_table_model_or_later_round()
    {
        var earlier = await RunAsync(2020, Lone[0], [.. Direct, .. Models]);
        var runId = await RunAsync(2024, Lone[0], [.. Direct, .. Models]);
        var tables = new[] { earlier, runId }.SelectMany(id => server.Client.Results(id).Run.Analyses)
            .SelectMany(analysis => analysis.Result.Tables).ToList();
        HashSet<string> Figures(Func<string, Sensitivity, bool> chosen) =>
        [
            .. from table in tables
               from row in table.Rows
               from column in table.Schema.Columns
               where chosen((row as IDomainRow)?.Domain.Id, column.Sensitivity) && column.ValueOf(row) is double
               select LongFraction().Match(FormattableString.Invariant($"{column.ValueOf(row)}")).Groups[1].Value,
        ];
        static bool IsSecret(string place, Sensitivity column) =>
            Lone.Contains(place) ? column != Sensitivity.Safe : place == Small && column == Sensitivity.Direct;
        var secrets = Figures(IsSecret).Except(Figures((place, column) => !IsSecret(place, column))).ToHashSet();
        List<string> Holding(Dictionary<string, string> answers) =>
        [
            .. answers.Where(answer => LongFraction().Matches(answer.Value).Any(each => secrets.Contains(each.Groups[1].Value)))
                .Select(answer => answer.Key),
        ];
        var viewed = await AllAsync(runId, earlier, viewer);

        Assert.Empty(Enum.GetValues<AnalysisKind>().SelectMany(TableSchema.Of).Except(tables.Select(table => table.Schema)));
        Assert.Empty(Holding(viewed));
        foreach (var (address, csv) in viewed.Where(answer => answer.Key.EndsWith("format=csv", StringComparison.Ordinal)))
        {
            var rows = Array.ConvertAll(
                Lone, place => string.Join('\n', csv.Split('\n').Where(line => line.Contains(place))).Replace(place, ""));
            Assert.True(rows[0] == rows[1], $"{address} tells them apart:\n{rows[0]}\n\n{rows[1]}");
        }

        string[] controls =
            [.. Controls, "numbers/estimates.csv", "burden/estimates.csv", "cells/changes.csv", "treated/breakdown.csv"];
        var analysts = Holding(await AllAsync(runId, earlier, analyst, controls));
        Assert.All(controls, route => Assert.Contains(analysts, path => path.Contains(route)));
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

    /// <summary>What would be sent, had a schedule started the run.</summary>
    private Notification Told(string runId)
    {
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        return new NightReport(new RunQueries(database), new Catalogue(database))
            .Of(new PendingTick { Id = "tick", Path = "study.yaml", Study = "s", RunId = runId, Problems = "[]" });
    }

    private async Task<string> RunAsync(int round, string positive, string[] analyses)
    {
        var runId = server.Client.Start(Write(folder, round, positive, analyses));
        Assert.Equal(RunState.Succeeded, (await server.Client.EndAsync(runId)).State);
        return runId;
    }

    /// <summary>What each route that can be read gives this user, by its address.</summary>
    /// <param name="only">Parts of the addresses to ask; null for all.</param>
    private async Task<Dictionary<string, string>> AllAsync(
        string runId, string earlier, (string, string)[] user, string[] only = null)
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
            .SelectMany(route => Addresses(route.Pattern.Replace("{runId}", runId)))
            .Where(address => only?.Any(address.Contains) ?? true))
        {
            var answer = await server.GetAsync(address, user);
            Assert.True(answer.Status is OK or NoContent, $"{address} gave {answer.Status}: {answer.Text}");
            answers[address] = answer.Status == OK ? Unpacked(answer) : "";
        }

        return answers;
    }
}

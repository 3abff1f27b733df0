using System.Text;
using System.Text.RegularExpressions;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Runs;
using HivPipeline.Formats;
using HivPipeline.Ingest.Runs;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;
using static System.Net.HttpStatusCode;

namespace HivPipeline.Platform.Tests.Api;

public sealed class ApiTests : IAsyncLifetime
{
    private const string Runs = "/api/v1/runs";

    private readonly ScratchFolder folder = new();
    private TestServer server;

    public async ValueTask InitializeAsync() => server = await TestServer.StartAsync(folder);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task A_form_such_as_curl_sends_starts_a_run_whose_table_can_be_paged()
    {
        var accepted = await server.SendAsync(
            "POST", Runs, Form(Round.FilesIn(Round.Write(folder, "s", "1", [Round.Households]))));
        Assert.Equal(Accepted, accepted.Status);
        await server.Client.EndAsync(accepted.Json.GetProperty("run_id").GetString());
        var run = accepted.Headers["Location"];
        Assert.Equal("succeeded", (await server.GetAsync(run)).Json.GetProperty("state").GetString());
        var file = (await server.GetAsync($"{run}/files/households/estimates.csv")).Text;

        List<string[]> pages = [];
        for (var next = $"{run}/analyses/households/estimates?format=csv&limit=5"; next != "";)
        {
            var page = await server.GetAsync(next);
            Assert.Equal(("text/csv", "13"), (page.MediaType, page.Headers["X-Total-Count"]));
            pages.Add(page.Text.Split('\n')[1..^1]);
            next = Regex.Match(page.Headers.GetValueOrDefault("Link", ""), "<(.*)>; rel=\"next\"").Groups[1].Value;
        }

        Assert.Equal([5, 5, 3], pages.Select(page => page.Length));
        Assert.Equal(file.Split('\n')[1..^1], pages.SelectMany(page => page));
        var json = (await server.GetAsync($"{run}/analyses/households/estimates?offset=1&limit=1")).Json;
        var row = Assert.Single(json.GetProperty("rows").EnumerateArray());
        Assert.Equal(($"{Round.District}0", 100), (row.GetProperty("id").GetString(), row.GetProperty("n").GetInt32()));
    }

    [Fact]
    public async Task A_study_with_problems_is_told_them_all_and_stores_nothing()
    {
        var files = Round.FilesIn(
            Round.Write(folder, "s", "1", [Round.Households.Replace("hiv", "hvi"), Round.Answers.Replace("0.1", "7")]));

        var answer = await server.SendAsync("POST", Runs, Form(files));

        answer.AssertProblem(UnprocessableEntity, "Nothing was run or stored");
        Assert.Equal(
            ["people.csv hvi", "study.yaml p_yes", "study.yaml p_no"],
            answer.Json.GetProperty("problems").EnumerateArray()
                .Select(problem => $"{problem.GetProperty("file")} {problem.GetProperty("column")}"));
        Assert.Equal("[]", (await server.GetAsync(Runs)).Text);
    }

    [Theory]
    [InlineData("{0}")]
    [InlineData("../../../../../../../../..{0}")]
    [InlineData("people.csv")]
    public void A_submitted_study_cannot_read_a_file_that_was_not_sent(string path)
    {
        var onDisk = Path.Combine(Round.Write(folder, "s", "1", []), "people.csv");
        var study =
            $"study: s\nround: '1'\nanalyses:\n  {Round.Households.Replace("people.csv", $"'{path.Replace("{0}", onDisk)}'")}\n";

        var (run, problems) = server.Client.Submit(
            new Dictionary<string, byte[]> { ["study.yaml"] = Encoding.UTF8.GetBytes(study) }, "study.yaml", reuse: false);

        Assert.Null(run);
        Assert.Contains("people.csv", Assert.Single(problems).ToString());
    }

    [Fact]
    public async Task Malformed_and_oversized_uploads_are_refused_with_a_remedy()
    {
        var tooMany = Enumerable.Range(0, (int)Limits.UploadFiles.Most + 1).ToDictionary(i => $"{i}.csv", _ => new byte[1]);
        var cutShort = new StringContent("--x\r\nContent-Disposition: form-data; name=a\r\n\r\nhalf");
        cutShort.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "x") } };
        var tooLarge = new StreamContent(Stream.Null) { Headers = { ContentLength = Limits.UploadBytes.Most + 1 } };
        tooLarge.Headers.ContentType = cutShort.Headers.ContentType;

        (await server.SendAsync("POST", Runs, new StringContent("study: s")))
            .AssertProblem(UnsupportedMediaType, "multipart/form-data");
        (await server.SendAsync("POST", Runs, cutShort)).AssertProblem(BadRequest, "cut short");
        (await server.SendAsync("POST", Runs, Form(new() { ["a.csv"] = [1] }))).AssertProblem(BadRequest, "study.yaml");
        (await server.SendAsync("POST", Runs, Form(new() { ["a.csv"] = [1], ["./a.csv"] = [2] })))
            .AssertProblem(BadRequest, "Two files");
        (await server.SendAsync("POST", Runs, Form(tooMany))).AssertProblem(RequestEntityTooLarge, "1,000 files");
        (await server.SendAsync("POST", Runs, tooLarge, ("Expect", "100-continue")))
            .AssertProblem(RequestEntityTooLarge, "bytes");
    }

    [Fact]
    public async Task Each_mistaken_request_is_answered_with_problem_details()
    {
        var runId = server.Client.Start(Round.Write(folder, "s", "1", [Round.Households]));
        await server.Client.EndAsync(runId);
        var table = $"{Runs}/{runId}/analyses/households/estimates";

        (await server.GetAsync($"{Runs}/nope")).AssertProblem(NotFound, "no run 'nope'");
        var unknown = await server.GetAsync("/api/v1/nope");
        Assert.Equal((NotFound, "application/problem+json"), (unknown.Status, unknown.MediaType));
        (await server.GetAsync($"{Runs}/{runId}/analyses/homes/estimates")).AssertProblem(NotFound, "It has households.");
        (await server.GetAsync($"{table}s")).AssertProblem(NotFound, "It has estimates");
        (await server.GetAsync($"{Runs}/{runId}/files/people.csv")).AssertProblem(NotFound, "report.html");
        (await server.GetAsync($"{table}?format=xml")).AssertProblem(BadRequest, "json or csv");
        (await server.GetAsync($"{table}?limit=0")).AssertProblem(BadRequest, "limit from 1");
        (await server.GetAsync($"{table}?offset=many")).AssertProblem(BadRequest, "offset");
        (await server.GetAsync("/api/v1/rounds")).AssertProblem(BadRequest, "study");
        (await server.SendAsync("POST", $"{Runs}/{runId}/cancel", null)).AssertProblem(Conflict, "already succeeded");
    }

    [Fact]
    public async Task Cancelling_a_run_stops_a_computation_that_would_take_hours()
    {
        var endless = TestStudies.Sweep("endless", 1);
        endless = endless with { Input = (SweepInput)endless.Input with { Shards = [new SweepShard(0, 0, int.MaxValue)] } };
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        var runId = new RunIntake(database).Start(TestStudies.Of(endless));
        await Eventually.Holds("it was running", () => server.Client.Progress(runId).Analyses[0].State == AnalysisState.Running);

        server.Client.Cancel(runId);

        // The server runs one shard at a time, so this one can only follow the other's end.
        var next = await server.Client.EndAsync(new RunIntake(database).Start(TestStudies.Of(TestStudies.Sweep("short", 1))));
        Assert.Equal(RunState.Succeeded, next.State);
        Assert.Equal(AnalysisState.Cancelled, server.Client.Progress(runId).Analyses[0].State);
    }

    [Fact]
    public async Task The_OpenAPI_document_and_the_manual_list_the_same_routes()
    {
        var document = (await server.GetAsync("/api/v1/openapi.json")).Json;

        var described = document.GetProperty("paths").EnumerateObject().SelectMany(
            path => path.Value.EnumerateObject(),
            (path, method) => $"{method.Name.ToUpperInvariant()} {path.Name.Replace("/api/v1", "")}");
        var documented = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/api.md")), @"^\| `((GET|POST) [^`?]+)", RegexOptions.Multiline);
        Assert.Equal(documented.Select(route => route.Groups[1].Value).Order(), described.Order());
    }

    [Fact]
    public async Task A_server_that_starts_takes_up_the_runs_whose_messages_were_lost_with_the_last()
    {
        await server.DisposeAsync();
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        var runId = new RunIntake(database)
            .Start(TestStudies.Of(TestStudies.Survey("survey"), TestStudies.Fit("fit", "survey"), TestStudies.Sweep("grid", 3)));
        new Outbox(database, Outbox.Served).Clear();
        new JobStore(database)
            .Claim(new JobKey(runId, "survey"), "dead", SaeModeler.Surveys.SurveyAnalysis.MethodVersion, (_, _) => { });

        server = await TestServer.StartAsync(folder);

        Assert.Equal(RunState.Succeeded, (await server.Client.EndAsync(runId)).State);
    }

    private static MultipartFormDataContent Form(Dictionary<string, byte[]> files)
    {
        MultipartFormDataContent form = [];
        foreach (var (name, bytes) in files)
        {
            var part = new ByteArrayContent(bytes);
            part.Headers.Add("Content-Disposition", $"form-data; name=\"files\"; filename=\"{name}\"");
            form.Add(part);
        }

        return form;
    }
}

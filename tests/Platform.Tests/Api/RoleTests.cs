using System.Text;
using System.Text.RegularExpressions;
using Dapper;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts.Runs;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Access;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using Microsoft.AspNetCore.Builder;
using static System.Net.HttpStatusCode;
using static HivPipeline.Contracts.Runs.UserRole;

namespace HivPipeline.Platform.Tests.Api;

public sealed class RoleTests : IAsyncLifetime
{
    private const string Token = "correct-horse-battery-staple";

    // Every route that is not listed here must be an admin's alone. Null is for anyone.
    private static readonly (UserRole? Role, string Routes)[] Rights =
    [
        (null, "GET /health, GET /health/live, GET /sign-in, POST /sign-in, POST /sign-out"),
        (Viewer, "GET /, GET /study, GET /runs, GET /runs/x, GET /runs/x/progress, GET /runs/x/files/x, GET /api/x/openapi.json"),
        (Viewer, "GET /api/v1/studies, GET /api/v1/rounds, GET /api/v1/schedules, GET /api/v1/runs, GET /api/v1/comparison"),
        (Viewer, "GET /api/v1/runs/x, GET /api/v1/runs/x/progress, GET /api/v1/runs/x/results, GET /api/v1/runs/x/files/x"),
        (Viewer, "GET /api/v1/runs/x/analyses/x/x"),
        (Viewer, "GET /compare"),
        (Analyst, "GET /new, POST /new, POST /new/empty, GET /new/x, POST /new/x, POST /new/x/files, POST /new/x/files/remove"),
        (Analyst, "GET /new/x/study.yaml, GET /new/x/review, POST /new/x/run, POST /new/x/discard"),
        (Analyst, "GET /upload, POST /upload, POST /runs/x/cancel, POST /runs/x/retry"),
        (Analyst, "POST /api/v1/runs, POST /api/v1/runs/x/cancel, POST /api/v1/runs/x/retry"),
    ];

    private readonly ScratchFolder folder = new();
    private TestServer server;

    public async ValueTask InitializeAsync() => server = await TestServer.StartAsync(folder, Token);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task Every_route_admits_its_role_and_those_above_and_nobody_else()
    {
        var rights = Rights.SelectMany(line => line.Routes.Split(", "), (line, route) => (route, line.Role)).ToDictionary();
        var routes = server.Routes.Select(route => (route.Method, Path: Regex.Replace(route.Pattern, "{.*?}", "x"))).ToList();
        Assert.Empty(rights.Keys.Except(routes.Select(route => $"{route.Method} {route.Path}")));

        foreach (var role in new UserRole?[] { null, Viewer, Analyst, Admin })
        {
            var headers = role is null
                ? [("Origin", server.Url)]
                : await server.SignInAsync(server.Client.AddUser($"{role}", role.Value));
            foreach (var (method, path) in routes.OrderBy(route => route.Path == "/sign-out"))
            {
                var answer = await server.SendAsync(method, path, null, headers);

                var needed = rights.GetValueOrDefault($"{method} {path}", Admin);
                var turnedAway = answer.Status == Unauthorized || answer.Text.Contains("This needs the role")
                    || (path != "/sign-out" && answer.Headers.GetValueOrDefault("Location")?.Split('?')[0] == "/sign-in");
                Assert.True(turnedAway == !(needed is null || role >= needed), $"{method} {path} gave {role} {answer.Status}.");
                Assert.DoesNotContain("has no policy", answer.Text);
                Assert.NotEqual(InternalServerError, answer.Status);
            }
        }
    }

    [Fact]
    public async Task A_route_that_names_no_policy_is_refused_even_to_an_admin()
    {
        using var other = new ScratchFolder();
        await using var careless = await TestServer.StartAsync(other, Token, app =>
        {
            app.MapGet("/api/v1/forgotten", () => "secret");
            app.MapGet("/api/v1/vague", () => "secret").RequireAuthorization();
        });

        foreach (var path in new[] { "/api/v1/forgotten", "/api/v1/vague" })
            (await careless.GetAsync(path, ("Authorization", $"Bearer {Token}"))).AssertProblem(Forbidden, "has no policy");
    }

    [Fact]
    public async Task Removal_ends_a_token_and_its_sessions_at_once_and_neither_is_stored()
    {
        var user = server.Client.AddUser("amina", Analyst);
        var headers = await server.SignInAsync(user);
        async Task<(int, int)> StatusesAsync() =>
            ((int)(await server.GetAsync("/api/v1/runs", headers)).Status, (int)(await server.GetAsync("/runs", headers)).Status);
        Assert.Equal((200, 200), await StatusesAsync());
        Assert.Equal(Unauthorized, (await server.GetAsync("/api/v1/runs", headers[1])).Status);

        server.Client.RemoveUser("amina");
        Assert.Equal((401, 302), await StatusesAsync());
        server.Client.AddUser("amina", Admin);
        Assert.Equal((401, 302), await StatusesAsync());

        var stored = string.Concat(Directory.GetFiles(folder.Root).Select(file => File.ReadAllText(file, Encoding.Latin1)));
        Assert.Contains("amina", stored);
        Assert.All([user.Token, headers[1].Value.Split('=')[1], Token], secret => Assert.DoesNotContain(secret, stored));
    }

    [Fact]
    public void A_session_ends_after_twelve_hours_on_signing_out_or_with_a_new_token()
    {
        using var database = Database.At(TestServer.SettingsIn(folder).Database);
        Credentials With(string token) => new(new AccessToken(token), new UserStore(database), new SessionStore(database));
        var start = new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        var cookie = With(Token).StartSession(Token, start);

        Assert.Equal(Caller.Operator, With(Token).OfSession(cookie, start.AddHours(11.9)));
        Assert.Null(With(Token).OfSession(cookie, start.AddHours(12)));
        Assert.Null(With("another").OfSession(cookie, start));
        Assert.Null(With(Token).OfToken(database.Read(c => c.ExecuteScalar<string>("select credential from sessions"))));
        With(Token).EndSession(cookie);
        Assert.Null(With(Token).OfSession(cookie, start));
    }

    [Fact]
    public async Task Once_there_has_been_a_user_loopback_needs_a_token_too()
    {
        using var other = new ScratchFolder();
        await using var open = await TestServer.StartAsync(other);
        var settings = new Dictionary<string, string> { ["HIVPIPE_DATABASE"] = TestServer.SettingsIn(other).Database };
        Assert.Equal(OK, (await open.GetAsync("/api/v1/runs")).Status);

        var token = (await Child.RunAsync(settings, "users", "add", "josé", "--role", "viewer")).Output;

        Assert.Matches("^[0-9a-f]{64}\n$", token);
        Assert.Equal(Unauthorized, (await open.GetAsync("/api/v1/runs")).Status);
        Assert.Equal(OK, (await open.GetAsync("/api/v1/runs", ("Authorization", $"Bearer {token.Trim()}"))).Status);
        Assert.Contains("josé,viewer,", (await Child.RunAsync(settings, "users", "list", "--format", "csv")).Output);
        Assert.Equal(0, (await Child.RunAsync(settings, "users", "remove", "josé")).Status);
        Assert.Equal(Unauthorized, (await open.GetAsync("/api/v1/runs")).Status);
        Assert.Contains(",remove user,josé,", (await Child.RunAsync(settings, "audit", "--format", "csv")).Output);
    }

    [Fact]
    public async Task A_name_or_role_that_cannot_be_is_refused()
    {
        server.Client.AddUser("amina", Viewer);
        Task<Answer> PostAsync(string route) =>
            server.SendAsync("POST", $"/api/v1/{route}", null, ("Authorization", $"Bearer {Token}"));

        (await PostAsync("users?name=amina&role=admin")).AssertProblem(Conflict, "already");
        (await PostAsync("users?name=(schedule)&role=admin")).AssertProblem(BadRequest, "starts with a letter");
        (await PostAsync("users?name=ann&role=7")).AssertProblem(BadRequest, "viewer, analyst or admin");
        (await PostAsync("users/remove?name=ann")).AssertProblem(NotFound, "no user 'ann'");
        Assert.Equal([("amina", Viewer)], server.Client.Users().Select(user => (user.Name, user.Role)));
    }

    [Fact]
    public async Task The_audit_trail_has_each_submission_download_cancellation_and_deletion()
    {
        var user = server.Client.AddUser("amina", Analyst);
        using var amina = new ApiClient(server.Url, user.Token);
        var headers = await server.SignInAsync(user);
        var runId = amina.Start(Round.Write(folder, "s", "1", [Round.Households]));
        await amina.EndAsync(runId);
        amina.Results(runId);
        await server.GetAsync($"/runs/{runId}/files/results.xlsx", headers);
        await server.GetAsync($"/api/v1/runs/{runId}/analyses/households/estimates", headers);
        await server.GetAsync($"/runs/{runId}/files/absent.csv", headers);
        var endless = amina.Start(Round.Write(folder, "t", "1", ["grid: {kind: sweep, replicates: 200000}"]));
        await server.SendAsync("POST", $"/runs/{endless}/cancel", null, headers);
        Assert.Contains("needs the role admin", Assert.ThrowsAny<Exception>(() => amina.Forget("s", "1")).Message);
        server.Client.Forget("s", "1");

        Assert.Equal(
            [
                "(HIVPIPE_TOKEN) add user amina analyst", $"amina submit {runId} s, round 1",
                $"amina download {runId} all results",
                $"amina download {runId} results.xlsx", $"amina download {runId} households/estimates",
                $"amina submit {endless} t, round 1", $"amina cancel {endless} ", "(HIVPIPE_TOKEN) forget s round 1",
            ],
            server.Client.Audit(null, 100).Reverse().Select(each => $"{each.Who} {each.Action} {each.Subject} {each.Detail}"));
        Assert.Equal(6, server.Client.Audit("amina", 100).Count);
    }

    [Fact]
    public async Task Requests_without_a_token_are_limited_and_users_and_health_are_not()
    {
        // A window may end midway, but not twice.
        var asked = 0;
        while ((await server.GetAsync("/api/v1/runs", ("Authorization", "Bearer mistyped"))).Status == Unauthorized)
            Assert.InRange(++asked, 1, 3 * AccessRules.StrangersPerMinute);

        Assert.InRange(asked, AccessRules.StrangersPerMinute, int.MaxValue);
        Assert.Equal(OK, (await server.GetAsync("/health")).Status);
        Assert.Empty(server.Client.Runs(null, null, 1));
    }
}

using System.Net;
using System.Text.Json;
using HivPipeline.Cli.Server;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Databases;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Platform.Tests.Api;

internal sealed record Answer(HttpStatusCode Status, string MediaType, byte[] Bytes, Dictionary<string, string> Headers)
{
    public string Text => new StreamReader(new MemoryStream(Bytes)).ReadToEnd();

    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>The answer must be problem details, with these words in its detail.</summary>
    public void AssertProblem(HttpStatusCode status, string words)
    {
        Assert.Equal((status, "application/problem+json"), (Status, MediaType));
        Assert.Contains(words, Json.TryGetProperty("detail", out var detail) ? detail.GetString() : "");
    }
}

/// <summary>What <c>hivpipe serve</c> runs with nothing configured, inside the test's process.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly HttpClient http =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false });
    private readonly WebApplication app;

    private TestServer(ServerSettings settings) => app = ServerHost.Build(settings);

    public string Url => app.Urls.Single();

    public ApiClient Client { get; private set; }

    public IEnumerable<(string Method, string Pattern)> Routes =>
        from route in ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).Cast<RouteEndpoint>()
        from method in route.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods
        select (method, $"/{route.RoutePattern.RawText.Trim('/')}");

    public static ServerSettings SettingsIn(ScratchFolder folder) =>
        new() { Urls = "http://127.0.0.1:0", Database = folder.PathOf("server.db"), Jobs = 1, LogLevel = LogLevel.None };

    public static async Task<TestServer> StartAsync(
        ScratchFolder folder, string token = null, Action<WebApplication> extend = null, Timing timing = null)
    {
        var server = new TestServer(SettingsIn(folder) with { Token = token, Timing = timing ?? Timing.Default });
        extend?.Invoke(server.app);
        await server.app.StartAsync();
        await Eventually.Holds(
            "the server was healthy", async () => (await server.GetAsync("/health")).Status == HttpStatusCode.OK);
        server.Client = new ApiClient(server.Url, token);
        return server;
    }

    /// <returns>The headers that admit the user to the API and to the pages.</returns>
    public async Task<(string Name, string Value)[]> SignInAsync(NewUser user)
    {
        var origin = ("Origin", Url);
        var answer = await SendAsync("POST", "/sign-in", new FormUrlEncodedContent([new("token", user.Token)]), origin);
        return [("Authorization", $"Bearer {user.Token}"), ("Cookie", answer.Headers["Set-Cookie"].Split(';')[0]), origin];
    }

    public Task<Answer> GetAsync(string path, params (string Name, string Value)[] headers) =>
        SendAsync("GET", path, null, headers);

    public async Task<Answer> SendAsync(
        string method, string path, HttpContent content, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), Url + path) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await http.SendAsync(request);
        return new Answer(
            response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsByteArrayAsync(),
            response.Headers.ToDictionary(header => header.Key, header => string.Join(", ", header.Value)));
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}

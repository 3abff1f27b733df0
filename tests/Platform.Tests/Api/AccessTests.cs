using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using HivPipeline.Cli.Server;
using HivPipeline.Storage;
using static System.Net.HttpStatusCode;

namespace HivPipeline.Platform.Tests.Api;

public sealed class AccessTests : IDisposable
{
    private const string Token = "correct-horse-battery-staple";
    private const string Cancel = "/api/v1/runs/nope/cancel";

    private readonly ScratchFolder folder = new();

    // The server is only built, and never started, so nothing listens even if the guard is broken.
    [Theory]
    [InlineData("http://0.0.0.0:8080")]
    [InlineData("http://*:8080")]
    [InlineData("http://[::]:8080")]
    [InlineData("http://localhost.example:8080")]
    [InlineData("http://127.0.0.1:8080;http://+:8081")]
    public void An_address_beyond_loopback_is_refused_without_a_token(string urls) =>
        Assert.Contains("HIVPIPE_TOKEN", Refusal(TestServer.SettingsIn(folder) with { Urls = urls, Token = " " }));

    [Theory]
    [InlineData("8080", "Give an address such as")]
    [InlineData("http://127.0.0.1:80x", "Give an address such as")]
    [InlineData("https://127.0.0.1:0", "needs a certificate")]
    public void An_address_that_cannot_work_is_refused(string urls, string remedy) =>
        Assert.Contains(remedy, Refusal(TestServer.SettingsIn(folder) with { Urls = urls }));

    [Fact]
    public void One_role_alone_is_refused_without_a_broker() =>
        Assert.Contains("HIVPIPE_BROKER", Refusal(TestServer.SettingsIn(folder) with { Role = Role.Rds }));

    [Fact]
    public async Task With_a_token_every_route_but_health_needs_it()
    {
        await using var server = await TestServer.StartAsync(folder, Token);
        var bearer = ("Authorization", $"Bearer {Token}");
        var routes = (await server.GetAsync("/api/v1/openapi.json", bearer)).Json.GetProperty("paths").EnumerateObject()
            .Where(path => !path.Name.StartsWith("/health", StringComparison.Ordinal))
            .SelectMany(
                path => path.Value.EnumerateObject(),
                (path, method) => (method.Name, Path: Regex.Replace(path.Name, "{.*?}", "x")))
            .Append(("get", "/api/v1/openapi.json"))
            .ToList();

        Assert.InRange(routes.Count, 10, int.MaxValue);
        foreach (var (method, path) in routes)
        {
            (await server.SendAsync(method, path, null)).AssertProblem(Unauthorized, "HIVPIPE_TOKEN");
            (await server.SendAsync(method, path, null, ("Authorization", $"Bearer {Token[..^1]}")))
                .AssertProblem(Unauthorized, "HIVPIPE_TOKEN");
            Assert.NotEqual(Unauthorized, (await server.SendAsync(method, path, null, bearer)).Status);
        }

        Assert.Equal(OK, (await server.GetAsync("/api/v1/runs", bearer, ("Host", "hivpipe.example"))).Status);
    }

    [Fact]
    public async Task Without_a_token_only_the_names_of_this_machine_are_answered()
    {
        await using var server = await TestServer.StartAsync(folder);

        foreach (var host in new[] { "localhost:8080", "127.0.0.1", "[::1]:8080" })
            Assert.Equal(OK, (await server.GetAsync("/api/v1/runs", ("Host", host))).Status);
        foreach (var host in new[] { "rebound.example:8080", "localhost.example", "127.0.0.1.example" })
            (await server.GetAsync("/api/v1/runs", ("Host", host))).AssertProblem(Forbidden, "only as localhost");
    }

    [Fact]
    public async Task A_page_on_another_site_cannot_change_or_read_anything()
    {
        await using var server = await TestServer.StartAsync(folder);
        (string, string)[] foreign =
        [
            ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Site", "same-site"),
            ("Origin", "https://other.example"), ("Origin", "http://127.0.0.1:1"), ("Origin", "null"),
        ];

        foreach (var header in foreign)
            (await server.SendAsync("POST", Cancel, null, header)).AssertProblem(Forbidden, "another site");
        foreach (var header in new[] { ("Sec-Fetch-Site", "same-origin"), ("Origin", server.Url) })
            (await server.SendAsync("POST", Cancel, null, header)).AssertProblem(NotFound, "no run");
        var read = await server.GetAsync("/api/v1/runs", ("Origin", "https://other.example"));
        Assert.DoesNotContain("Access-Control-Allow-Origin", read.Headers.Keys);
    }

    [Fact]
    public async Task An_https_address_is_served_with_the_given_certificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=hivpipe", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await using var app = ServerHost.Build(TestServer.SettingsIn(folder) with
        {
            Urls = "https://127.0.0.1:0",
            Certificate = folder.Write("server.crt", certificate.ExportCertificatePem()),
            CertificateKey = folder.Write("server.key", key.ExportPkcs8PrivateKeyPem()),
        });
        await app.StartAsync(TestContext.Current.CancellationToken);
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.Add(certificate);
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        using var answer = await http.GetAsync($"{app.Urls.Single()}/health", TestContext.Current.CancellationToken);

        Assert.Contains("\"ready\"", await answer.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
        await app.StopAsync(TestContext.Current.CancellationToken);
    }

    public void Dispose() => folder.Dispose();

    private static string Refusal(ServerSettings settings) =>
        Assert.Throws<SetupException>(() => ServerHost.Build(settings)).Message;
}

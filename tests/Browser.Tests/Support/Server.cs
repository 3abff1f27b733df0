using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using HivPipeline.Browser.Tests.Support;

[assembly: AssemblyFixture(typeof(Server))]

namespace HivPipeline.Browser.Tests.Support;

/// <summary>
/// A real <c>hivpipe serve</c> on a free loopback port, with a token, a new database and a folder of schedules.
/// </summary>
public sealed partial class Server : IAsyncLifetime
{
    public const string Token = "a token & <more>";

    private readonly ScratchFolder folder = new();
    private readonly ConcurrentQueue<string> log = [];
    private Process process;

    public string Url { get; private set; }

    public string Database => folder.PathOf("pages.db");

    public async ValueTask InitializeAsync()
    {
        folder.Write("studies/nightly/study.yaml", TestStudies.Scheduled("nightly", "0 2 29 2 *", TestStudies.TinySweep));
        string[] command = [Path.Combine(AppContext.BaseDirectory, "hivpipe.dll"), "serve", "--urls", "http://127.0.0.1:0"];
        var start = new ProcessStartInfo("dotnet", [.. command, "--studies", folder.PathOf("studies")]);
        start.RedirectStandardError = true;
        foreach (var name in start.Environment.Keys.Where(name => Setting().IsMatch(name)).ToList())
            start.Environment.Remove(name);
        (start.Environment["HIVPIPE_DATABASE"], start.Environment["HIVPIPE_TOKEN"]) = (Database, Token);

        process = Process.Start(start);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
        for (var clock = Stopwatch.StartNew(); !await IsReadyAsync(); await Task.Delay(100))
        {
            if (process.HasExited || clock.ElapsedMilliseconds > Tab.Patience)
                throw new InvalidOperationException($"The server did not start:\n{string.Join('\n', log)}");
        }
    }

    /// <summary>A client that, unlike a browser, sends just the headers that it is given and follows no redirect.</summary>
    public HttpClient Client() =>
        new(new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false }) { BaseAddress = new(Url) };

    public async ValueTask DisposeAsync()
    {
        using (process)
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
        folder.Dispose();
    }

    private async Task<bool> IsReadyAsync()
    {
        if (Listening().Match(string.Concat(log)) is not { Success: true } address) return false;
        Url = address.Value;
        using var client = Client();
        return (await client.GetAsync("/health")).IsSuccessStatusCode;
    }

    [GeneratedRegex(@"(?<=Listening on )http://127\.0\.0\.1:\d+")]
    private static partial Regex Listening();

    [GeneratedRegex("^(HIVPIPE|OTEL)_")]
    private static partial Regex Setting();
}

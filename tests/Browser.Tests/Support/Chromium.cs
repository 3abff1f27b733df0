using HivPipeline.Browser.Tests.Support;
using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace HivPipeline.Browser.Tests.Support;

/// <summary>One headless browser for all the tests. scripts/install-browser installs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string Variable = "HIVPIPE_TEST_BROWSER";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IBrowser browser;

    public async ValueTask InitializeAsync()
    {
        // The browser resolves no name, so neither it nor a faulty page can reach beyond this machine.
        List<string> flags =
        [
            "--disable-background-networking", "--disable-component-update", "--disable-gpu", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ];
        // Chromium's sandbox refuses to start as root.
        if (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess) flags.Add("--no-sandbox");
        browser = await Puppeteer.LaunchAsync(new() { ExecutablePath = Find(), Args = [.. flags], Timeout = Tab.Patience });
    }

    /// <summary>A tab with no cookies.</summary>
    internal Task<Tab> OpenAsync(Server server) => OpenAsync(server.Url);

    /// <param name="root">The address of a server or a folder, beyond which the tab must ask for nothing.</param>
    internal async Task<Tab> OpenAsync(string root) => await Tab.OpenAsync(await browser.CreateBrowserContextAsync(), root);

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? default;

    private static string Find() => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given ? given
        : Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException($"There is no Chromium on PATH. Run scripts/install-browser, or set {Variable}.");
}

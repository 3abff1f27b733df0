using HivPipeline.Browser.Tests.Support;

namespace HivPipeline.Browser.Tests;

public class AppTests
{
    [Fact]
    public async Task The_app_opens_a_browser_on_loopback_and_a_second_copy_leads_to_the_first()
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Skip("Only Linux lets a script stand in for the browser.");
            return;
        }
        using var folder = new ScratchFolder();
        var browser = folder.Write("bin/xdg-open", "#!/bin/sh\necho \"opened $1\"\n");
        File.SetUnixFileMode(browser, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        // A copy that was killed leaves its address behind.
        folder.Write("own.db.app-address", "http://127.0.0.1:1");
        using var patience = new CancellationTokenSource(Tab.Patience);

        var path = $"{folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        using var app = Tool.Start(folder, ["app"], ("PATH", path));
        try
        {
            var address = await app.StandardOutput.ReadLineAsync(patience.Token);
            Assert.Matches(@"^http://127\.0\.0\.1:\d{4,5}$", address);
            Assert.Equal($"opened {address}", await app.StandardOutput.ReadLineAsync(patience.Token));
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            Assert.Contains("href=\"/new\"", await client.GetStringAsync(address, patience.Token));

            Assert.Equal(address, (await Tool.RunAsync(folder, "app", "--no-browser").WaitAsync(patience.Token)).Trim());
        }
        finally
        {
            app.Kill();
            await app.WaitForExitAsync(TestContext.Current.CancellationToken);
        }
    }
}

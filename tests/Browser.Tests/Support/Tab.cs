using System.Collections.Concurrent;
using PuppeteerSharp;

namespace HivPipeline.Browser.Tests.Support;

/// <summary>
/// A browser tab, used as a person would use it, that notes each console error and each request beyond the server.
/// </summary>
internal sealed class Tab(IBrowserContext context, IPage page, string server) : IAsyncDisposable
{
    /// <summary>In milliseconds. It only ends a test that would hang.</summary>
    public const int Patience = 90_000;

    private readonly ConcurrentQueue<string> faults = [];

    public IPage Page => page;

    public IEnumerable<string> Faults => faults;

    public string Address => page.Url[server.Length..];

    public static async Task<Tab> OpenAsync(IBrowserContext context, string server)
    {
        var page = await context.NewPageAsync();
        (page.DefaultTimeout, page.DefaultNavigationTimeout) = (Patience, Patience);
        var tab = new Tab(context, page, server);
        page.Console += (_, e) => tab.Note(e.Message.Type is ConsoleType.Error or ConsoleType.Warning, e.Message.Text);
        page.PageError += (_, e) => tab.Note(true, e.Message);
        page.Request += (_, e) => tab.Note(
            e.Request.Url != "data:," && !e.Request.Url.StartsWith(server + "/", StringComparison.Ordinal),
            $"Request: {e.Request.Url}");
        return tab;
    }

    public Task<IResponse> GoAsync(string address) => page.GoToAsync(server + address);

    /// <summary>Asks for a page, and gives the token at the form, whose field has the focus.</summary>
    public async Task SignInAsync(string address = "/", string token = Server.Token)
    {
        await GoAsync(address);
        await page.WaitForSelectorAsync("#token:focus");
        await page.Keyboard.SendCharacterAsync(token);
        await EnterAsync();
    }

    /// <summary>Tabs to the link or button with this text, and presses Enter: nothing in these tests is done by mouse.</summary>
    public async Task PressAsync(string label)
    {
        const string HasFocus =
            "label => document.activeElement.matches('a, button') && document.activeElement.innerText === label";
        for (var tabs = 0; !await page.EvaluateFunctionAsync<bool>(HasFocus, label); tabs++)
        {
            Assert.True(tabs < 60, $"The keyboard does not reach '{label}' on {Address}.");
            await page.Keyboard.PressAsync("Tab");
        }
        await EnterAsync();
    }

    /// <param name="field">The id of the form's field for files, or of that for a folder.</param>
    public async Task UploadAsync(string field, params string[] paths)
    {
        await GoAsync("/upload");
        await (await page.QuerySelectorAsync($"#{field}")).UploadFileAsync(paths);
        await page.WaitForFunctionAsync("id => document.getElementById(id).files.length > 0", field);
        await PressAsync("Check and run");
    }

    /// <summary>Waits, without touching the page, until it says that the run has ended, and returns how.</summary>
    public async Task<string> EndOfRunAsync()
    {
        if (!Address.StartsWith("/runs/", StringComparison.Ordinal)) Assert.Fail(await TextAsync());
        await page.WaitForFunctionAsync(
            "() => document.readyState === 'complete' && document.querySelector('.status .state:not(.running)') !== null",
            new WaitForFunctionOptions { PollingInterval = 100 });
        return Assert.Single(await TextsAsync(".status .state"));
    }

    /// <summary>The text of each matching element, with single spaces.</summary>
    public Task<string[]> TextsAsync(string selector) => page.EvaluateFunctionAsync<string[]>(
        "s => [...document.querySelectorAll(s)].map(e => (e.innerText ?? e.textContent).replace(/\\s+/g, ' ').trim())", selector);

    public async Task<string> TextAsync() => Assert.Single(await TextsAsync("body"));

    /// <summary>Whether the page needs no scrolling sideways on a telephone. Wide tables may scroll by themselves.</summary>
    public async Task<bool> FitsNarrowScreenAsync()
    {
        await page.SetViewportAsync(new() { Width = 360, Height = 640 });
        var fits = await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= 360");
        await page.SetViewportAsync(ViewPortOptions.Default);
        return fits;
    }

    public async ValueTask DisposeAsync() => await context.CloseAsync();

    private Task EnterAsync() => Task.WhenAll(page.WaitForNavigationAsync(), page.Keyboard.PressAsync("Enter"));

    private void Note(bool isFault, string text)
    {
        if (isFault) faults.Enqueue(text);
    }
}

using Deque.AxeCore.Commons;

namespace HivPipeline.Browser.Tests.Support;

/// <summary>Checks a page with axe-core, at the width of a desktop and of a telephone.</summary>
internal static class Accessibility
{
    /// <summary>A folder in which to leave a picture of each page that is checked.</summary>
    private const string Pictures = "HIVPIPE_TEST_PICTURES";

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    public static async Task AssertAccessibleAsync(this Tab tab, string name)
    {
        foreach (var width in (int[])[380, 1100])
        {
            await tab.Page.SetViewportAsync(new() { Width = width, Height = 800 });
            if (Environment.GetEnvironmentVariable(Pictures) is { Length: > 0 } folder)
                await tab.Page.ScreenshotAsync(Path.Combine(folder, $"{name}-{width}.png"), new() { FullPage = true });
            var faults = await tab.SeriousFaultsAsync();
            Assert.True(faults.Length == 0, $"{name}, {width} wide:\n{string.Join('\n', faults)}");
            Assert.True(
                await tab.Page.EvaluateExpressionAsync<bool>($"document.documentElement.scrollWidth <= {width}"),
                $"{name} is wider than {width}.");
        }
    }

    /// <summary>Those that axe-core calls serious or critical, each with its first element.</summary>
    public static async Task<string[]> SeriousFaultsAsync(this Tab tab)
    {
        if (!await tab.Page.EvaluateExpressionAsync<bool>("'axe' in window")) await tab.Page.EvaluateExpressionAsync(Axe);
        return await tab.Page.EvaluateExpressionAsync<string[]>("""
            axe.run({ resultTypes: ['violations'], preload: false }).then(found => found.violations
              .filter(fault => ['serious', 'critical'].includes(fault.impact))
              .map(fault => `${fault.id}: ${fault.nodes[0].html.slice(0, 200)} ${fault.nodes[0].failureSummary}`))
            """);
    }
}

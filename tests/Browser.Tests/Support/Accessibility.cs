using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using HivPipeline.Contracts.Languages;

namespace HivPipeline.Browser.Tests.Support;

/// <summary>Checks a page with axe-core, at the width of a desktop and of a telephone.</summary>
internal static partial class Accessibility
{
    /// <summary>A folder in which to leave a picture of each page that is checked.</summary>
    private const string Pictures = "HIVPIPE_TEST_PICTURES";

    private const int Telephone = 380;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>In each language, it must also have no English left in it. English comes last, and so stays chosen.</summary>
    /// <param name="then">What brings the page to the state that is checked.</param>
    public static async Task InspectAsync(this Tab tab, string name, string address, Func<Task> then = null)
    {
        foreach (var language in Language.All.Reverse())
        {
            await tab.GoAsync($"{address}{(address.Contains('?') ? '&' : '?')}language={language.Code}");
            if (then is not null) await then();
            Assert.Equal(language.Tag, await tab.Page.EvaluateExpressionAsync<string>("document.documentElement.lang"));
            await tab.AssertAccessibleAsync($"{name}-{language.Code}", withColours: language == Language.English);
            if (language == Language.English) continue;

            // Links name the other tests' studies.
            var words = await tab.Page.EvaluateExpressionAsync<string>("""
                (document.querySelectorAll('code, pre, script, td a').forEach(each => each.remove()), document.body.textContent)
                """);
            Assert.Empty(English().Matches(words).Select(match => $"{name}-{language.Code}: {match.Value}"));
        }
    }

    /// <param name="withColours">Contrast is most of axe's work, and depends on neither the language nor the width.</param>
    public static async Task AssertAccessibleAsync(this Tab tab, string name, bool withColours = true)
    {
        foreach (var width in (int[])[Telephone, 1100])
        {
            await tab.Page.SetViewportAsync(new() { Width = width, Height = 800 });
            if (Environment.GetEnvironmentVariable(Pictures) is { Length: > 0 } folder)
                await tab.Page.ScreenshotAsync(Path.Combine(folder, $"{name}-{width}.png"), new() { FullPage = true });
            var faults = await tab.SeriousFaultsAsync(withColours && width > Telephone);
            Assert.True(faults.Length == 0, $"{name}, {width} wide:\n{string.Join('\n', faults)}");
            Assert.True(
                await tab.Page.EvaluateExpressionAsync<bool>($"document.documentElement.scrollWidth <= {width}"),
                $"{name} is wider than {width}.");
        }
    }

    /// <summary>Those that axe-core calls serious or critical, each with its first element.</summary>
    public static async Task<string[]> SeriousFaultsAsync(this Tab tab, bool withColours = true)
    {
        if (!await tab.Page.EvaluateExpressionAsync<bool>("'axe' in window")) await tab.Page.EvaluateExpressionAsync(Axe);
        return await tab.Page.EvaluateFunctionAsync<string[]>("""
            enabled => axe.run({
              resultTypes: ['violations'], preload: false, rules: { 'color-contrast': { enabled } },
            }).then(found => found.violations
              .filter(fault => ['serious', 'critical'].includes(fault.impact))
              .map(fault => `${fault.id}: ${fault.nodes[0].html.slice(0, 200)} ${fault.nodes[0].failureSummary}`))
            """, withColours);
    }

    /// <summary>A line with an English word, or with a percentage that has a decimal point.</summary>
    [GeneratedRegex(@".{0,40}(\b(the|is|are|of|and|has|with|which|not|rows?)\b|\d\.\d+\s?%).{0,40}", RegexOptions.IgnoreCase)]
    private static partial Regex English();
}

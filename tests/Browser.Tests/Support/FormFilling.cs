using PuppeteerSharp;

namespace HivPipeline.Browser.Tests.Support;

/// <summary>Uses the study form, and waits for its check after each change.</summary>
internal static class FormFilling
{
    public static async Task DropAsync(this Tab tab, params IEnumerable<string> paths)
    {
        var field = await tab.Page.QuerySelectorAsync("#files");
        await Task.WhenAll(tab.Page.WaitForNavigationAsync(), field.UploadFileAsync([.. paths]));
    }

    /// <summary>Fails unless the field is a menu that offers the value.</summary>
    public static async Task ChooseAsync(this Tab tab, string id, string value)
    {
        Assert.Contains(value, await tab.OptionsAsync(id));
        await tab.Page.SelectAsync($"#{id}", value);
        await tab.CheckedAsync();
    }

    public static async Task TypeAsync(this Tab tab, string id, string text)
    {
        await tab.Page.EvaluateFunctionAsync("id => document.getElementById(id).select()", id);
        await tab.Page.FocusAsync($"#{id}");
        await tab.Page.Keyboard.SendCharacterAsync(text);
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.CheckedAsync();
    }

    /// <summary>For a button that is too far down a long form to tab to.</summary>
    public static async Task ClickAsync(this Tab tab, string label)
    {
        var button = await tab.Page.EvaluateFunctionHandleAsync(
            "label => [...document.querySelectorAll('a, button')].find(each => each.innerText === label)", label);
        await Task.WhenAll(tab.Page.WaitForNavigationAsync(), Assert.IsAssignableFrom<IElementHandle>(button).ClickAsync());
    }

    public static Task<string[]> OptionsAsync(this Tab tab, string id) => tab.Page.EvaluateFunctionAsync<string[]>(
        "id => [...document.querySelectorAll(`select#${id} option`)].map(option => option.value).filter(value => value)", id);

    public static Task<string> ValueAsync(this Tab tab, string id) =>
        tab.Page.EvaluateFunctionAsync<string>("id => document.getElementById(id).value", id);

    /// <summary>What the form's button would download.</summary>
    public static Task<string> YamlAsync(this Tab tab) => tab.Page.EvaluateExpressionAsync<string>("""
        (form => fetch(form.getAttribute('action'), {
          method: 'POST', body: new URLSearchParams(new FormData(form, form.querySelector('button[value=download]'))),
        }).then(answer => answer.text()))(document.querySelector('form#study'))
        """);

    public static async Task<byte[]> FetchAsync(this Tab tab, string address) => Convert.FromHexString(
        await tab.Page.EvaluateFunctionAsync<string>(
            """
            async address => Array.from(
              new Uint8Array(await (await fetch(address)).arrayBuffer()), byte => byte.toString(16).padStart(2, '0')).join('')
            """,
            address));

    private static async Task CheckedAsync(this Tab tab) => await tab.Page.WaitForFunctionAsync(
        "() => !document.querySelector('[aria-busy]')", new WaitForFunctionOptions { PollingInterval = 30 });
}

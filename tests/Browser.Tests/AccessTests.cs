using System.Net;
using HivPipeline.Browser.Tests.Support;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Browser.Tests;

public class AccessTests(Chromium chromium, Server server)
{
    [Fact]
    public async Task Only_the_token_signs_in_and_signing_out_undoes_it()
    {
        await using var tab = await chromium.OpenAsync(server);

        await tab.SignInAsync("/runs?study=none", "a guess");
        Assert.Contains("That is not a token of this server.", await tab.TextAsync());
        await tab.SignInAsync("/runs?study=none");
        Assert.Equal("/runs?study=none", tab.Address);
        Assert.Equal("", await tab.Page.EvaluateExpressionAsync<string>("document.cookie"));

        await tab.PressAsync("Sign out");
        await tab.GoAsync("/");
        Assert.Equal("/sign-in", tab.Address);
    }

    [Theory]
    [InlineData("GET", "/")]
    [InlineData("GET", "/study?name=nightly")]
    [InlineData("GET", "/runs")]
    [InlineData("GET", "/runs/1")]
    [InlineData("GET", "/runs/1/progress")]
    [InlineData("GET", "/runs/1/files/report.html")]
    [InlineData("GET", "/upload")]
    [InlineData("POST", "/upload")]
    [InlineData("POST", "/runs/1/cancel")]
    [InlineData("POST", "/runs/1/retry")]
    public async Task Without_a_session_every_page_leads_to_the_form(string method, string path)
    {
        using var response = await SendAsync(new(method), path, ("Origin", server.Url));

        Assert.StartsWith("/sign-in", response.Headers.Location?.OriginalString);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin", HttpStatusCode.NotFound)]
    [InlineData("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "https://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Accept", "text/html", HttpStatusCode.Forbidden)]
    public async Task A_form_counts_only_if_it_is_from_these_pages(string header, string value, HttpStatusCode status)
    {
        var cookie = await SessionAsync();

        using var response = await SendAsync(HttpMethod.Post, "/runs/unknown/cancel", ("Cookie", cookie), (header, value));

        Assert.Equal(status, response.StatusCode);
    }

    [Theory]
    [InlineData("/runs?study=a%20b", "/runs?study=a%20b")]
    [InlineData("https://elsewhere.example/", "/")]
    [InlineData("//elsewhere.example/", "/")]
    [InlineData("/\\elsewhere.example/", "/")]
    [InlineData("/\t/elsewhere.example/", "/")]
    [InlineData("/é", "/")]
    public async Task The_form_leads_on_only_within_the_server(string next, string location)
    {
        var cookie = await SessionAsync();

        using var response = await SendAsync(HttpMethod.Get, $"/sign-in?next={Uri.EscapeDataString(next)}", ("Cookie", cookie));

        Assert.Equal(location, response.Headers.Location?.OriginalString);
    }

    [Fact]
    public async Task A_viewer_is_offered_no_upload_and_is_signed_out_by_removal()
    {
        using var database = Database.At(server.Database);
        var users = new UserStore(database);
        await using var tab = await chromium.OpenAsync(server);

        await tab.SignInAsync("/runs?study=none", users.Add("amina", UserRole.Viewer, by: null).Token);
        Assert.Contains("amina, viewer", await tab.TextAsync());
        Assert.DoesNotContain("Upload a study", await tab.TextAsync());

        users.Remove("amina", by: null);
        await tab.GoAsync("/");
        Assert.Equal("/sign-in", tab.Address);
    }

    private async Task<string> SessionAsync()
    {
        using var client = server.Client();
        client.DefaultRequestHeaders.Add("Origin", server.Url);
        using var form = new FormUrlEncodedContent([new("token", Server.Token)]);
        using var response = await client.PostAsync("/sign-in", form, TestContext.Current.CancellationToken);
        return response.Headers.GetValues("Set-Cookie").Single().Split(';')[0];
    }

    private async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        using var client = server.Client();
        using var request = new HttpRequestMessage(method, path);
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        return await client.SendAsync(request, TestContext.Current.CancellationToken);
    }
}

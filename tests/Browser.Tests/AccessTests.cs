using System.Net;
using HivPipeline.Browser.Tests.Support;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Pages;

namespace HivPipeline.Browser.Tests;

public class AccessTests(Chromium chromium, Server server)
{
    private static readonly AccessToken Token = new(Server.Token);

    [Fact]
    public async Task Only_the_token_signs_in_and_signing_out_undoes_it()
    {
        await using var tab = await chromium.OpenAsync(server);

        await tab.SignInAsync("/runs?study=none", "a guess");
        Assert.Contains("That is not this server's token.", await tab.TextAsync());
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
        var cookie = $"{Session.Cookie}={Session.Issue(Token, DateTimeOffset.UtcNow)}";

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
        var cookie = $"{Session.Cookie}={Session.Issue(Token, DateTimeOffset.UtcNow)}";

        using var response = await SendAsync(HttpMethod.Get, $"/sign-in?next={Uri.EscapeDataString(next)}", ("Cookie", cookie));

        Assert.Equal(location, response.Headers.Location?.OriginalString);
    }

    [Fact]
    public void A_session_ends_after_twelve_hours_or_with_a_new_token_and_cannot_be_lengthened()
    {
        var start = DateTimeOffset.FromUnixTimeSeconds(1_000_000_000);
        var cookie = Session.Issue(Token, start);

        Assert.True(Session.IsValid(Token, cookie, start.AddHours(11.9)));
        Assert.False(Session.IsValid(Token, cookie, start.AddHours(12)));
        Assert.False(Session.IsValid(new AccessToken("another"), cookie, start));
        Assert.False(Session.IsValid(Token, "2" + cookie[1..], start));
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

using HivPipeline.Ingest.Access;
using HivPipeline.Reporting.Markup;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace HivPipeline.Ingest.Pages;

/// <summary>Trades a token for a session.</summary>
internal static class SignInPage
{
    public const string Cookie = "hivpipe-session";

    private const int MostFormBytes = 16 << 10;

    /// <summary>Sends a visitor without a session to the form, and from there back to the page that they asked for.</summary>
    public static IResult Detour(HttpRequest request) =>
        Results.Redirect(Address(HttpMethods.IsGet(request.Method) ? request.GetEncodedPathAndQuery() : null));

    public static IResult Show(HttpContext context, string? next) =>
        Caller.Of(context) is not null ? Onward(next) : Form(next, refused: false);

    public static async Task<IResult> SubmitAsync(HttpContext context, Credentials credentials, string? next)
    {
        // Anyone can send this form, so it is kept small.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostFormBytes;
        using var body = new StreamReader(context.Request.Body);
        var fields = QueryHelpers.ParseQuery(await body.ReadToEndAsync(context.RequestAborted));
        if (credentials.StartSession(fields.GetValueOrDefault("token"), DateTime.UtcNow) is not { } cookie)
            return credentials.AreNeeded ? Form(next, refused: true) : Onward(next);
        context.Response.Cookies.Append(Cookie, cookie, CookieOptions(context.Request));
        return Onward(next);
    }

    public static IResult SignOut(HttpRequest request, Credentials credentials)
    {
        if (request.Cookies[Cookie] is { } cookie)
            credentials.EndSession(cookie);
        request.HttpContext.Response.Cookies.Delete(Cookie, CookieOptions(request));
        return Results.Redirect(Links.SignIn);
    }

    // Behind a proxy that ends TLS, only the form's origin shows that the browser is on https.
    private static CookieOptions CookieOptions(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
    };

    private static string Address(string? next) =>
        next is null or Links.Home ? Links.SignIn : $"{Links.SignIn}?next={Uri.EscapeDataString(next)}";

    // A link to this form must not be able to lead on to another site.
    private static IResult Onward(string? next) => Results.Redirect(
        next is ['/', ..] && RedirectHttpResult.IsLocalUrl(next) && next.All(c => c is > ' ' and <= '~') ? next : Links.Home);

    private static Page Form(string? next, bool refused) => new(Tr($"Sign in"), $"""
        {Html.If(
            refused, $"""<div class="alert failed" role="alert"><p>{Tr($"That is not a token of this server.")}</p></div>""")}
        <form class="fields" method="post" action="{Address(next)}">
        <label for="token">{Tr($"Token")}</label>
        <p class="note" id="token-help">
        {Parts.Prose(Tr($"Whoever runs this server can give you one, with `hivpipe users add`."))}</p>
        <input id="token" name="token" type="password" autocomplete="current-password" aria-describedby="token-help"
         required="" autofocus=""/>
        <button>{Tr($"Sign in")}</button></form>
        """, refused ? StatusCodes.Status403Forbidden : StatusCodes.Status200OK);
}

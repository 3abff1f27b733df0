using HivPipeline.Hosting.Web;
using HivPipeline.Reporting.Markup;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace HivPipeline.Ingest.Pages;

/// <summary>Trades the server's token for a session.</summary>
internal static class SignInPage
{
    private const int MostFormBytes = 16 << 10;

    /// <summary>Sends a visitor without a session to the form, and from there back to the page that they asked for.</summary>
    public static async ValueTask<object?> RequireAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var request = call.HttpContext.Request;
        if (new Session(call.HttpContext).Admits) return await next(call);
        return Results.Redirect(Address(HttpMethods.IsGet(request.Method) ? request.GetEncodedPathAndQuery() : null));
    }

    public static IResult Show(HttpContext context, string? next) =>
        new Session(context).Admits ? Onward(next) : Form(next, refused: false);

    public static async Task<IResult> SubmitAsync(HttpContext context, string? next)
    {
        // Anyone can send this form, so it is kept small.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostFormBytes;
        using var body = new StreamReader(context.Request.Body);
        var fields = QueryHelpers.ParseQuery(await body.ReadToEndAsync(context.RequestAborted));
        var session = new Session(context);
        return !session.IsNeeded || session.TryStart(fields.GetValueOrDefault("token"))
            ? Onward(next)
            : Form(next, refused: true);
    }

    public static IResult SignOut(HttpRequest request)
    {
        new Session(request.HttpContext).End();
        return Results.Redirect(Links.SignIn);
    }

    private static string Address(string? next) =>
        next is null or Links.Home ? Links.SignIn : $"{Links.SignIn}?next={Uri.EscapeDataString(next)}";

    // A link to this form must not be able to lead on to another site.
    private static IResult Onward(string? next) => Results.Redirect(
        next is ['/', ..] && RedirectHttpResult.IsLocalUrl(next) && next.All(c => c is > ' ' and <= '~') ? next : Links.Home);

    private static Page Form(string? next, bool refused) => new("Sign in", $"""
        {Html.If(refused, $"""<div class="alert failed" role="alert"><p>That is not this server's token.</p></div>""")}
        <form class="fields" method="post" action="{Address(next)}">
        <label for="token">Token</label>
        <p class="note" id="token-help">Whoever runs this server set it as <code>{AccessToken.Variable}</code>.</p>
        <input id="token" name="token" type="password" autocomplete="current-password" aria-describedby="token-help"
         required="" autofocus=""/>
        <button>Sign in</button></form>
        """, refused ? StatusCodes.Status403Forbidden : StatusCodes.Status200OK);
}

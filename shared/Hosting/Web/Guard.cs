using System.Net;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Hosting.Web;

/// <summary>Turns away requests that lack the token, and those that a page on another site has made a browser send.</summary>
internal sealed class Guard(RequestDelegate next, AccessToken token)
{
    private const string LocalOnly = $"Without {AccessToken.Variable}, this server answers only as localhost.";
    private const string NeedsToken = $"This server needs its token. Set {AccessToken.Variable}, or send it as a bearer token.";

    public static bool IsLoopback(string host) =>
        Same(host, "localhost") || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "SAMEORIGIN";
        context.Response.Headers.CacheControl = "no-store";

        // A site can point its own name at 127.0.0.1, and its pages could then read this server as their own origin.
        if (!token.IsSet && !IsLoopback(request.Host.Host))
            return context.RefuseAsync(Status403Forbidden, LocalOnly);
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && IsFromAnotherSite(request))
            return context.RefuseAsync(Status403Forbidden, "A page on another site may not change anything here.");

        var exempt = context.GetEndpoint()?.Metadata.GetMetadata<ChecksTokenItself>() is not null;
        if (token.IsSet && !exempt && !token.Matches(Bearer(request)))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return context.RefuseAsync(Status401Unauthorized, NeedsToken);
        }

        return next(context);
    }

    // Browsers add these headers, and pages cannot forge them. Other clients send neither.
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" or "none" => false,
        "" => request.Headers.Origin.ToString() is not "" and var origin
            && !(Uri.TryCreate(origin, UriKind.Absolute, out var url) && Same(url.Authority, request.Host.Value)),
        _ => true,
    };

    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var value] && Same(scheme, "Bearer")
            ? value
            : null;

    private static bool Same(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
}

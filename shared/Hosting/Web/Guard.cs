using System.Net;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Hosting.Web;

/// <summary>Turns away requests that lack the token, and those that a page on another site has made a browser send.</summary>
internal sealed class Guard(RequestDelegate next, AccessToken token)
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "SAMEORIGIN";
        context.Response.Headers.CacheControl = "no-store";

        // A site can point its own name at 127.0.0.1, and its pages could then read this server as their own origin.
        if (!token.IsSet && !IsLoopback(request.Host.Host))
            return Refuse(context, StatusCodes.Status403Forbidden, $"Without {AccessToken.Variable}, this server answers only as localhost.");
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && IsFromAnotherSite(request))
            return Refuse(context, StatusCodes.Status403Forbidden, "A page on another site may not change anything here.");
        if (token.IsSet && context.GetEndpoint()?.Metadata.GetMetadata<ChecksTokenItself>() is null && !token.Matches(Bearer(request)))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return Refuse(
                context, StatusCodes.Status401Unauthorized, $"This server needs its token. Set {AccessToken.Variable}, or send it as a bearer token.");
        }

        return next(context);
    }

    // Browsers add these headers, and pages cannot forge them. Other clients send neither.
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" or "none" => false,
        "" => request.Headers.Origin.ToString() is not "" and var origin
            && !(Uri.TryCreate(origin, UriKind.Absolute, out var url) && url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)),
        _ => true,
    };

    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var value] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? value
            : null;

    private static Task Refuse(HttpContext context, int status, string detail) => Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}

using System.Net;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Hosting.Web;

/// <summary>Turns away the changes that a page on another site has made a browser ask for.</summary>
internal sealed class Guard(RequestDelegate next)
{
    public static bool IsLoopback(string host) =>
        Same(host, "localhost") || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "SAMEORIGIN";
        context.Response.Headers.CacheControl = "no-store";

        return !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && IsFromAnotherSite(request)
            ? context.RefuseAsync(Status403Forbidden, "A page on another site may not change anything here.")
            : next(context);
    }

    // Browsers add these headers, and pages cannot forge them. Other clients send neither.
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" or "none" => false,
        "" => request.Headers.Origin.ToString() is not "" and var origin
            && !(Uri.TryCreate(origin, UriKind.Absolute, out var url) && Same(url.Authority, request.Host.Value)),
        _ => true,
    };

    private static bool Same(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
}

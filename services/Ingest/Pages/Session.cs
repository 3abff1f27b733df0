using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using HivPipeline.Hosting.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace HivPipeline.Ingest.Pages;

/// <summary>
/// A browser's proof that it once gave the token: a cookie holding its own end, signed with the token. Every Ingest process
/// can check it with nothing stored, and a new token ends all sessions.
/// </summary>
internal sealed class Session(HttpContext context)
{
    public const string Cookie = "hivpipe-session";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    private readonly AccessToken token = context.RequestServices.GetRequiredService<AccessToken>();

    public bool IsNeeded => token.IsSet;

    public bool Admits => !IsNeeded || IsValid(token, context.Request.Cookies[Cookie], DateTimeOffset.UtcNow);

    // Behind a proxy that ends TLS, only the form's origin shows that the browser is on https.
    private CookieOptions Options => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = context.Request.IsHttps
            || context.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
    };

    public static string Issue(AccessToken token, DateTimeOffset now) => Proof(token, (now + Lifetime).ToUnixTimeSeconds());

    public static bool IsValid(AccessToken token, string? cookie, DateTimeOffset now) =>
        long.TryParse(cookie?.Split('.')[0], CultureInfo.InvariantCulture, out var end) && end > now.ToUnixTimeSeconds()
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(cookie), Encoding.UTF8.GetBytes(Proof(token, end)));

    public bool TryStart(string? offered)
    {
        if (!token.Matches(offered)) return false;
        context.Response.Cookies.Append(Cookie, Issue(token, DateTimeOffset.UtcNow), Options);
        return true;
    }

    public void End() => context.Response.Cookies.Delete(Cookie, Options);

    private static string Proof(AccessToken token, long end) => $"{end}.{token.Sign($"session until {end}")}";
}

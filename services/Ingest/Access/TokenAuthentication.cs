using HivPipeline.Contracts;
using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Pages;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Access;

/// <summary>The API takes a bearer token and the pages a session's cookie. Neither takes the other.</summary>
internal sealed class TokenAuthentication(Credentials credentials) : IAuthenticationHandler
{
    public const string Scheme = "token";

    private const string LocalOnly = $"Without {AccessToken.Variable} or users, this server answers only as localhost.";
    private const string NeedsToken = $"This server needs its token. Set {AccessToken.Variable}, or send it as a bearer token.";

    private HttpContext context = null!;

    private bool IsPage => context.GetEndpoint()?.Metadata.GetMetadata<PageRoute>() is not null;

    private string? Bearer => context.Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var value]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value : null;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        this.context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(Identify() is { } caller
        ? AuthenticateResult.Success(new AuthenticationTicket(caller.ToPrincipal(Scheme), Scheme))
        : AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        if (!credentials.AreNeeded)
            return context.RefuseAsync(Status403Forbidden, LocalOnly);
        if (IsPage)
            return SignInPage.Detour(context.Request).ExecuteAsync(context);
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return context.RefuseAsync(Status401Unauthorized, NeedsToken);
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        var reason = context.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>()?.Policy is { } needed
            ? $"This needs the role {needed}, and yours is {Caller.Of(context)!.Role.Word()}."
            : "This route has no policy, so nobody may use it.";
        return IsPage
            ? Page.Refusal(Status403Forbidden, reason).ExecuteAsync(context)
            : context.RefuseAsync(Status403Forbidden, reason);
    }

    private Caller? Identify()
    {
        // Health must answer without the database.
        if (Health.IsAskedBy(context.Request))
            return null;
        var known = IsPage
            ? credentials.OfSession(context.Request.Cookies[SignInPage.Cookie], DateTime.UtcNow)
            : credentials.OfToken(Bearer);
        // A site can point its own name at 127.0.0.1, and its pages could then read this server as their own origin.
        return known ?? (!credentials.AreNeeded && Guard.IsLoopback(context.Request.Host.Host) ? Caller.Anyone : null);
    }
}

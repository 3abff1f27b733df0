using System.Threading.RateLimiting;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Hosting.Web;
using HivPipeline.Storage.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace HivPipeline.Ingest.Access;

/// <summary>A policy for each role, and limits on how much anyone may ask.</summary>
internal static class AccessRules
{
    /// <summary>From one address, without a valid token or session. Each attempt to sign in is one.</summary>
    public const int StrangersPerMinute = 120;

    private const int RequestsAtOnce = 16;
    private const int RequestsWaiting = 1000;

    /// <summary>Admits that role and those above it.</summary>
    public static TRoute Needs<TRoute>(this TRoute route, UserRole role) where TRoute : IEndpointConventionBuilder =>
        route.RequireAuthorization(role.Word());

    public static void AddAccessRules(this IServiceCollection services)
    {
        services.AddSingleton<UserStore>().AddSingleton<SessionStore>().AddSingleton<AuditTrail>().AddSingleton<Credentials>();
        // The core alone: AddAuthentication would also write data-protection keys to the home folder.
        services.AddAuthenticationCore(options =>
        {
            options.AddScheme<TokenAuthentication>(TokenAuthentication.Scheme, displayName: null);
            options.DefaultScheme = TokenAuthentication.Scheme;
        });
        services.AddAuthorization(AddPolicies).AddRateLimiter(AddLimits);
    }

    public static void UseAccessRules(this IApplicationBuilder app) =>
        app.UseAuthentication().UseRateLimiter().UseAuthorization();

    private static void AddPolicies(AuthorizationOptions options)
    {
        var roles = Array.ConvertAll(Enum.GetValues<UserRole>(), role => role.Word());
        foreach (var role in roles)
            options.AddPolicy(role, policy => policy.RequireRole(roles.SkipWhile(lower => lower != role)));

        // A route that names no policy is refused. A request that matches no route goes on to its 404 or 405.
        options.DefaultPolicy = options.FallbackPolicy = new AuthorizationPolicyBuilder()
            .RequireAuthenticatedUser()
            .RequireAssertion(asked => asked.Resource is HttpContext context && context.GetEndpoint() is not RouteEndpoint)
            .Build();
    }

    private static void AddLimits(RateLimiterOptions options)
    {
        // A person's requests take turns, so that one cannot fill the server. An admin's never wait.
        options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext context) => Caller.Of(context) switch
        {
            null => RateLimitPartition.GetFixedWindowLimiter(
                $"address {context.Connection.RemoteIpAddress}",
                _ => new() { PermitLimit = StrangersPerMinute, Window = TimeSpan.FromMinutes(1) }),
            { Role: UserRole.Admin } => RateLimitPartition.GetNoLimiter("admins"),
            var caller => RateLimitPartition.GetConcurrencyLimiter(
                $"user {caller.Name}", _ => new() { PermitLimit = RequestsAtOnce, QueueLimit = RequestsWaiting }),
        });
        options.OnRejected = async (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "60";
            await rejected.HttpContext.RefuseAsync(
                StatusCodes.Status429TooManyRequests, "Too many requests. Try again in a minute.");
        };
    }
}

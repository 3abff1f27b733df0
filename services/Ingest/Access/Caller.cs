using System.Security.Claims;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Ingest.Access;

/// <summary>Who is asking. A route's handler may take one as a parameter.</summary>
/// <param name="Name">As the audit trail has it. No user's name can start with a bracket.</param>
internal sealed record Caller(string Name, UserRole Role)
{
    /// <summary>Anyone on this machine, while the server has neither a token nor users.</summary>
    public static Caller Anyone { get; } = new("(no token)", UserRole.Admin);

    public static Caller Operator { get; } = new("(HIVPIPE_TOKEN)", UserRole.Admin);

    public static Caller? Of(HttpContext context) => context.User.Identity is ClaimsIdentity { Name: { } name } identity
        ? new(name, Enum.Parse<UserRole>(identity.FindFirst(ClaimTypes.Role)!.Value, ignoreCase: true))
        : null;

    public static ValueTask<Caller?> BindAsync(HttpContext context) => ValueTask.FromResult(Of(context));

    public ClaimsPrincipal ToPrincipal(string scheme) =>
        new(new ClaimsIdentity([new Claim(ClaimTypes.Name, Name), new Claim(ClaimTypes.Role, Role.Word())], scheme));
}

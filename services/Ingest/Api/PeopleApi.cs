using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Storage.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Api;

/// <summary>Users, and the trail of what they did.</summary>
internal static class PeopleApi
{
    public const int MostEntries = 100_000;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/users", (UserStore users) => users.All()).Needs(UserRole.Admin).WithSummary("The users and their roles.");
        api.MapPost("/users", Add).Needs(UserRole.Admin)
            .WithSummary("Adds a viewer, an analyst or an admin. The token is in this answer and in no later one.")
            .ProducesProblem(Status409Conflict);
        api.MapPost("/users/remove", Remove).Needs(UserRole.Admin)
            .WithSummary("Ends a user's token and sessions at once, and lists those who remain.")
            .ProducesProblem(Status404NotFound);
        api.MapGet("/audit", Audit).Needs(UserRole.Admin).WithSummary("Who did what, newest first.");
    }

    private static NewUser Add(UserStore users, Caller caller, string name, string role) =>
        Enum.GetValues<UserRole>().Where(known => known.Word() == role).ToList() is [var chosen]
            ? users.Add(name, chosen, caller.Name)
            : throw new BadHttpRequestException("The role must be viewer, analyst or admin.");

    private static IReadOnlyList<User> Remove(UserStore users, Caller caller, string name)
    {
        users.Remove(name, caller.Name);
        return users.All();
    }

    private static IReadOnlyList<AuditEntry> Audit(AuditTrail trail, string? who, int offset = 0, int limit = 100)
    {
        Paging.Check(offset, limit, MostEntries);
        return trail.Entries(who, offset, limit);
    }
}

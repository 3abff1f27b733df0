using HivPipeline.Storage.Databases;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace HivPipeline.Hosting.Web;

/// <param name="Ready">Whether the process can take work. Ingest can without the broker: it has the outbox.</param>
internal sealed record Health(bool Ready, bool Database, bool Bus)
{
    public const string Path = "/health";

    public static void Map(IEndpointRouteBuilder routes) => routes.MapGet(Path, Check)
        .WithMetadata(new ChecksTokenItself())
        .WithSummary("200 once this process can take work, and 503 otherwise.")
        .Produces<Health>()
        .Produces<Health>(StatusCodes.Status503ServiceUnavailable);

    private static JsonHttpResult<Health> Check(PipelineService pipeline, Database database)
    {
        var (stored, connected) = (pipeline.IsMigrated && database.Answers(), pipeline.IsConnected);
        var health = new Health(stored && (connected || !pipeline.Consumes), stored, connected);
        return TypedResults.Json(
            health, statusCode: health.Ready ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
    }
}

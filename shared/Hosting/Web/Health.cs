using HivPipeline.Storage.Databases;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace HivPipeline.Hosting.Web;

/// <param name="Hung">What a restart would mend.</param>
internal sealed record Liveness(bool Live, string? Hung);

/// <param name="Ready">Whether the process can take work. Ingest can without the broker: it has the outbox.</param>
/// <param name="Database">Whether it takes writes, and no job has long been waiting for it.</param>
/// <param name="Bus">Whether the broker takes messages, and this process's consumers are connected.</param>
internal sealed record Health(bool Ready, bool Database, bool Bus)
{
    public const string Path = "/health";

    public static bool IsAskedBy(HttpRequest request) => request.Path.StartsWithSegments(Path);

    public static void Map(IEndpointRouteBuilder routes)
    {
        var health = routes.MapGroup("").AllowAnonymous().DisableRateLimiting();
        health.MapGet(Path, Check)
            .WithSummary("200 once this process can take work, and 503 otherwise.")
            .Produces<Health>().Produces<Health>(StatusCodes.Status503ServiceUnavailable);
        health.MapGet($"{Path}/live", CheckLiveness)
            .WithSummary("503 if this process has hung and needs a restart. An absent database or broker leaves it 200.")
            .Produces<Liveness>().Produces<Liveness>(StatusCodes.Status503ServiceUnavailable);
    }

    private static JsonHttpResult<Health> Check(PipelineService pipeline, Database database)
    {
        var (stored, connected) = (pipeline.IsMigrated && !pipeline.IsHeldUp && database.TakesWrites(), pipeline.IsConnected);
        var health = new Health(stored && (connected || !pipeline.Consumes), stored, connected);
        return Answer(health, health.Ready);
    }

    private static JsonHttpResult<Liveness> CheckLiveness(PipelineService pipeline)
    {
        var hung = pipeline.Hung;
        return Answer(new Liveness(hung is null, hung), hung is null);
    }

    private static JsonHttpResult<T> Answer<T>(T body, bool well) =>
        TypedResults.Json(body, statusCode: well ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
}

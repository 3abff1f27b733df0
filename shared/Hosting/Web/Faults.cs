using HivPipeline.Hosting.Observability;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Hosting.Web;

/// <summary>Answers with problem details when a request is refused, is malformed, or comes while the database is away.</summary>
internal sealed class Faults(RequestDelegate next, Database database, PipelineService pipeline, ILogger<Faults> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await (pipeline.IsMigrated || Health.IsAskedBy(context.Request) ? next(context) : Unavailable(context));
        }
        catch (RefusalException refusal) when (!context.Response.HasStarted)
        {
            await context.RefuseAsync(refusal.Status(), refusal.Message);
        }
        catch (BadHttpRequestException malformed) when (!context.Response.HasStarted)
        {
            await context.RefuseAsync(malformed.StatusCode, malformed.Message);
        }
        catch (Exception fault) when (database.IsTransient(fault) && !context.Response.HasStarted)
        {
            logger.WaitingForDatabase(fault.Message);
            await Unavailable(context);
        }
    }

    private static Task Unavailable(HttpContext context)
    {
        context.Response.Headers.RetryAfter = "5";
        return context.RefuseAsync(Status503ServiceUnavailable, "The server cannot use its database for now. Try again shortly.");
    }
}

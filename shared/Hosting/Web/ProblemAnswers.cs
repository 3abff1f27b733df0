using HivPipeline.Storage;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Hosting.Web;

internal static class ProblemAnswers
{
    public static Task RefuseAsync(this HttpContext context, int status, string detail) =>
        Results.Problem(detail, statusCode: status).ExecuteAsync(context);

    public static int Status(this RefusalException refusal) => refusal.Reason switch
    {
        Refusal.NotFound => StatusCodes.Status404NotFound,
        Refusal.Malformed => StatusCodes.Status400BadRequest,
        _ => StatusCodes.Status409Conflict,
    };
}

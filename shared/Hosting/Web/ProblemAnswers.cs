using Microsoft.AspNetCore.Http;

namespace HivPipeline.Hosting.Web;

internal static class ProblemAnswers
{
    public static Task RefuseAsync(this HttpContext context, int status, string detail) =>
        Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}

using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Api;
using HivPipeline.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Pages;

/// <summary>The pages for people. All but the sign-in form need a session, where the server has a token.</summary>
internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").WithMetadata(new ChecksTokenItself()).ExcludeFromDescription()
            .AddEndpointFilter(ProtectAsync).AddEndpointFilter(ExplainAsync);
        pages.MapGet(Links.SignIn, SignInPage.Show);
        pages.MapPost(Links.SignIn, SignInPage.SubmitAsync);
        pages.MapPost(Links.SignOut, SignInPage.SignOut);

        var admitted = pages.MapGroup("").AddEndpointFilter(SignInPage.RequireAsync);
        admitted.MapGet(Links.Home, StudyPages.All);
        admitted.MapGet(Links.StudyPath, StudyPages.One);
        admitted.MapGet(Links.Upload, UploadPage.Show);
        admitted.MapPost(Links.Upload, UploadPage.SubmitAsync);
        admitted.MapGet(Links.RunsPath, RunList.Show);

        var run = admitted.MapGroup(Links.RunsPath + "/{runId}");
        run.MapGet("", RunPage.Show);
        run.MapGet("/progress", RunPage.Progress);
        run.MapPost("/cancel", RunPage.Cancel);
        run.MapPost("/retry", RunPage.Retry);
        run.MapGet("/files/{**path}", ResultsApi.File);
    }

    private static async ValueTask<object?> ProtectAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var (request, headers) = (call.HttpContext.Request, call.HttpContext.Response.Headers);
        headers.ContentSecurityPolicy = Page.SecurityPolicy;
        // Under no-referrer, browsers would hide the origin of our own forms too.
        headers["Referrer-Policy"] = "same-origin";

        // The guard has refused forms from other sites. One that does not say where it is from could be from anywhere.
        var unsourced = !request.Headers.ContainsKey("Sec-Fetch-Site") && !request.Headers.ContainsKey("Origin");
        return HttpMethods.IsPost(request.Method) && unsourced
            ? Page.Refusal(Status403Forbidden, "Your browser did not say which site this form came from. Use a current browser.")
            : await next(call);
    }

    private static async ValueTask<object?> ExplainAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        try
        {
            return await next(call);
        }
        catch (RefusalException refusal)
        {
            return Page.Refusal(refusal.Status(), refusal.Message);
        }
    }
}

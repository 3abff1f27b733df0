using HivPipeline.Hosting.Web;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Pages.Form;
using HivPipeline.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static HivPipeline.Contracts.Runs.UserRole;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Pages;

/// <summary>Marks a route that a browser signs in to with a cookie.</summary>
internal sealed class PageRoute;

/// <summary>The pages for people. All but the sign-in form need a session, where the server has a token or users.</summary>
internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").WithMetadata(new PageRoute()).ExcludeFromDescription()
            .AddEndpointFilter(ProtectAsync).AddEndpointFilter(ExplainAsync);
        pages.MapGet(Links.SignIn, SignInPage.Show).AllowAnonymous();
        pages.MapPost(Links.SignIn, SignInPage.SubmitAsync).AllowAnonymous();
        pages.MapPost(Links.SignOut, SignInPage.SignOut).AllowAnonymous();

        pages.MapGet(Links.Home, StudyPages.All).Needs(Viewer);
        pages.MapGet(Links.StudyPath, StudyPages.One).Needs(Viewer);
        pages.MapGet(Links.Upload, UploadPage.Show).Needs(Analyst);
        pages.MapPost(Links.Upload, UploadPage.SubmitAsync).Needs(Analyst);
        pages.MapGet(Links.RunsPath, RunList.Show).Needs(Viewer);
        pages.MapGet(Links.Compare, ComparePage.Show).Needs(Viewer);
        FormRoutes.Map(pages);

        var run = pages.MapGroup(Links.RunsPath + "/{runId}");
        run.MapGet("", RunPage.Show).Needs(Viewer);
        run.MapGet("/progress", RunPage.Progress).Needs(Viewer);
        run.MapPost("/cancel", RunPage.Cancel).Needs(Analyst);
        run.MapPost("/retry", RunPage.Retry).Needs(Analyst);
        run.MapGet("/files/{**path}", RunPage.File).Needs(Viewer);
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

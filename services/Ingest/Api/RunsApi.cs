using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Runs;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using static HivPipeline.Contracts.Runs.UserRole;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Api;

/// <summary>Submitting, listing and steering runs. Names of studies and rounds are free text, so they go in the query.</summary>
internal static class RunsApi
{
    public const int MostRuns = 1000;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/studies", (Catalogue catalogue) => catalogue.Studies()).Needs(Viewer)
            .WithSummary("The studies, the one that ran last first.");
        api.MapGet("/rounds", (Catalogue catalogue, string study) => catalogue.Rounds(study)).Needs(Viewer)
            .WithSummary("A study's rounds, earliest first.");
        api.MapPost("/rounds/forget", Forget).Needs(Admin)
            .WithSummary("Deletes a round's respondent rows, and keeps its results.")
            .ProducesProblem(Status404NotFound).ProducesProblem(Status409Conflict);
        api.MapGet("/schedules", (Timetable timetable, Caller caller) => timetable.For(caller.Role)).Needs(Viewer)
            .WithSummary("Each schedule's last and next tick.");
        api.MapPost("/schedules/remove", (Timetable timetable, Caller caller, string path) => timetable.Remove(path, caller.Name))
            .Needs(Admin).WithSummary("Ends the schedule of a study that is gone for good.").ProducesProblem(Status404NotFound);
        api.MapGet("/runs", List).Needs(Viewer).WithSummary("Runs, newest first.");
        api.MapPost("/runs", SubmitAsync).Needs(Analyst)
            .WithSummary("Starts a run of a study, sent with its files. Each file's name is its path as the study gives it.")
            .Produces<ApiProblem>(Status422UnprocessableEntity, "application/problem+json")
            .ProducesProblem(Status413PayloadTooLarge).ProducesProblem(Status415UnsupportedMediaType)
            .AddOpenApiOperationTransformer(ApiDescription.DescribeUpload);

        var run = api.MapGroup("/runs/{runId}").ProducesProblem(Status404NotFound);
        run.MapGet("", (RunQueries runs, string runId) => runs.Summary(runId)).Needs(Viewer)
            .WithSummary("A run's study, round, state and times.");
        run.MapGet("/progress", (RunQueries runs, string runId) => runs.Progress(runId)).Needs(Viewer)
            .WithSummary("The state of each analysis.");
        run.MapPost("/cancel", Cancel).Needs(Analyst)
            .WithSummary("Ends the analyses that have not ended.")
            .ProducesProblem(Status409Conflict);
        run.MapPost("/retry", Retry).Needs(Analyst)
            .WithSummary("Runs the failed and cancelled analyses again.")
            .ProducesProblem(Status409Conflict);
    }

    private static IReadOnlyList<RunSummary> List(
        Catalogue catalogue, string? study, string? round, int offset = 0, int limit = 100)
    {
        Paging.Check(offset, limit, MostRuns);
        return catalogue.Runs(study, round, offset, limit);
    }

    private static async Task<Results<Accepted<RunSummary>, ProblemHttpResult>> SubmitAsync(
        HttpRequest request, RunIntake intake, RunQueries runs, Caller caller, bool reuse = false)
    {
        var upload = await Upload.ReadAsync(request);
        var submission = await intake.SubmitAsync(
            upload.Files, upload.StudyFile, reuse, caller.Name, request.HttpContext.RequestAborted);
        return submission.RunId is { } runId
            ? TypedResults.Accepted($"{ApiJson.Root}/runs/{runId}", runs.Summary(runId))
            : TypedResults.Problem(
                "The study has problems. Nothing was run or stored.",
                statusCode: Status422UnprocessableEntity,
                extensions: [new("problems", submission.Problems)]);
    }

    private static ForgottenRound Forget(RunStore store, Caller caller, string study, string round) =>
        store.Forget(study, round, caller.Name);

    private static RunProgress Cancel(RunStore store, RunQueries runs, Caller caller, string runId)
    {
        store.Cancel(runId, caller.Name);
        return runs.Progress(runId);
    }

    private static RunProgress Retry(RunStore store, RunQueries runs, Caller caller, string runId)
    {
        store.Retry(runId, caller.Name);
        return runs.Progress(runId);
    }
}

internal static class Paging
{
    public static void Check(long offset, int limit, int most)
    {
        if (offset < 0 || limit < 1 || limit > most)
            throw new BadHttpRequestException(
                $"The offset is {offset} and the limit {limit}. Give an offset from 0, and a limit from 1 to {most}.");
    }
}

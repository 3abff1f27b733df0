using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Runs;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Api;

/// <summary>Submitting, listing and steering runs. Names of studies and rounds are free text, so they go in the query.</summary>
internal static class RunsApi
{
    public const int MostRuns = 1000;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/studies", (Catalogue catalogue) => catalogue.Studies())
            .WithSummary("The studies, the one that ran last first.");
        api.MapGet("/rounds", (Catalogue catalogue, string study) => catalogue.Rounds(study))
            .WithSummary("A study's rounds, earliest first.");
        api.MapPost("/rounds/forget", (RunStore store, string study, string round) => store.Forget(study, round))
            .WithSummary("Deletes a round's respondent rows, and keeps its results.")
            .ProducesProblem(Status404NotFound).ProducesProblem(Status409Conflict);
        api.MapGet("/schedules", (Timetable timetable) => timetable.All()).WithSummary("Each schedule's last and next tick.");
        api.MapGet("/runs", List).WithSummary("Runs, newest first.");
        api.MapPost("/runs", SubmitAsync)
            .WithSummary("Starts a run of a study, sent with its files. Each file's name is its path as the study gives it.")
            .Produces<ApiProblem>(Status422UnprocessableEntity, "application/problem+json")
            .ProducesProblem(Status413PayloadTooLarge).ProducesProblem(Status415UnsupportedMediaType)
            .AddOpenApiOperationTransformer(ApiDescription.DescribeUpload);

        var run = api.MapGroup("/runs/{runId}").ProducesProblem(Status404NotFound);
        run.MapGet("", (RunQueries runs, string runId) => runs.Summary(runId))
            .WithSummary("A run's study, round, state and times.");
        run.MapGet("/progress", (RunQueries runs, string runId) => runs.Progress(runId))
            .WithSummary("The state of each analysis.");
        run.MapPost("/cancel", Cancel).WithSummary("Ends the analyses that have not ended.").ProducesProblem(Status409Conflict);
        run.MapPost("/retry", Retry)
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
        HttpRequest request, RunIntake intake, RunQueries runs, bool reuse = false)
    {
        var upload = await Upload.ReadAsync(request);
        var submission = await intake.SubmitAsync(upload.Files, upload.StudyFile, reuse, request.HttpContext.RequestAborted);
        return submission.RunId is { } runId
            ? TypedResults.Accepted($"{ApiJson.Root}/runs/{runId}", runs.Summary(runId))
            : TypedResults.Problem(
                "The study has problems. Nothing was run or stored.",
                statusCode: Status422UnprocessableEntity,
                extensions: [new("problems", submission.Problems)]);
    }

    private static RunProgress Cancel(RunStore store, RunQueries runs, string runId)
    {
        store.Cancel(runId);
        return runs.Progress(runId);
    }

    private static RunProgress Retry(RunStore store, RunQueries runs, string runId)
    {
        store.Retry(runId);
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

using System.Globalization;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Reporting.Tables;
using HivPipeline.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace HivPipeline.Ingest.Api;

/// <summary>Results, as tables, as files and whole.</summary>
internal static class ResultsApi
{
    private const int MostRows = 100_000;
    private const string Csv = "text/csv";

    public static void Map(IEndpointRouteBuilder api)
    {
        var results = api.MapGroup("").ProducesProblem(Status404NotFound);
        results.MapGet("/runs/{runId}/results", (VisibleResults visible, string runId) => visible.Bundle(runId))
            .Needs(UserRole.Viewer)
            .WithSummary("All that a run has stored, with the round before it.");
        results.MapGet("/runs/{runId}/analyses/{analysisId}/{table}", Table).Needs(UserRole.Viewer)
            .WithSummary("A page of a result table, as json or csv. X-Total-Count has the row count, and Link the next page.")
            .Produces<string>(Status200OK, Csv).Produces<TablePage>().ProducesProblem(Status409Conflict);
        results.MapGet("/runs/{runId}/files/{**path}", File).Needs(UserRole.Viewer)
            .WithSummary("A file that --out would hold, such as report.html or run.json.");
        results.MapGet("/comparison", Comparison).Needs(UserRole.Viewer)
            .WithSummary("The change in each estimate between two runs, as json or csv.");
    }

    private static Results<Ok<TablePage>, FileContentHttpResult> Table(
        HttpContext context, VisibleResults visible, string runId, string analysisId, string table,
        string format = "json", long offset = 0, int limit = MostRows)
    {
        Paging.Check(offset, limit, MostRows);
        var (page, total) = visible.Table(runId, analysisId, table, offset, limit);
        context.Response.Headers["X-Total-Count"] = total.ToString(CultureInfo.InvariantCulture);
        if (offset < total - limit)
        {
            var next = new QueryBuilder { { "format", format }, { "offset", $"{offset + limit}" }, { "limit", $"{limit}" } };
            context.Response.Headers.Link = $"<{context.Request.Path}{next}>; rel=\"next\"";
        }

        return Answer(TableView.Of(page), format, total, offset);
    }

    private static Results<Ok<TablePage>, FileContentHttpResult> Comparison(
        VisibleResults visible, string before, string after, string format = "json", bool breakdown = false)
    {
        var table = visible.Comparison(before, after).ToTable(breakdown);
        return Answer(table, format, table.Rows.Count(), offset: 0);
    }

    public static FileContentHttpResult File(VisibleResults visible, string runId, string path, string? language = null)
    {
        var chosen = language is null
            ? null
            : Language.Find(language) ?? throw new BadHttpRequestException("The language must be en, fr or pt.");
        var files = visible.Files(runId, chosen);
        var file = files.Find(file => file.Path == path) ?? throw new RefusalException(
            Refusal.NotFound, $"Run {runId} has no such file. It has {string.Join(", ", files.Select(other => other.Path))}.");
        return Buffered(file.Write, file.ContentType);
    }

    private static Results<Ok<TablePage>, FileContentHttpResult> Answer(
        TableView table, string format, long total, long offset) =>
        format switch
        {
            "json" => TypedResults.Ok(
                new TablePage(total, offset, table.Rows.Select(row => table.Columns.Zip(row).ToDictionary()))),
            "csv" => Buffered(stream => CsvTable.Write(stream, table), $"{Csv}; charset=utf-8"),
            _ => throw new BadHttpRequestException("The format must be json or csv."),
        };

    // The writers are synchronous, which Kestrel does not allow on a response.
    private static FileContentHttpResult Buffered(Action<Stream> write, string contentType)
    {
        using var buffer = new MemoryStream();
        write(buffer);
        return TypedResults.Bytes(buffer.GetBuffer().AsMemory(0, (int)buffer.Length), contentType);
    }
}

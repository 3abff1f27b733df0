using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace HivPipeline.Ingest.Access;

/// <summary>
/// Results as one caller may have them: for a viewer, only what <see cref="Withholding"/> leaves. Every route that hands
/// out results takes them from here, which also enters each download in the audit trail.
/// </summary>
internal sealed class VisibleResults(Caller caller, RunQueries runs, AuditTrail audit)
{
    private bool SeesAll => caller.Role >= UserRole.Analyst;

    public static ValueTask<VisibleResults?> BindAsync(HttpContext context) => ValueTask.FromResult(
        Caller.Of(context) is { } caller
            ? ActivatorUtilities.CreateInstance<VisibleResults>(context.RequestServices, caller)
            : null);

    public RunBundle Bundle(string runId) => Downloaded(Shown(runId), runId, "all results");

    public RunComparison Comparison(string before, string after)
    {
        var comparison = RunComparison.Between(Visible(runs.Results(before)), Visible(runs.Results(after)));
        return Downloaded(Downloaded(comparison, before, $"comparison with {after}"), after, $"comparison with {before}");
    }

    public (ResultTable Page, long Total) Table(string runId, string analysisId, string table, long offset, int limit)
    {
        var (page, total) = runs.Table(runId, analysisId, table, offset, limit);
        if (!SeesAll)
        {
            // What a row may show depends on the whole run, and some rows go altogether.
            var rows = Visible(runs.Results(runId)).Analyses.Single(analysis => analysis.Id == analysisId).Result!.Tables
                .Where(shown => shown.Schema.Name == table).SelectMany(shown => shown.Rows).ToList();
            (page, total) = (page with { Rows = [.. rows.Skip((int)Math.Min(offset, rows.Count)).Take(limit)] }, rows.Count);
        }

        return Downloaded((page, total), runId, $"{analysisId}/{table}");
    }

    /// <summary>The files that <c>--out</c> would hold. Writing one counts as its download.</summary>
    public List<OutputFile> Files(string runId, Language? language = null)
    {
        var (run, previous) = Shown(runId);
        return
        [
            .. OutputFiles.For(run, previous, language)
                .Select(file => file with { Write = stream => Downloaded(file, runId, file.Path).Write(stream) }),
        ];
    }

    /// <summary>For a page, which is not a download.</summary>
    public RunBundle Shown(string runId)
    {
        var (run, previous) = RunBundle.Of(runs, runId);
        return new(Visible(run), previous is null ? null : Visible(previous, run));
    }

    private RunResults Visible(RunResults run, RunResults? later = null)
    {
        if (SeesAll)
            return run;
        // The report has no input's hash. With that of a very small sample, its results could be found by trying them all.
        var shown = Withholding.Apply(run, later?.Disclosure);
        return shown with { Analyses = [.. shown.Analyses.Select(analysis => analysis with { InputHash = "" })] };
    }

    private T Downloaded<T>(T results, string runId, string what)
    {
        audit.RecordDownload(caller.Name, runId, what);
        return results;
    }
}

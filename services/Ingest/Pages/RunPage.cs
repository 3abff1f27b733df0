using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Api;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Http;

namespace HivPipeline.Ingest.Pages;

/// <summary>One run: its progress while it lasts, and then its findings and files.</summary>
internal static class RunPage
{
    public static Page Show(RunQueries runs, string runId)
    {
        var run = runs.Summary(runId);
        var (address, isLive) = (Links.Run(runId), run.State == RunState.Running);
        Html heading = $"""
            <p class="status">{RunList.Badge(run.State)} Started on {Numbers.Time(run.Started)}{(RunList.Took(run) is { } took
                ? $", and took {took}" : "")}.</p>
            """;
        var body = isLive ? Live(runs.Progress(runId), address) : Ended(runs.Progress(runId), RunBundle.Of(runs, runId), address);
        var round = Links.To(Links.Runs(run.Study, run.Round), $"round {run.Round}");
        return new($"{run.Study}, round {run.Round}", Html.Join(heading, body))
        {
            Context = $"{Links.ToStudy(run.Study)} › {round} › run {runId}",
            IsLive = isLive,
        };
    }

    /// <summary>What a live page asks for. No content means that the run has ended.</summary>
    public static IResult Progress(RunQueries runs, string runId) =>
        runs.Progress(runId) is { State: RunState.Running } progress ? Page.Fragment(Analyses(progress)) : Results.NoContent();

    public static IResult Cancel(RunStore store, string runId)
    {
        store.Cancel(runId);
        return Results.Redirect(Links.Run(runId));
    }

    public static IResult Retry(RunStore store, string runId)
    {
        store.Retry(runId);
        return Results.Redirect(Links.Run(runId));
    }

    private static Html Live(RunProgress progress, string address) => $"""
        <div class="actions">{Page.Button($"{address}/cancel", "Cancel this run")}</div>
        <div id="progress" data-source="{address}/progress">{Analyses(progress)}</div>
        <p class="note" id="connection" role="status"></p>
        <p class="note">This page keeps itself up to date. The run goes on if you close it.</p>
        """;

    private static Html Ended(RunProgress progress, RunBundle results, string address)
    {
        var run = results.Run;
        var report = Links.File(run.RunId, OutputNames.Report);
        var hasResults = run.Analyses.Any(analysis => analysis.Result is not null);
        Html actions = $"""
            <div class="actions">{Html.If(hasResults, $"""<a class="button" href="{report}">Open the report</a>""")}
            {Html.If(run.State != RunState.Succeeded, Page.Button($"{address}/retry", "Retry what did not finish"))}</div>
            """;
        if (!hasResults) return Html.Join(actions, Analyses(progress));

        Html findings = $"<h2>Main findings</h2>{Summary.Of(ReportContent.Of(run, results.PreviousRound), report)}";
        return run.State == RunState.Succeeded
            ? Html.Join(actions, findings, Downloads(results))
            : Html.Join(actions, Analyses(progress), findings, Downloads(results));
    }

    private static Html Analyses(RunProgress progress) => Parts.Table(
        "Analyses", [Column.Text("Analysis"), Column.Text("State"), Column.Text("Progress")],
        progress.Analyses.Select(Html[] (analysis) =>
            [$"{analysis.Id} {Parts.Note(Chapter.KindName(analysis.Kind))}", RunList.Badge(analysis.State), Detail(analysis)]));

    private static Html Detail(AnalysisProgress analysis) => analysis switch
    {
        { Error: { } error } => Parts.Prose(error),
        { WaitingFor.Count: > 0 } => $"Waits for {Numbers.Listed(analysis.WaitingFor)}.",
        { Jobs: > 1, State: not AnalysisState.Succeeded } => $"""
            <progress max="{analysis.Jobs}" value="{analysis.JobsDone}" aria-label="Progress of {analysis.Id}"></progress>
            {Numbers.Whole(analysis.JobsDone)} of {Numbers.Count(analysis.Jobs, "job")}
            """,
        { State: AnalysisState.Queued } => $"Waits for a free worker.",
        _ => Html.Empty,
    };

    private static Html Downloads(RunBundle results)
    {
        var folders = OutputFiles.For(results.Run, results.PreviousRound).GroupBy(file => Path.GetDirectoryName(file.Path));
        Html Link(OutputFile file) =>
            $"""<li><a href="{Links.File(results.Run.RunId, file.Path)}" download="">{Path.GetFileName(file.Path)}</a></li>""";
        return $"""
            <h2>Downloads</h2>
            <p>The tables, the workbook and the GeoJSON are for analysts. They hold every estimate, even those that the report
            withholds.</p>
            <dl class="downloads">{Html.Each(folders, folder => $"""
                <dt>{(folder.Key == "" ? "Whole run" : folder.Key)}</dt><dd><ul>{Html.Each(folder, Link)}</ul></dd>
                """)}</dl>
            """;
    }
}

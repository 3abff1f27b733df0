using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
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
    public static Page Show(RunQueries runs, VisibleResults visible, Caller caller, string runId)
    {
        var run = runs.Summary(runId);
        var (address, isLive) = (Links.Run(runId), run.State == RunState.Running);
        Html heading = $"""
            <p class="status">{RunList.Badge(run.State)} Started on {Numbers.Time(run.Started)}{(RunList.Took(run) is { } took
                ? $", and took {took}" : "")}.</p>
            """;
        var analyst = caller.Role >= UserRole.Analyst;
        var body = isLive
            ? Live(runs.Progress(runId), address, analyst)
            : Ended(runs.Progress(runId), visible.Shown(runId), address, analyst);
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

    public static IResult Cancel(RunStore store, Caller caller, string runId)
    {
        store.Cancel(runId, caller.Name);
        return Results.Redirect(Links.Run(runId));
    }

    public static IResult Retry(RunStore store, Caller caller, string runId)
    {
        store.Retry(runId, caller.Name);
        return Results.Redirect(Links.Run(runId));
    }

    private static Html Live(RunProgress progress, string address, bool analyst) => $"""
        <div class="actions">{Html.If(analyst, Page.Button($"{address}/cancel", "Cancel this run"))}</div>
        <div id="progress" data-source="{address}/progress">{Analyses(progress)}</div>
        <p class="note" id="connection" role="status"></p>
        <p class="note">This page keeps itself up to date. The run goes on if you close it.</p>
        """;

    private static Html Ended(RunProgress progress, RunBundle results, string address, bool analyst)
    {
        var run = results.Run;
        var report = Links.File(run.RunId, OutputNames.Report);
        var hasResults = run.Analyses.Any(analysis => analysis.Result is not null);
        Html actions = $"""
            <div class="actions">{Html.If(hasResults, $"""<a class="button" href="{report}">Open the report</a>""")}
            {Html.If(analyst && run.State != RunState.Succeeded, Page.Button($"{address}/retry", "Retry what did not finish"))}
            </div>
            """;
        if (!hasResults) return Html.Join(actions, Analyses(progress));

        Html findings = $"<h2>Main findings</h2>{Summary.Of(ReportContent.Of(run, results.PreviousRound), report)}";
        var downloads = Downloads(run.RunId, OutputFiles.For(run, results.PreviousRound), analyst);
        return run.State == RunState.Succeeded
            ? Html.Join(actions, findings, downloads)
            : Html.Join(actions, Analyses(progress), findings, downloads);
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

    private static Html Downloads(string runId, IEnumerable<OutputFile> files, bool analyst)
    {
        var folders = files.GroupBy(file => Path.GetDirectoryName(file.Path));
        Html Link(OutputFile file) =>
            $"""<li><a href="{Links.File(runId, file.Path)}" download="">{Path.GetFileName(file.Path)}</a></li>""";
        var scope = analyst
            ? "Your tables, workbook and GeoJSON hold every estimate, even those that the report withholds."
            : "These files leave out whatever the report withholds.";
        return $"""
            <h2>Downloads</h2><p>{scope}</p>
            <dl class="downloads">{Html.Each(folders, folder => $"""
                <dt>{(folder.Key == "" ? "Whole run" : folder.Key)}</dt><dd><ul>{Html.Each(folder, Link)}</ul></dd>
                """)}</dl>
            """;
    }
}

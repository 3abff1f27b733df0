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
        var started = RunList.Took(run) is { } took
            ? Tr($"Started on {Numbers.Time(run.Started)}, and took {took}.")
            : Tr($"Started on {Numbers.Time(run.Started)}.");
        Html heading = $"""<p class="status">{RunList.Badge(run.State)} {started}</p>""";
        var analyst = caller.Role >= UserRole.Analyst;
        var body = isLive
            ? Live(runs.Progress(runId), address, analyst)
            : Ended(runs.Progress(runId), visible.Shown(runId), address, analyst);
        var round = Links.To(Links.Runs(run.Study, run.Round), Tr($"round {run.Round}"));
        return new(Tr($"{run.Study}, round {run.Round}"), Html.Join(heading, body))
        {
            Context = $"{Links.ToStudy(run.Study)} › {round} › {Tr($"run {runId}")}",
            IsLive = isLive,
        };
    }

    /// <summary>What a live page asks for. No content means that the run has ended.</summary>
    public static IResult Progress(RunQueries runs, string runId) =>
        runs.Progress(runId) is { State: RunState.Running } progress ? Page.Fragment(Analyses(progress)) : Results.NoContent();

    public static IResult File(HttpRequest request, VisibleResults visible, string runId, string path) =>
        ResultsApi.File(visible, runId, path, PageLanguage.ChosenIn(request)?.Code);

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
        <div class="actions">{Html.If(analyst, Page.Button($"{address}/cancel", Tr($"Cancel this run")))}</div>
        <div id="progress" data-source="{address}/progress">{Analyses(progress)}</div>
        <p class="note" id="connection" role="status"
            data-lost="{Tr($"The server does not answer. Trying again.")}"></p>
        <p class="note">{Tr($"This page keeps itself up to date. The run goes on if you close it.")}</p>
        """;

    private static Html Ended(RunProgress progress, RunBundle results, string address, bool analyst)
    {
        var run = results.Run;
        var report = Links.File(run.RunId, OutputNames.Report);
        var hasResults = run.Analyses.Any(analysis => analysis.Result is not null);
        Html actions = $"""
            <div class="actions">{Html.If(hasResults, $"""<a class="button" href="{report}">{Tr($"Open the report")}</a>""")}
            {Html.If(analyst && run.State != RunState.Succeeded,
                Page.Button($"{address}/retry", Tr($"Retry what did not finish")))}
            </div>
            """;
        if (!hasResults) return Html.Join(actions, Analyses(progress));

        Html findings = $"<h2>{Tr($"Main findings")}</h2>{Summary.Of(ReportContent.Of(run, results.PreviousRound), report)}";
        var downloads = Downloads(run.RunId, OutputFiles.For(run, results.PreviousRound), analyst);
        return run.State == RunState.Succeeded
            ? Html.Join(actions, findings, downloads)
            : Html.Join(actions, Analyses(progress), findings, downloads);
    }

    private static Html Analyses(RunProgress progress) => Parts.Table(
        Tr($"Analyses"), [Column.Text(Tr($"Analysis")), Column.Text(Tr($"State")), Column.Text(Tr($"Progress"))],
        progress.Analyses.Select(Html[] (analysis) =>
            [$"{analysis.Id} {Parts.Note(Chapter.KindName(analysis.Kind))}", RunList.Badge(analysis.State), Detail(analysis)]));

    private static Html Detail(AnalysisProgress analysis) => analysis switch
    {
        { Error: { } error } => Parts.Prose(Retold(error)),
        { WaitingFor.Count: > 0 } => Html.Text(Tr($"Waits for {Numbers.Listed(analysis.WaitingFor)}.")),
        { Jobs: > 1, State: not AnalysisState.Succeeded } => $"""
            <progress max="{analysis.Jobs}" value="{analysis.JobsDone}"
            aria-label="{Tr($"Progress of {analysis.Id}")}"></progress>
            {Tr($"{Numbers.Whole(analysis.JobsDone)} of {Numbers.Count(analysis.Jobs, "job")}")}
            """,
        { State: AnalysisState.Queued } => Html.Text(Tr($"Waits for a free worker.")),
        _ => Html.Empty,
    };

    private static Html Downloads(string runId, IEnumerable<OutputFile> files, bool analyst)
    {
        var folders = files.GroupBy(file => Path.GetDirectoryName(file.Path));
        Html Link(OutputFile file) =>
            $"""<li><a href="{Links.File(runId, file.Path)}" download="">{Path.GetFileName(file.Path)}</a></li>""";
        var scope = analyst
            ? Tr($"Your tables, workbook and GeoJSON hold every estimate, even those that the report withholds.")
            : Tr($"These files leave out whatever the report withholds.");
        return $"""
            <h2>{Tr($"Downloads")}</h2><p>{scope}</p>
            <dl class="downloads">{Html.Each(folders, folder => $"""
                <dt>{(folder.Key == "" ? Tr($"Whole run") : folder.Key)}</dt><dd><ul>{Html.Each(folder, Link)}</ul></dd>
                """)}</dl>
            """;
    }
}

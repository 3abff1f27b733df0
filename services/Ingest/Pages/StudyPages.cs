using HivPipeline.Contracts.Runs;
using HivPipeline.Ingest.Access;
using HivPipeline.Ingest.Scheduling;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Runs;
using Microsoft.AspNetCore.Http;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Ingest.Pages;

/// <summary>The list of studies, and each one's rounds, schedule and trends.</summary>
internal static class StudyPages
{
    private const int MostRoundsInTrends = 12;

    public static Page All(Catalogue catalogue, Timetable timetable, Caller caller)
    {
        var studies = catalogue.Studies();
        var list = studies.Count == 0 && caller.Role == UserRole.Viewer ? $"<p>No study has run here yet.</p>"
            : studies.Count == 0 ? $"""
                <p>No study has run here yet. {Links.To(Links.Upload, "Upload a study")}, or send one with
                <code>hivpipe submit</code>. <code>hivpipe init</code> writes an example to start from.</p>
                """
            : Parts.Table(
                "The study that ran last comes first", [Column.Text("Study"), "Rounds", "Runs", Column.Text("Latest run")],
                studies.Select(Html[] (study) =>
                [
                    Links.ToStudy(study.Study), $"{study.Rounds}", Links.To(Links.Runs(study.Study), Whole(study.Runs)),
                    RunList.Brief(study.LatestRun),
                ]));
        return new("Studies", Html.Join(list, Schedules(timetable.For(caller.Role))));
    }

    public static Page One(Catalogue catalogue, RunQueries runs, Timetable timetable, Caller caller, string name = "")
    {
        var rounds = catalogue.Rounds(name);
        var schedules = timetable.For(caller.Role).Where(schedule => schedule.Study == name).ToList();
        if (rounds.Count == 0 && schedules.Count == 0)
            return Page.Refusal(StatusCodes.Status404NotFound, $"There is no study '{name}'.");

        var table = Parts.Table(
            "Rounds", [Column.Text("Round"), Column.Text("Results"), "Runs", Column.Text("Latest run")],
            rounds.Reverse().Select(Html[] (round) =>
            [
                Links.To(Links.Runs(name, round.Round), round.Round),
                round.ResultsRunId is { } id ? Links.To(Links.File(id, OutputNames.Report), "Report") : Html.Text("none yet"),
                $"{round.Runs}", RunList.Brief(round.LatestRun),
            ]),
            "A round's results are those of its latest run that succeeded.");
        var body = rounds.Count == 0 ? $"<p>This study has not run yet.</p>" : table;
        return new(name, Html.Join(body, Schedules(schedules), AcrossRounds(runs, rounds))) { Context = Html.Text("Study") };
    }

    private static Html AcrossRounds(RunQueries runs, IReadOnlyList<RoundSummary> rounds)
    {
        var ids = rounds.Select(round => round.ResultsRunId).OfType<string>().ToList();
        var trends = ids.Count < 2 ? null : Trends.Of([.. ids.TakeLast(MostRoundsInTrends).Select(runs.Results)]);
        var older = ids.Count > MostRoundsInTrends ? $"The latest {MostRoundsInTrends} rounds with results are shown." : null;
        return $"""
            <h2>Trends across rounds</h2>{Parts.Note(older)}
            {trends ?? $"<p>Trends appear once two rounds have estimates from an analysis of the same id.</p>"}
            """;
    }

    private static Html? Schedules(IReadOnlyList<ScheduleStatus> schedules)
    {
        static Html Last(ScheduleStatus schedule) => schedule switch
        {
            { LastTick: null } => $"not yet",
            { LastTick: { } tick, Problems.Count: 0, LastRunId: { } runId } =>
                $"{RunList.Badge(schedule.LastRunState!)} {Links.To(Links.Run(runId), ShortTime(tick))}",
            { LastTick: { } tick } => $"""<span class="state failed">could not start</span> {ShortTime(tick)}""",
        };
        var table = Parts.Table(
            "Studies that this server runs by itself",
            [Column.Text("Study"), Column.Text("When"), Column.Text("Last run"), Column.Text("Next run")],
            schedules.Select(Html[] (schedule) =>
            [
                $"{Links.ToStudy(schedule.Study)} {Parts.Note(schedule.Path)}",
                $"<code>{schedule.Cron}</code> {Parts.Note(schedule.TimeZone)}",
                Last(schedule),
                Html.Join(
                    Html.If(schedule.Overdue, $"""<span class="state failed">overdue</span> """),
                    Html.Text(schedule.NextTick is { } next ? ShortTime(next) : "never")),
            ]));
        var problems = Html.Each(
            schedules.Where(schedule => schedule.Problems.Count > 0),
            schedule => UploadPage.Table($"Why {schedule.Path} could not start", schedule.Problems));
        return Html.If(schedules.Count > 0, $"<h2>Schedule</h2>{table}{problems}");
    }
}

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
        var list = studies.Count == 0 && caller.Role == UserRole.Viewer ? $"<p>{Tr($"No study has run here yet.")}</p>"
            : studies.Count == 0 ? $"""
                <p>{Tr($"No study has run here yet.")}</p>
                <div class="actions"><a class="button" href="{Links.NewStudy}">{Tr($"Start a study from your files")}</a></div>
                """
            : Parts.Table(
                Tr($"The study that ran last comes first"),
                [Column.Text(Tr($"Study")), Tr($"Rounds"), Tr($"Runs"), Column.Text(Tr($"Latest run"))],
                studies.Select(Html[] (study) =>
                [
                    Links.ToStudy(study.Study), $"{study.Rounds}", Links.To(Links.Runs(study.Study), Whole(study.Runs)),
                    RunList.Brief(study.LatestRun),
                ]));
        return new(Tr($"Studies"), Html.Join(list, Schedules(timetable.For(caller.Role))));
    }

    public static Page One(Catalogue catalogue, RunQueries runs, Timetable timetable, Caller caller, string name = "")
    {
        var rounds = catalogue.Rounds(name);
        var schedules = timetable.For(caller.Role).Where(schedule => schedule.Study == name).ToList();
        if (rounds.Count == 0 && schedules.Count == 0)
            return Page.Refusal(StatusCodes.Status404NotFound, Tr($"There is no study '{name}'."));

        var table = Parts.Table(
            Tr($"Rounds"), [Column.Text(Tr($"Round")), Column.Text(Tr($"Results")), Tr($"Runs"), Column.Text(Tr($"Latest run"))],
            rounds.Reverse().Select(Html[] (round) =>
            [
                Links.To(Links.Runs(name, round.Round), round.Round),
                round.ResultsRunId is { } id
                    ? Links.To(Links.File(id, OutputNames.Report), Tr($"Report"))
                    : Html.Text(Tr($"none yet")),
                $"{round.Runs}", RunList.Brief(round.LatestRun),
            ]),
            Tr($"A round's results are those of its latest run that succeeded."));
        var body = rounds.Count == 0 ? $"<p>{Tr($"This study has not run yet.")}</p>" : table;
        body = Html.Join(body, ComparePage.Chooser(name, rounds));
        return new(name, Html.Join(body, Schedules(schedules), AcrossRounds(runs, rounds))) { Context = Html.Text(Tr($"Study")) };
    }

    private static Html AcrossRounds(RunQueries runs, IReadOnlyList<RoundSummary> rounds)
    {
        var ids = rounds.Select(round => round.ResultsRunId).OfType<string>().ToList();
        var trends = ids.Count < 2 ? null : Trends.Of([.. ids.TakeLast(MostRoundsInTrends).Select(runs.Results)]);
        var older = ids.Count > MostRoundsInTrends ? Tr($"The latest {MostRoundsInTrends} rounds with results are shown.") : null;
        return $"""
            <h2>{Tr($"Trends across rounds")}</h2>{Parts.Note(older)}
            {trends ?? $"<p>{Tr($"Trends appear once two rounds have estimates from an analysis of the same id.")}</p>"}
            """;
    }

    private static Html? Schedules(IReadOnlyList<ScheduleStatus> schedules)
    {
        static Html Last(ScheduleStatus schedule) => schedule switch
        {
            { LastTick: null } => Html.Text(Tr($"not yet")),
            { LastTick: { } tick, Problems.Count: 0, LastRunId: { } runId } =>
                $"{RunList.Badge(schedule.LastRunState!)} {Links.To(Links.Run(runId), ShortTime(tick))}",
            { LastTick: { } tick } => $"""<span class="state failed">{Tr($"could not start")}</span> {ShortTime(tick)}""",
        };
        var table = Parts.Table(
            Tr($"Studies that this server runs by itself"),
            [Column.Text(Tr($"Study")), Column.Text(Tr($"When")), Column.Text(Tr($"Last run")), Column.Text(Tr($"Next run"))],
            schedules.Select(Html[] (schedule) =>
            [
                $"{Links.ToStudy(schedule.Study)} {Parts.Note(schedule.Path)}",
                $"<code>{schedule.Cron}</code> {Parts.Note(schedule.TimeZone)}",
                Last(schedule),
                Html.Join(
                    Html.If(schedule.Overdue, $"""<span class="state failed">{Tr($"overdue")}</span> """),
                    Html.Text(schedule.NextTick is { } next ? ShortTime(next) : Tr($"never"))),
            ]));
        var problems = Html.Each(
            schedules.Where(schedule => schedule.Problems.Count > 0),
            schedule => UploadPage.Table(Tr($"Why {schedule.Path} could not start"), schedule.Problems));
        return Html.If(schedules.Count > 0, $"<h2>{Tr($"Schedule")}</h2>{table}{problems}");
    }
}

using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;
using HivPipeline.Studies;

namespace HivPipeline.Ingest.Scheduling;

/// <summary>Each schedule's last and next tick.</summary>
internal sealed class Timetable(ScheduleStore store)
{
    // Reading the studies that are due before it may take a while.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(15);

    public static Problem Missing { get; } = new(
        StudyReader.FileName, null, null, "The study is missing, or its folder cannot be read.",
        "Put it back or, if it is gone for good, end its schedule with `hivpipe schedules --remove PATH`.");

    public IReadOnlyList<ScheduleStatus> All() => [.. store.All().Select(Status)];

    /// <summary>A problem's words may quote what is in a file, so a viewer learns only where it is.</summary>
    public IReadOnlyList<ScheduleStatus> For(UserRole role) => role >= UserRole.Analyst
        ? All()
        : [.. All().Select(status => status with { Problems = [.. status.Problems.Select(PlaceAlone)] })];

    /// <returns>The schedules that remain.</returns>
    public IReadOnlyList<ScheduleStatus> Remove(string path, string? by) => store.Remove(path, by)
        ? All()
        : throw new RefusalException(Refusal.NotFound, $"There is no schedule at '{path}'. `hivpipe schedules` lists the paths.");

    private static Problem PlaceAlone(Problem problem) =>
        new(problem.File, problem.Row, problem.Column, "There is a problem here.", "Tell an analyst.");

    private static ScheduleStatus Status(ScheduleRecord stored)
    {
        var next = stored.Schedule.NextAfter(stored.Settled.Utc());
        return new ScheduleStatus(
            stored.Path, stored.Study, stored.Cron, stored.TimeZone, stored.LastTick?.Utc(), stored.LastRunId,
            stored.Missing ? [Missing] : stored.ProblemList, next, stored.LastRunState, next + Grace < DateTimeOffset.UtcNow);
    }
}

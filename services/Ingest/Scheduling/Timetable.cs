using HivPipeline.Contracts.Runs;
using HivPipeline.Studies;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;

namespace HivPipeline.Ingest.Scheduling;

/// <summary>Each schedule's last and next tick.</summary>
internal sealed class Timetable(ScheduleStore store)
{
    public IReadOnlyList<ScheduleStatus> All() =>
    [
        .. store.All().Select(stored => new ScheduleStatus(
            stored.Path, stored.Study, stored.Cron, stored.TimeZone, stored.LastTick?.Utc(), stored.LastRunId, stored.ProblemList,
            stored.Schedule.NextAfter(stored.Settled.Utc()))),
    ];
}

using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Schedules;

internal sealed record ScheduleRecord
{
    /// <summary>The study file, relative to the folder of studies.</summary>
    public required string Path { get; init; }
    public required string Study { get; init; }
    public required string Cron { get; init; }
    public required string TimeZone { get; init; }
    public DateTime Since { get; init; }
    public DateTime Settled { get; init; }
    public DateTime? LastTick { get; init; }
    public string? LastRunId { get; init; }
    public RunState? LastRunState { get; init; }
    public required string Problems { get; init; }
    public bool Missing { get; init; }

    public Schedule Schedule => new(Cron, TimeZone);

    public IReadOnlyList<Problem> ProblemList => StoredJson.Read<Problem[]>(Problems);
}

/// <summary>What the Ingest processes have agreed about each schedule.</summary>
/// <param name="notifies">Whether each tick goes into the <see cref="NotificationOutbox"/>.</param>
internal sealed class ScheduleStore(Database database, bool notifies = false)
{
    /// <summary>Stands for the scheduler in the audit trail.</summary>
    public const string Actor = "(schedule)";

    public CheckedStudy WithEarlierRounds(CheckedStudy study) => new EarlierRounds(database, study).Attach();

    public IReadOnlyList<ScheduleRecord> All() => database.Read(connection => connection.Query<ScheduleRecord>(
        "select s.*, r.state as last_run_state from schedules s left join runs r on r.id = s.last_run_id order by s.study, path")
        .ToList());

    /// <summary>By path: when the schedule's last good run started or, without one, when it was first seen.</summary>
    public IReadOnlyDictionary<string, DateTimeOffset> LastSuccesses()
    {
        const string Last = "select * from runs where schedule = @Path and state = 'succeeded' order by started desc limit 1";
        DateTime? Started(ScheduleRecord schedule) =>
            database.Read(connection => connection.QueryFirstOrDefault<RunRecord>(Last, new { schedule.Path }))?.Started;
        return All().ToDictionary(schedule => schedule.Path, schedule => (Started(schedule) ?? schedule.Since).Utc());
    }

    /// <summary>Records a schedule. If its times are new, it owes no tick from before <paramref name="now"/>.</summary>
    public void Put(string path, string study, Schedule schedule, DateTimeOffset now) =>
        database.Write(connection => connection.Execute(
            """
            insert into schedules (path, study, cron, time_zone, since, settled, problems)
            values (@path, @study, @Cron, @TimeZone, @now, @now, '[]')
            on conflict (path) do update set study = @study, cron = @Cron, time_zone = @TimeZone,
              settled = case when schedules.cron = @Cron and schedules.time_zone = @TimeZone then schedules.settled else @now end
            """,
            new { path, study = study.Sql(), schedule.Cron, schedule.TimeZone, now = now.UtcDateTime }));

    public void SetMissing(string path, bool missing) => database.Write(connection =>
        connection.Execute("update schedules set missing = @missing where path = @path", new { path, missing }));

    /// <summary>A study that is still there, with its schedule, is found again.</summary>
    /// <param name="by">See <see cref="AuditTrail.Record"/>.</param>
    /// <returns>False if there is no such schedule.</returns>
    public bool Remove(string path, string? by) => database.Write(connection =>
    {
        var found = connection.Execute("delete from schedules where path = @path", new { path = path.Sql() }) == 1;
        if (found)
            AuditTrail.Record(connection, by, "remove schedule", path);
        return found;
    });

    /// <summary>Stores a tick's run, or its problems, and with it settles every tick up to <paramref name="now"/>.</summary>
    /// <returns>False if another process has dealt with the tick, in which case nothing is stored.</returns>
    public bool Fire(string path, DateTimeOffset tick, DateTimeOffset now, NewRun? run, IReadOnlyList<Problem> problems) =>
        database.Write(connection =>
        {
            var won = connection.Execute(
                """
                update schedules set settled = @now, last_tick = @now, problems = @problems
                where path = @path and settled < @tick
                """,
                new { path, tick = tick.UtcDateTime, now = now.UtcDateTime, problems = StoredJson.Write(problems) }) == 1;
            if (won && run is not null)
            {
                run.Save(database, connection);
                connection.Execute("update schedules set last_run_id = @Id where path = @path", new { path, run.Id });
                connection.Execute("update runs set schedule = @path where id = @Id", new { path, run.Id });
            }

            if (won && notifies)
                NotificationOutbox.Add(connection, path, run?.Id);
            return won;
        });
}

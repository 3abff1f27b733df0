using Dapper;
using HivPipeline.Contracts.Studies;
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
    public DateTime Settled { get; init; }
    public DateTime? LastTick { get; init; }
    public string? LastRunId { get; init; }
    public required string Problems { get; init; }

    public Schedule Schedule => new(Cron, TimeZone);

    public IReadOnlyList<Problem> ProblemList => StoredJson.Read<Problem[]>(Problems);
}

/// <summary>What the Ingest processes have agreed about each schedule.</summary>
internal sealed class ScheduleStore(Database database)
{
    public IReadOnlyList<ScheduleRecord> All() =>
        database.Read(connection => connection.Query<ScheduleRecord>("select * from schedules order by study, path").AsList());

    /// <summary>Records a schedule. If its times are new, it owes no tick from before <paramref name="now"/>.</summary>
    public void Put(string path, string study, Schedule schedule, DateTimeOffset now) =>
        database.Write(connection => connection.Execute(
            """
            insert into schedules (path, study, cron, time_zone, settled, problems)
            values (@path, @study, @Cron, @TimeZone, @now, '[]')
            on conflict (path) do update set study = @study, cron = @Cron, time_zone = @TimeZone,
              settled = case when schedules.cron = @Cron and schedules.time_zone = @TimeZone then schedules.settled else @now end
            """,
            new { path, study = study.Sql(), schedule.Cron, schedule.TimeZone, now = now.UtcDateTime }));

    public void Remove(string path) =>
        database.Write(connection => connection.Execute("delete from schedules where path = @path", new { path }));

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
            }

            return won;
        });
}

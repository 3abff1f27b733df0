using System.Data.Common;
using System.Security.Cryptography;
using Dapper;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Storage.Schedules;

/// <summary>A tick whose outcome may need telling.</summary>
internal sealed record PendingTick
{
    public required string Id { get; init; }
    public required string Path { get; init; }
    public required string Study { get; init; }
    public DateTime Tick { get; init; }

    /// <summary>Null if the tick was refused.</summary>
    public string? RunId { get; init; }
    public required string Problems { get; init; }
    public int Attempts { get; init; }

    public IReadOnlyList<Problem> ProblemList => StoredJson.Read<Problem[]>(Problems);
}

/// <summary>Holds each tick until someone has been told of it. Delivery is at least once.</summary>
internal sealed class NotificationOutbox(Database database)
{
    private const string Ended = "not exists (select 1 from runs where runs.id = run_id and state = 'running')";

    /// <summary>How many wait only to be sent.</summary>
    public long Count() =>
        database.Read(connection => connection.ExecuteScalar<long>($"select count(*) from notifications where {Ended}"));

    /// <summary>For the tick that the schedule at <paramref name="path"/> has just recorded.</summary>
    public static void Add(DbConnection connection, string path, string? runId) => connection.Execute(
        """
        insert into notifications (id, path, study, tick, run_id, problems)
        select @id, path, study, last_tick, @runId, problems from schedules where path = @path
        """,
        new { id = RandomNumberGenerator.GetHexString(16, lowercase: true), path, runId });

    /// <summary>Takes the earliest tick that has ended, and keeps it from other processes for that long.</summary>
    public PendingTick? Take(TimeSpan lease) => database.Read(connection => connection
        .Query<PendingTick>($"select * from notifications where due < {database.Now} and {Ended} order by tick")
        .FirstOrDefault(tick => connection.Execute(
            $"""
            update notifications set attempts = attempts + 1, due = {database.Now} + @seconds
            where id = @Id and attempts = @Attempts
            """,
            new { tick.Id, tick.Attempts, seconds = lease.TotalSeconds }) == 1));

    public void Postpone(PendingTick tick, TimeSpan pause) => database.Read(connection => connection.Execute(
        $"update notifications set due = {database.Now} + @seconds where id = @Id",
        new { tick.Id, seconds = pause.TotalSeconds }));

    public void Remove(PendingTick tick) =>
        database.Read(connection => connection.Execute("delete from notifications where id = @Id", new { tick.Id }));
}

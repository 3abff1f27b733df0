using System.Data.Common;
using System.Diagnostics;
using Dapper;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Storage.Jobs;

/// <summary>A message that was committed with its change, and is not yet known to have reached the bus.</summary>
internal sealed record OutboxEntry
{
    public long Id { get; init; }
    public required string Message { get; init; }
    public required string RunId { get; init; }
    public required string AnalysisId { get; init; }
    public int Shard { get; init; }
    public string? TraceParent { get; init; }

    public object ToMessage()
    {
        if (Message == nameof(SweepShardRequested))
            return new SweepShardRequested(RunId, AnalysisId, Shard);
        var known = typeof(SweepShardRequested);
        var type = known.Assembly.GetType($"{known.Namespace}.{Message}")
            ?? throw new InvalidOperationException($"The outbox holds a message of the unknown type {Message}.");
        return Activator.CreateInstance(type, RunId, AnalysisId)!;
    }
}

/// <summary>The messages of one channel. Each <c>hivpipe run</c> has its own, so that it takes no other process's work.</summary>
internal sealed class Outbox(Database database, string channel)
{
    /// <summary>The channel that all <c>hivpipe serve</c> processes share.</summary>
    public const string Served = "served";

    private const int BatchSize = 128;

    /// <summary>Hands the oldest entries to <paramref name="publish"/>, and deletes them once it has returned.</summary>
    /// <returns>Whether there were any.</returns>
    public bool Drain(Action<IReadOnlyList<OutboxEntry>> publish)
    {
        var oldest = $"select * from outbox where channel = @channel order by id limit {BatchSize}";
        var unlocked = database.Read(connection => connection.Query<OutboxEntry>(oldest, new { channel }).ToList());
        if (unlocked.Count == 0)
            return false;
        if (database.ForUpdate is "")
        {
            // SQLite cannot lock just these rows. Should two relays publish the same ones, consumers ignore the repeat.
            publish(unlocked);
            database.Write(writer => Delete(writer, unlocked));
            return true;
        }

        return database.Transact(connection =>
        {
            var entries = connection.Query<OutboxEntry>($"{oldest} {database.ForUpdate} skip locked", new { channel }).ToList();
            if (entries.Count == 0)
                return false;
            publish(entries);
            Delete(connection, entries);
            return true;
        });
    }

    /// <summary>Drops what is left when the channel's only process ends.</summary>
    public void Clear() =>
        database.Write(connection => connection.Execute("delete from outbox where channel = @channel", new { channel }));

    /// <summary>Announces each queued job of an analysis, or only that of one shard.</summary>
    public static void Announce(
        DbConnection connection, string channel, string runId, string analysisId, AnalysisKind kind, int? shard = null) =>
        connection.Execute(
            $"""
            insert into outbox (channel, message, run_id, analysis_id, shard, trace_parent)
            select @channel, case shard when {JobKey.Whole} then @message else '{nameof(SweepShardRequested)}' end,
              run_id, analysis_id, shard, @traceParent
            from jobs
            where run_id = @runId and analysis_id = @analysisId and state = 'queued' {(shard is null ? "" : "and shard = @shard")}
            order by shard
            """,
            new
            {
                channel,
                message = kind.Description().Announcement.Name,
                runId,
                analysisId,
                shard,
                traceParent = Activity.Current?.Id,
            });

    public static void Add(DbConnection connection, string channel, string runId, string analysisId, string message) =>
        connection.Execute(
            $"""
            insert into outbox (channel, message, run_id, analysis_id, shard, trace_parent)
            values (@channel, @message, @runId, @analysisId, {JobKey.Whole}, @traceParent)
            """,
            new { channel, message, runId, analysisId, traceParent = Activity.Current?.Id });

    private static void Delete(DbConnection connection, List<OutboxEntry> entries) =>
        connection.Execute($"delete from outbox where id in ({string.Join(',', entries.Select(entry => entry.Id))})");
}

using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Storage.Runs;

// Dapper fills properties, and not constructor parameters, because only then does it convert SQLite's few types.

internal record RunRecord
{
    public required string Id { get; init; }
    public required string Study { get; init; }
    public required string Round { get; init; }
    public long Seed { get; init; }
    public required string Version { get; init; }
    public string? TraceId { get; init; }
    public RunState State { get; init; }
    public DateTime Started { get; init; }
    public DateTime? Finished { get; init; }
    public int WithholdBelow { get; init; }
    public int FlagBelow { get; init; }
    public bool Reuse { get; init; }
    public bool KeepsRows { get; init; }
    public required string Channel { get; init; }

    public static RunRecord Load(DbConnection connection, string runId, string locking = "") =>
        Find(connection, runId, locking) ?? throw RefusalException.NoRun(runId);

    public static RunRecord? Find(DbConnection connection, string runId, string locking = "") =>
        connection.QuerySingleOrDefault<RunRecord>(
            $"select * from runs where id = @runId {locking}", new { runId = runId.Sql() });

    public RunSummary Summary() => new(Id, Study, Round, State, Started.Utc(), Finished?.Utc());
}

/// <summary>An analysis's row, without its long columns.</summary>
internal sealed record AnalysisRecord
{
    private const char Separator = '\n';

    public required string Id { get; init; }
    public AnalysisKind Kind { get; init; }
    public AnalysisState State { get; init; }
    public string? Error { get; init; }
    public required string Upstream { get; init; }
    public int Shards { get; init; }
    public int ShardsDone { get; init; }
    public required string InputHash { get; init; }
    public string? KeptInput { get; init; }
    public string? MapHash { get; init; }
    public string? Fingerprint { get; init; }
    public string? ComputedIn { get; init; }

    public bool Ended => State is AnalysisState.Succeeded or AnalysisState.Failed or AnalysisState.Cancelled;

    public string[] UpstreamIds => Upstream.Split(Separator, StringSplitOptions.RemoveEmptyEntries);

    public static string Join(IEnumerable<string> upstreamIds) => string.Join(Separator, upstreamIds);

    public static List<AnalysisRecord> Of(DbConnection connection, string runId) => connection.Query<AnalysisRecord>(
        """
        select id, kind, state, error, upstream, shards, shards_done, input_hash, kept_input, map_hash, fingerprint, computed_in
        from analyses where run_id = @runId order by ordinal
        """,
        new { runId }).ToList();
}

/// <summary>How values are spelt in the database.</summary>
internal static class SqlValues
{
    public static string Sql(this Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>PostgreSQL's text cannot hold a NUL.</summary>
    public static string Sql(this string text) => text.Replace('\0', '\uFFFD');

    /// <summary>Times are stored in UTC, which SQLite does not record.</summary>
    public static DateTimeOffset Utc(this DateTime stored) => new(DateTime.SpecifyKind(stored, DateTimeKind.Utc));
}

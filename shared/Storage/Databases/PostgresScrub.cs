using System.Data.Common;
using System.Diagnostics;
using Dapper;
using Npgsql;

namespace HivPipeline.Storage.Databases;

/// <summary>
/// A plain vacuum only marks space as free. A full one writes the table anew and drops the old file, but it copies each deleted
/// row that an older transaction could still see, and reports nothing of that.
/// </summary>
internal static class PostgresScrub
{
    // A snapshot counts only in this database, or from a standby. A transaction that has written counts in any.
    private const string Older =
        """
        select 'session ' || pid || coalesce(' of ' || usename, '') from pg_stat_activity
        where pid <> pg_backend_pid() and pid not in (select pid from pg_stat_progress_vacuum)
        and (age(backend_xid) >= age(@mark::xid)
          or (coalesce(datname = current_database(), true) and age(backend_xmin) >= age(@mark::xid)))
        union all select 'the prepared transaction ' || gid from pg_prepared_xacts where age(transaction) >= age(@mark::xid)
        union all select 'the replication slot ' || slot_name from pg_replication_slots where age(xmin) >= age(@mark::xid)
        """;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <param name="connection">One that is in no pool, as its settings change.</param>
    public static void Run(DbConnection connection, string table, TimeSpan patience)
    {
        var mark = connection.ExecuteScalar<string>("select (txid_current() % 4294967296)::text");
        for (var clock = Stopwatch.StartNew(); connection.Query<string>(Older, new { mark }).ToList() is [_, ..] older;)
        {
            if (clock.Elapsed > patience)
                throw Kept($"an open transaction can see them ({string.Join(", ", older)})", "End it");
            Thread.Sleep(Pause);
        }

        long File() => connection.ExecuteScalar<long>("select pg_relation_filenode(@table::regclass)::bigint", new { table });
        var before = File();
        try
        {
            // While it waits for its lock, every new run waits behind it.
            connection.Execute($"set lock_timeout = {(long)patience.TotalMilliseconds}");
            connection.ExecuteUntimed($"vacuum full {table}");
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            throw Kept($"an open transaction has the table {table} locked", "End it");
        }

        // Anyone but the owner gets only a warning.
        if (File() == before)
            throw Kept($"this user may not rewrite the table {table}", "Connect as its owner");
    }

    private static RefusalException Kept(string reason, string remedy) => new(
        Refusal.Conflict,
        $"The change is made, but the old rows are still in PostgreSQL's files, because {reason}. "
        + $"{remedy}, and give this command again.");
}

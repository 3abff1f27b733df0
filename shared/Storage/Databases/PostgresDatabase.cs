using System.Data.Common;
using System.Diagnostics;
using System.Net.Sockets;
using Dapper;
using HivPipeline.Storage.Inputs;
using Npgsql;

namespace HivPipeline.Storage.Databases;

internal sealed class PostgresDatabase : Database
{
    // "hivpipe" in ASCII.
    private const long MigrationLock = 0x68_69_76_70_69_70_65;

    // A channel's lock is this number, "hivp" in ASCII, and the hash of its name.
    private const int ChannelLocks = 0x68_69_76_70;
    private const string ChannelHash = "(hashtext(@channel) & 2147483647)";

    private readonly NpgsqlDataSource source;
    private readonly string unpooled;
    private readonly string bounds;

    public PostgresDatabase(NpgsqlConnectionStringBuilder settings, Timing timing, RowKeys keys) : base(timing, keys)
    {
        Description = $"PostgreSQL at {settings.Host}:{settings.Port}/{settings.Database}";
        // Npgsql's default pool of 100 is all that a default server allows, and a cluster has many processes.
        Default(settings, "Maximum Pool Size", 16);
        Default(settings, "Command Timeout", 300);
        Default(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        Default(settings, "Application Name", "hivpipe");
        unpooled = new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false }.ConnectionString;
        // Set in each transaction, as a pooler such as PgBouncer would not keep a session's settings.
        bounds = $"set local idle_in_transaction_session_timeout = {(long)timing.IdleTransaction.TotalMilliseconds}; "
            + $"set local lock_timeout = {(long)timing.LockWait.TotalMilliseconds}";
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "hivpipe" };
        // Polls belong to no request, and each would otherwise be a trace of its own.
        builder.ConfigureTracing(
            tracing => tracing.ConfigureCommandFilter(_ => Activity.Current is not null).EnablePhysicalOpenTracing(false));
        source = builder.Build();
    }

    public override string Description { get; }

    public override string ForUpdate => "for update";

    public override string ForReference => "for key share";

    public override string IdentityKey => "bigint generated always as identity primary key";

    public override string ExtendView => "create or replace view";

    public override string Now => "extract(epoch from statement_timestamp())::float8";

    protected override string WritableQuery => "select current_setting('transaction_read_only') = 'off'";

    public override DbConnection Open() => source.OpenConnection();

    public override T Read<T>(Func<DbConnection, T> query)
    {
        try
        {
            return base.Read(query);
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            // After a failover, the open connections lead to the former primary.
            source.Clear();
            throw;
        }
    }

    public override bool TakesWrites()
    {
        var takes = base.TakesWrites();
        if (!takes)
            source.Clear();
        return takes;
    }

    public override T Transact<T>(Func<DbConnection, T> change) => Read(connection =>
    {
        using var transaction = connection.BeginTransaction();
        connection.Execute(bounds);
        var result = change(connection);
        transaction.Commit();
        return result;
    });

    // Npgsql leaves out a read-only server, a session ended for idling in or out of a transaction, and a cancelled statement.
    public override bool IsTransient(Exception fault) =>
        fault is NpgsqlException { IsTransient: true } or SocketException or TimeoutException
            or PostgresException { SqlState: "25006" or "25P03" or "25P04" or "57P05" or "57014" }
            or OperationCanceledException { InnerException: PostgresException { SqlState: "57014" } };

    public override bool Has(DbConnection connection, string table) =>
        connection.ExecuteScalar<bool>("select to_regclass(@table) is not null", new { table });

    public override void ChangeSchema(Action<DbConnection> change) => Write(connection =>
    {
        connection.ExecuteUntimed($"set local lock_timeout = 0; select pg_advisory_xact_lock({MigrationLock})");
        change(connection);
    });

    public override void Insert(DbConnection connection, string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        using var copy = ((NpgsqlConnection)connection).BeginBinaryImport(
            $"copy {table} ({string.Join(", ", columns)}) from stdin (format binary)");
        foreach (var row in rows)
            copy.WriteRow(row);
        copy.Complete();
    }

    public override void Lock(DbConnection connection, string table) =>
        connection.Execute($"lock table {table} in exclusive mode");

    public override void Scrub(string table)
    {
        using var connection = new NpgsqlConnection(unpooled);
        connection.Open();
        PostgresScrub.Run(connection, table, Timing.Lease);
    }

    // No timeout of the server's covers a session that is waiting for the rest of a COPY, or of a long parameter.
    public override void EndFrozenTransfers() => Read(connection => connection.Execute(
        """
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and usename = current_user and application_name = current_setting('application_name')
        and state = 'active' and wait_event in ('ClientRead', 'ClientWrite') and state_change < now() - @LockWait
        and pid in (select unnest(pg_blocking_pids(pid)) from pg_stat_activity where wait_event_type = 'Lock')
        """,
        new { Timing.LockWait }));

    public override IDisposable Attend(string channel)
    {
        var connection = new NpgsqlConnection(unpooled);
        try
        {
            connection.Open();
            // By default the server takes two hours to notice a machine that has lost its power.
            connection.Execute(
                $"""
                set tcp_keepalives_idle = 60;
                select set_config(name, '0', false) from pg_settings where name = 'idle_session_timeout';
                select pg_advisory_lock_shared({ChannelLocks}, {ChannelHash})
                """,
                new { channel });
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public override bool IsAttended(string channel) => Read(connection => connection.ExecuteScalar<bool>(
        $"""
        select exists (
          select from pg_locks where locktype = 'advisory' and classid = {ChannelLocks} and objid = {ChannelHash}::oid)
        """,
        new { channel }));

    public override void Dispose() => source.Dispose();

    private static void Default(NpgsqlConnectionStringBuilder settings, string name, object value)
    {
        if (!settings.ShouldSerialize(name))
            settings[name] = value;
    }
}

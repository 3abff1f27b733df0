using System.Data.Common;
using System.Diagnostics;
using Dapper;
using HivPipeline.Storage.Inputs;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HivPipeline.Storage.Databases;

internal sealed class SqliteDatabase : Database
{
    private const int Busy = 5;
    private const int Locked = 6;

    // SQLite has one writer at a time and makes the others sleep, so this process's writers queue here instead.
    private readonly Lock writer = new();
    private readonly string connectionString;

    public SqliteDatabase(string path, Timing timing, RowKeys keys) : base(timing, keys)
    {
        Description = Path.GetFullPath(path);
        connectionString = new SqliteConnectionStringBuilder { DataSource = Description, DefaultTimeout = 120 }.ToString();
        try
        {
            CreatePrivately(Description);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"The database {Description} cannot be created: {fault.Message} Set {Variable} to a file that you may write.",
                fault);
        }
    }

    public static string DefaultPath => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "hivpipe",
        "hivpipe.db");

    public override string Description { get; }

    // A write transaction begins by locking the whole file.
    public override string ForUpdate => "";

    public override string ForReference => "";

    public override string IdentityKey => "integer primary key autoincrement";

    // SQLite expands the star whenever the view is read.
    public override string ExtendView => "create view if not exists";

    public override string Now => "unixepoch('subsec')";

    protected override string WritableQuery => "select 1";

    public override DbConnection Open()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            connection.Open();
            // secure_delete is on from the first write, so that no stale copy of a respondent's row outlives `forget`.
            connection.Execute("pragma busy_timeout = 1000; pragma secure_delete = on; pragma journal_size_limit = 8000000");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    // By SQL, since the driver wants a transaction's object on every command, and Dapper.AOT takes it off.
    public override T Transact<T>(Func<DbConnection, T> change)
    {
        lock (writer)
        {
            using var connection = (SqliteConnection)Open();
            connection.Execute("begin immediate");
            try
            {
                var result = change(connection);
                connection.Execute("commit");
                return result;
            }
            finally
            {
                // Some faults, such as a full disk, have rolled it back already.
                if (raw.sqlite3_get_autocommit(connection.Handle) == 0)
                    connection.Execute("rollback");
            }
        }
    }

    public override bool IsTransient(Exception fault) =>
        fault is SqliteException { SqliteErrorCode: Busy or Locked } or TimeoutException;

    public override bool Has(DbConnection connection, string table) =>
        connection.ExecuteScalar<long>(
            "select count(*) from sqlite_master where name = @table collate nocase", new { table }) > 0;

    public override void ChangeSchema(Action<DbConnection> change)
    {
        Read(connection => connection.Execute("pragma journal_mode = wal"));
        Write(change);
    }

    public override void Insert(DbConnection connection, string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        var values = string.Join(", ", columns.Select(_ => "?"));
        var sql = $"insert into {table} ({string.Join(", ", columns)}) values ({values})";
        SqliteRows.Insert((SqliteConnection)connection, sql, rows);
    }

    public override Func<int, Type, object?> Cells(DbDataReader reader)
    {
        var row = ((SqliteDataReader)reader).Handle!;
        return (place, type) => SqliteRows.ValueAt(row, place, type);
    }

    public override void Lock(DbConnection connection, string table)
    {
    }

    // Deleted pages are zeroed, but their old versions stay in the write-ahead log until it is emptied.
    public override void Scrub(string table)
    {
        using var connection = Open();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Timing.Lease;)
        {
            if (connection.ExecuteScalar<long>("pragma wal_checkpoint(truncate)") == 0)
                return;
        }

        throw new RefusalException(
            Refusal.Conflict,
            $"The change is made, but another program is reading {Description}, so its log may still hold the old rows. "
            + "Close that program, and give this command again.");
    }

    public override void EndFrozenTransfers()
    {
    }

    public override IDisposable Attend(string channel)
    {
        try
        {
            return new FileStream(
                LockFile(channel), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw this.Unusable(fault);
        }
    }

    public override bool IsAttended(string channel)
    {
        try
        {
            File.OpenRead(LockFile(channel)).Dispose();
            File.Delete(LockFile(channel));
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return fault is not FileNotFoundException;
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private string LockFile(string channel) =>
        $"{new FileInfo(Description).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? Description}-run-{channel}";

    // SQLite gives its log and index files the permissions of the database file.
    private static void CreatePrivately(string path)
    {
        if (File.Exists(path))
            return;
        var folder = Path.GetDirectoryName(path)!;
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Directory.CreateDirectory(folder, Private | UnixFileMode.UserExecute);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = Private };
        try
        {
            File.Open(path, options).Dispose();
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another process was first.
        }
    }
}

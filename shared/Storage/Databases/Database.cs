using System.Data.Common;
using Dapper;

namespace HivPipeline.Storage.Databases;

/// <summary>SQLite or PostgreSQL. The stores write one SQL for both, and all that differs is here.</summary>
internal abstract class Database : IDisposable
{
    public const string Variable = "HIVPIPE_DATABASE";

    private TaskCompletionSource nextWrite = NewSignal();

    static Database() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    /// <summary>Completes when this process next commits. Take it before looking, so that no change is missed.</summary>
    public Task NextWrite => Volatile.Read(ref nextWrite).Task;

    /// <summary>Where the data is, without any password.</summary>
    public abstract string Description { get; }

    /// <summary>Ends a <c>select</c> whose rows no other writer may change until this one commits.</summary>
    public abstract string ForUpdate { get; }

    /// <summary>The type of a primary key that numbers rows as they are added.</summary>
    public abstract string IdentityKey { get; }

    /// <summary>Begins the statement that gives a view of <c>t.*</c> the columns that its table has gained.</summary>
    public abstract string ExtendView { get; }

    public static Database FromEnvironment() => At(Environment.GetEnvironmentVariable(Variable));

    /// <param name="location">A postgres:// URL, an Npgsql connection string, a file's path, or nothing for the default.</param>
    public static Database At(string? location) =>
        string.IsNullOrWhiteSpace(location) ? new SqliteDatabase(SqliteDatabase.DefaultPath)
        : PostgresAddress.IsOne(location) ? new PostgresDatabase(PostgresAddress.Parse(location))
        : new SqliteDatabase(location);

    public T Read<T>(Func<DbConnection, T> query)
    {
        using var connection = Open();
        return query(connection);
    }

    public virtual T Write<T>(Func<DbConnection, T> change)
    {
        using var connection = Open();
        using var transaction = connection.BeginTransaction();
        var result = change(connection);
        transaction.Commit();
        Interlocked.Exchange(ref nextWrite, NewSignal()).SetResult();
        return result;
    }

    public void Write(Action<DbConnection> change) => Write(connection =>
    {
        change(connection);
        return true;
    });

    public bool Answers()
    {
        try
        {
            return Read(connection => connection.ExecuteScalar<int>("select 1", commandTimeout: 5)) == 1;
        }
        catch (Exception fault) when (IsToBlame(fault))
        {
            return false;
        }
    }

    /// <summary>Whether a fault comes from the database or the way to it, for now or for good.</summary>
    public bool IsToBlame(Exception fault) => fault is DbException || IsTransient(fault);

    public abstract DbConnection Open();

    /// <summary>Whether the same work may succeed if it is simply tried again.</summary>
    public abstract bool IsTransient(Exception fault);

    /// <summary>Whether the table exists.</summary>
    public abstract bool Has(DbConnection connection, string table);

    /// <summary>Like <see cref="Write"/>, but no other process can change the schema meanwhile.</summary>
    public abstract void ChangeSchema(Action<DbConnection> change);

    /// <summary>Adds many rows, whose values are string, long, double, bool or null.</summary>
    public abstract void Insert(
        DbConnection connection, string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows);

    /// <summary>Keeps other writers out of the table until this transaction ends.</summary>
    public abstract void Lock(DbConnection connection, string table);

    /// <summary>Clears what deleted rows of the table have left in the database's files.</summary>
    public abstract void Scrub(string table);

    public abstract void Dispose();

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}

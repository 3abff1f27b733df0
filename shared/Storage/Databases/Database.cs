using System.Data.Common;
using System.Globalization;
using Dapper;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Storage.Databases;

/// <summary>SQLite or PostgreSQL. The stores write one SQL for both, and all that differs is here.</summary>
internal abstract class Database(Timing timing, RowKeys keys) : IDisposable
{
    public const string Variable = "HIVPIPE_DATABASE";

    private TaskCompletionSource nextWrite = NewSignal();

    /// <summary>Completes when this process next commits. Take it before looking, so that no change is missed.</summary>
    public Task NextWrite => Volatile.Read(ref nextWrite).Task;

    public Timing Timing => timing;

    public RowKeys Keys => keys;

    /// <summary>Where the data is, without any password.</summary>
    public abstract string Description { get; }

    /// <summary>Ends a <c>select</c> whose rows no other writer may change until this one commits.</summary>
    public abstract string ForUpdate { get; }

    /// <summary>Ends a <c>select</c> whose rows no other writer may delete until this one commits.</summary>
    public abstract string ForReference { get; }

    /// <summary>The type of a primary key that numbers rows as they are added.</summary>
    public abstract string IdentityKey { get; }

    /// <summary>Begins the statement that gives a view of <c>t.*</c> the columns that its table has gained.</summary>
    public abstract string ExtendView { get; }

    /// <summary>SQL for the seconds since 1970. Leases go by this one clock, since those of the machines may differ.</summary>
    public abstract string Now { get; }

    /// <summary>SQL for when a job that is renewed or announced now becomes overdue.</summary>
    public string NextDue => string.Create(CultureInfo.InvariantCulture, $"({Now} + {Timing.Overdue.TotalSeconds})");

    public static Database FromEnvironment() => At(
        Environment.GetEnvironmentVariable(Variable),
        Timing.Parse(Environment.GetEnvironmentVariable(Timing.Variable)),
        RowKeys.FromEnvironment());

    /// <param name="location">A postgres:// URL, an Npgsql connection string, a file's path, or nothing for the default.</param>
    public static Database At(string? location, Timing? timing = null, RowKeys? keys = null)
    {
        timing ??= Timing.Default;
        keys ??= RowKeys.None;
        return string.IsNullOrWhiteSpace(location) ? new SqliteDatabase(SqliteDatabase.DefaultPath, timing, keys)
            : PostgresAddress.IsOne(location) ? new PostgresDatabase(PostgresAddress.Parse(location), timing, keys)
            : new SqliteDatabase(location, timing, keys);
    }

    /// <summary>Each statement is a transaction of its own.</summary>
    public virtual T Read<T>(Func<DbConnection, T> query)
    {
        using var connection = Open();
        return query(connection);
    }

    public T Write<T>(Func<DbConnection, T> change)
    {
        var result = Transact(change);
        Interlocked.Exchange(ref nextWrite, NewSignal()).SetResult();
        return result;
    }

    /// <summary>Like <see cref="Write"/>, for a change that nobody is waiting for.</summary>
    public abstract T Transact<T>(Func<DbConnection, T> change);

    public void Write(Action<DbConnection> change) => Write(connection =>
    {
        change(connection);
        return true;
    });

    /// <summary>Whether it answers, and is not read-only.</summary>
    public virtual bool TakesWrites()
    {
        try
        {
            return Read(connection => connection.ExecuteScalar<bool>(WritableQuery, commandTimeout: 5));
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

    /// <summary>Gives a cell of the row that the reader is at, by its place and its column's type.</summary>
    public virtual Func<int, Type, object?> Cells(DbDataReader reader) => (place, type) =>
        reader.IsDBNull(place) ? null
        : type == typeof(double) ? reader.GetDouble(place)
        : type == typeof(long) ? reader.GetInt64(place)
        : reader.GetValue(place);

    /// <summary>Keeps other writers out of the table until this transaction ends.</summary>
    public abstract void Lock(DbConnection connection, string table);

    /// <summary>Clears what deleted rows of the table have left in the database's files.</summary>
    /// <exception cref="RefusalException">Another program keeps them there.</exception>
    public abstract void Scrub(string table);

    /// <summary>Ends the sessions that froze in the middle of a statement, and hold a lock that another wants.</summary>
    public abstract void EndFrozenTransfers();

    /// <summary>Takes a lock that lasts until it is disposed of, or until this process dies.</summary>
    public abstract IDisposable Attend(string channel);

    /// <summary>Whether any process holds the lock of <see cref="Attend"/>.</summary>
    public abstract bool IsAttended(string channel);

    public abstract void Dispose();

    protected abstract string WritableQuery { get; }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}

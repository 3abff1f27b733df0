using System.Data.Common;
using Dapper;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Platform.Tests.Cluster;

/// <summary>
/// Holds a worker inside the transaction that would store its job's outcome, by a trigger that waits for the test's lock.
/// A fault therefore strikes at a known point, however fast or slow the machine.
/// </summary>
internal sealed class Gate : IDisposable
{
    private const string Held = "from pg_stat_activity where datname = current_database() and wait_event = 'advisory'";

    private readonly Database database;
    private readonly DbConnection keeper;

    public Gate(Database database, string change, string condition)
    {
        this.database = database;
        keeper = database.Open();
        keeper.Execute(
            $"""
            select pg_advisory_lock(1);
            create function gate() returns trigger language plpgsql as
              'begin perform pg_advisory_xact_lock_shared(1); return new; end';
            create trigger gate before {change} for each row when ({condition}) execute function gate()
            """);
    }

    /// <summary>When three of the eight shards are stored, and a fourth is about to be.</summary>
    public static Gate MidSweep(Database database) => new(database, "update on analyses", "new.shards_done = 4");

    public Task ReachedAsync() => Eventually.Holds("a worker reached the gate", () => Count() > 0);

    /// <summary>PostgreSQL does not notice that a waiting session's client has died, so it is told.</summary>
    public Task ClearAsync()
    {
        database.Read(connection => connection.Execute($"select pg_terminate_backend(pid) {Held}"));
        return Eventually.Holds("the gate was clear", () => Count() == 0);
    }

    /// <summary>Ends every session of hivpipe's own processes, as a failover does.</summary>
    public void EndOtherSessions() => keeper.Execute(
        """
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and application_name = 'hivpipe'
        """);

    public void Open() => keeper.Execute("select pg_advisory_unlock(1)");

    public void Dispose() => keeper.Dispose();

    private long Count() => database.Read(connection => connection.ExecuteScalar<long>($"select count(*) {Held}"));
}

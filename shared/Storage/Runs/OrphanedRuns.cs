using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Storage.Runs;

/// <summary>The runs of each <c>hivpipe run</c> that was killed. One that is only suspended still attends its channel.</summary>
internal sealed class OrphanedRuns(Database database)
{
    private const string Killed = "The `hivpipe run` that was computing it was killed.";

    /// <summary>For a server, which finishes them.</summary>
    /// <returns>Their ids.</returns>
    public IReadOnlyList<string> Adopt() => Settle((connection, runId) =>
    {
        connection.Execute($"update runs set channel = '{Outbox.Served}' where id = @runId", new { runId });
        Leases.Restart(database, connection, runId);
    });

    /// <summary>For a command, which cannot finish them.</summary>
    /// <returns>Their ids.</returns>
    public IReadOnlyList<string> Cancel() => Settle((connection, runId) =>
    {
        new LockedRun(database, connection, runId).Cancel(Killed);
        AuditTrail.Record(connection, "(hivpipe)", "cancel", runId, Killed);
    });

    private List<string> Settle(Action<DbConnection, string> settle)
    {
        var local = database.Read(connection =>
            connection.Query<RunRecord>($"select * from runs where state = 'running' and channel <> '{Outbox.Served}'"));
        return [.. local.Where(run => !database.IsAttended(run.Channel) && Settle(run, settle)).Select(run => run.Id)];
    }

    private bool Settle(RunRecord run, Action<DbConnection, string> settle) => database.Write(connection =>
    {
        var now = RunRecord.Load(connection, run.Id, database.ForUpdate);
        if (now.State != RunState.Running || now.Channel != run.Channel)
            return false;
        connection.Execute("delete from outbox where channel = @Channel", new { run.Channel });
        settle(connection, run.Id);
        return true;
    });
}

using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Jobs;

/// <summary>
/// A claim lasts while its worker renews it. A silent worker is first doubted, and loses the job only if it stays silent.
/// Doubting is a write, so it shows that the worker could have written too: an outage of the database costs no claim.
/// </summary>
internal sealed class Leases(Database database)
{
    private const string Running = $"state = 'running' and {JobKey.Filter}";
    private const string Silent = "state = 'queued', claim = null, interruptions = interruptions + 1";

    /// <returns>False once the job has been cancelled or taken over.</returns>
    public bool Renew(Job job) => database.Read(connection => connection.Execute(
        $"update jobs set doubted = false, due = {database.NextDue} where claim = @Claim and {Running}",
        new { job.Key.RunId, job.Key.AnalysisId, job.Key.Shard, job.Claim })) == 1;

    /// <summary>For a job whose message came again: its worker has died, or has only lost its way to the broker.</summary>
    public void Doubt(JobKey key) => database.Read(connection => connection.Execute(
        $"update jobs set doubted = true, due = {database.NextDue} where not doubted and {Running}", key));

    /// <summary>Hands back a job that its worker will not finish. That does not count against the job.</summary>
    public void Release(JobKey key, string claim) =>
        Requeue(key, $"update jobs set state = 'queued', claim = null where claim = @claim and {Running}", claim);

    /// <summary>Doubts each worker whose lease has run out, and takes the job from each that was doubted already.</summary>
    /// <remarks>No other process could take the jobs of a <c>hivpipe run</c>, so it may be suspended for any time.</remarks>
    /// <returns>The jobs that were taken.</returns>
    public IReadOnlyList<JobKey> Expire()
    {
        var lapsed = $"due < {database.Now}";
        List<JobKey> taken = [];
        foreach (var job in database.Read(connection => connection.Query<JobRow>(
            $"""
            select run_id, analysis_id, shard, doubted from jobs where state = 'running' and {lapsed}
            and run_id in (select id from runs where state = 'running' and channel = '{Outbox.Served}')
            """)))
        {
            if (!job.Doubted)
                Doubt(job.Key);
            else if (Requeue(job.Key, $"update jobs set {Silent} where doubted and {lapsed} and {Running}", claim: null))
                taken.Add(job.Key);
        }

        return taken;
    }

    /// <summary>Announces every unfinished served job again. For a bus that forgets its messages when it stops.</summary>
    public void Resume() => database.Write(connection =>
    {
        connection.Execute($"delete from outbox where channel = '{Outbox.Served}'");
        var unfinished = $"select id from runs where state = 'running' and channel = '{Outbox.Served}' order by started";
        foreach (var runId in connection.Query<string>(unfinished))
            Restart(database, connection, runId);
    });

    /// <summary>Gives the servers every unfinished job of a run whose only process has died.</summary>
    public static void Restart(Database database, DbConnection connection, string runId)
    {
        var run = new LockedRun(database, connection, runId);
        connection.Execute($"update jobs set {Silent} where state = 'running' and run_id = @runId", new { runId });
        connection.Execute($"update jobs set due = {database.NextDue} where run_id = @runId", new { runId });
        foreach (var analysis in run.Analyses)
            Outbox.Announce(connection, Outbox.Served, runId, analysis.Id, analysis.Kind);
    }

    private bool Requeue(JobKey key, string update, string? claim) => database.Write(connection =>
    {
        if (RunRecord.Find(connection, key.RunId, database.ForUpdate) is not { State: RunState.Running } run
            || connection.Execute(update, new { key.RunId, key.AnalysisId, key.Shard, claim }) == 0)
            return false;
        var kind = AnalysisRecord.Of(connection, run.Id).Single(analysis => analysis.Id == key.AnalysisId).Kind;
        connection.Execute($"update jobs set due = {database.NextDue} where {JobKey.Filter}", key);
        Outbox.Announce(connection, run.Channel, run.Id, key.AnalysisId, kind, key.Shard);
        return true;
    });
}

internal sealed record JobRow
{
    public required string RunId { get; init; }
    public required string AnalysisId { get; init; }
    public int Shard { get; init; }
    public bool Doubted { get; init; }
    public AnalysisKind Kind { get; init; }

    public JobKey Key => new(RunId, AnalysisId, Shard);
}

using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using Dapper;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Results;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Jobs;

/// <summary>
/// A job is queued, then running under a claim, then done. Each step is one transaction and may be repeated,
/// because a message may come twice and a commit may succeed unheard.
/// </summary>
internal sealed class JobStore(Database database)
{
    /// <summary>A job whose worker has died or hung this often fails its analysis.</summary>
    public const int MostInterruptions = 5;

    /// <summary>How often the job's worker has gone silent; null unless the job is waiting for one.</summary>
    public int? Interruptions(JobKey key) => database.Read(connection => Find(connection, key)) is { State: "queued" } job
        ? job.Interruptions
        : null;

    /// <summary>Announces each analysis of a kind that waited for this one, and now has nothing left to wait for.</summary>
    public void Release(AnalysisKind kind, string runId, string upstreamId)
    {
        bool Waits(AnalysisRecord analysis) =>
            analysis.State == AnalysisState.Waiting && analysis.Kind == kind && analysis.UpstreamIds.Contains(upstreamId);

        // Every result is told to each kind that can wait. Mostly none does, and the run need not be locked.
        if (!database.Read(connection => AnalysisRecord.Of(connection, runId)).Any(Waits))
            return;
        database.Write(connection =>
        {
            var run = new LockedRun(database, connection, runId);
            foreach (var ready in run.Analyses.Where(each => Waits(each) && each.UpstreamIds.All(id => run[id].Ended)))
                Outbox.Add(connection, run.Run.Channel, runId, ready.Id, kind.Description().Release.Name);
        });
    }

    /// <summary>Takes the job, unless another holds it, it must wait, or its analysis ends here without computing.</summary>
    /// <param name="failed">Told of an analysis that fails here.</param>
    public Job? Claim(JobKey key, string claim, int methodVersion, Action<AnalysisKind, string> failed) =>
        database.Write(connection =>
        {
            var run = new LockedRun(database, connection, key.RunId);
            if (Find(connection, key) is not { } job
                || !(job.State == "queued" || (job.State == "running" && job.Claim == claim)))
                return null;
            var analysis = run[key.AnalysisId];
            var upstream = Array.ConvertAll(analysis.UpstreamIds, id => run[id]);
            if (!Array.TrueForAll(upstream, other => other.Ended))
                return null;

            var fingerprint = Fingerprint(analysis, methodVersion, upstream);
            if (analysis.Fingerprint is { } begun && begun != fingerprint
                && Enumerable.Range(0, methodVersion).Any(older => Fingerprint(analysis, older, upstream) == begun))
            {
                // An earlier release began it, and two versions of a method must not share one result.
                run.DeleteJobs(analysis);
                run.Queue(analysis);
                return null;
            }

            if (ReasonToFail(analysis, upstream, job, fingerprint) is { } reason)
            {
                run.Fail(analysis, reason);
                failed(analysis.Kind, reason);
                return null;
            }

            if (analysis.Fingerprint is null)
            {
                analysis = analysis with { State = AnalysisState.Running, Fingerprint = fingerprint };
                if (run.Run.Reuse && EarlierRun(connection, run.Run.Study, analysis) is { } earlier)
                {
                    run.Succeed(analysis, earlier);
                    return null;
                }

                run.Update(analysis);
            }

            connection.Execute(
                $"""
                update jobs set state = 'running', claim = @claim, doubted = false, due = {database.NextDue}
                where {JobKey.Filter}
                """,
                new { key.RunId, key.AnalysisId, key.Shard, claim });
            return new Job(key, claim, analysis.Kind, analysis.KeptInput, job.Queued.Utc());
        });

    public bool Complete(Job job, AnalysisResult result) => End(job, (connection, run, analysis) =>
    {
        foreach (var table in result.Tables)
            ResultRows.Save(database, connection, job.Key.RunId, analysis.Id, table);
        var outline = StoredJson.Write(new ResultOutline([.. result.Tables.Select(table => table.Schema.Name)], result.Warnings));
        connection.Execute(
            "update analyses set outline = @outline where run_id = @RunId and id = @Id",
            new { outline, job.Key.RunId, analysis.Id });
        run.Succeed(analysis, job.Key.RunId);
    });

    /// <summary>Keeps a shard's summary. The last shard in queues the merge.</summary>
    public bool Complete(Job job, byte[] summary) => End(job, (connection, run, analysis) =>
    {
        connection.ExecuteWithBytes(
            $"update jobs set state = 'done', summary = @summary where {JobKey.Filter}",
            ("RunId", job.Key.RunId), ("AnalysisId", job.Key.AnalysisId), ("Shard", job.Key.Shard), ("summary", summary));
        run.Update(analysis with { ShardsDone = analysis.ShardsDone + 1 });
        if (analysis.ShardsDone + 1 == analysis.Shards)
            run.QueueJobs(analysis, JobKey.Whole, JobKey.Whole);
    });

    public bool Fail(Job job, string error) => End(job, (_, run, analysis) => run.Fail(analysis, error));

    private static bool Holds(DbConnection connection, Job job) =>
        Find(connection, job.Key) is { State: "running" } stored && stored.Claim == job.Claim;

    /// <returns>False if the job was cancelled or taken over meanwhile, in which case nothing is written.</returns>
    private bool End(Job job, Action<DbConnection, LockedRun, AnalysisRecord> end) => database.Write(connection =>
    {
        var run = new LockedRun(database, connection, job.Key.RunId);
        var held = Holds(connection, job);
        if (held)
            end(connection, run, run[job.Key.AnalysisId]);
        return held;
    });

    private static JobRecord? Find(DbConnection connection, JobKey key) =>
        connection.QuerySingleOrDefault<JobRecord>(
            $"select state, claim, interruptions, queued from jobs where {JobKey.Filter}", key);

    private static string? ReasonToFail(AnalysisRecord analysis, AnalysisRecord[] upstream, JobRecord job, string fingerprint)
    {
        if (Array.FindAll(upstream, other => other.State != AnalysisState.Succeeded) is [_, ..] failures)
            return string.Join(" ", failures.Select(other => $"It needs '{other.Id}', which failed: {other.Error}"));
        if (job.Interruptions >= MostInterruptions)
        {
            return $"Its worker stopped {job.Interruptions} times while computing it. The usual cause is too little memory. "
                + "Give the worker more and retry, or ask for less.";
        }

        return analysis.Fingerprint is null || analysis.Fingerprint == fingerprint
            ? null
            : "Workers with different versions of its method took part. Finish the upgrade, and retry the run.";
    }

    private static string Fingerprint(AnalysisRecord analysis, int methodVersion, AnalysisRecord[] upstream) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
            $"{analysis.InputHash} {methodVersion} {string.Join(' ', upstream.Select(other => other.Fingerprint))}")));

    private static string? EarlierRun(DbConnection connection, string study, AnalysisRecord analysis) =>
        connection.ExecuteScalar<string>(
            """
            select a.computed_in from analyses a join runs r on r.id = a.run_id
            where a.fingerprint = @Fingerprint and a.id = @Id and a.state = 'succeeded' and r.study = @study
            order by r.started desc limit 1
            """,
            new { analysis.Fingerprint, analysis.Id, study });

    internal sealed record JobRecord
    {
        public required string State { get; init; }
        public string? Claim { get; init; }
        public int Interruptions { get; init; }
        public DateTime Queued { get; init; }
    }
}

using Dapper;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Jobs;

/// <summary>The served jobs that wait for nothing but a worker. Each should have a message in a queue.</summary>
internal sealed class Backlog(Database database)
{
    private const int MostAtOnce = 1000;

    // The ids in `upstream` are joined by line breaks.
    private const string Upstream = "('\n' || a.upstream || '\n')";

    private const string Ready =
        $"""
        from jobs j join analyses a on a.run_id = j.run_id and a.id = j.analysis_id join runs r on r.id = j.run_id
        where j.state = 'queued' and r.state = 'running' and r.channel = '{Outbox.Served}'
        and (a.upstream = '' or not exists (
          select 1 from analyses u where u.run_id = a.run_id and u.state in ('queued', 'waiting', 'running')
          and replace({Upstream}, '{"\n"}' || u.id || '{"\n"}', '') <> {Upstream}))
        """;

    public IReadOnlyDictionary<AnalysisKind, long> Counts() => Count("true");

    /// <summary>Counts the jobs that were announced long ago. None are while the relays have yet to publish.</summary>
    public IReadOnlyDictionary<AnalysisKind, long> Overdue() =>
        Count($"j.due < {database.Now} and not exists (select 1 from outbox where channel = '{Outbox.Served}')");

    /// <summary>
    /// A queue is first in, first out, so its messages are those of the latest jobs, and older jobs have lost theirs.
    /// Announcing only these can never make a queue longer than the backlog.
    /// </summary>
    /// <param name="messages">How many messages the kind's queues hold.</param>
    /// <returns>How many jobs were announced.</returns>
    public int AnnounceMissing(AnalysisKind kind, long messages)
    {
        var missing = database.Read(connection => connection.Query<JobRow>(
            $"""
            select run_id, analysis_id, shard from (
              select j.run_id, j.analysis_id, j.shard, j.due, row_number() over (order by j.due desc, j.shard desc) as place
              {Ready} and a.kind = @kind) latest
            where place > @messages and due < {database.Now} order by place desc limit {MostAtOnce}
            """,
            new { kind = kind.Sql(), messages }));
        return missing.GroupBy(job => job.RunId).Sum(jobs => database.Write(connection =>
        {
            RunRecord.Load(connection, jobs.Key, database.ForUpdate);
            // Another process may have been first.
            var postpone =
                $"update jobs set due = {database.NextDue} where state = 'queued' and due < {database.Now} and {JobKey.Filter}";
            var mine = jobs.Where(job => connection.Execute(postpone, job.Key) == 1).ToList();
            foreach (var job in mine)
                Outbox.Announce(connection, Outbox.Served, job.RunId, job.AnalysisId, kind, job.Shard);
            return mine.Count;
        }));
    }

    private Dictionary<AnalysisKind, long> Count(string condition) => database.Read(connection => connection
        .Query<Tally>($"select a.kind, count(*) as jobs {Ready} and {condition} group by a.kind")
        .ToDictionary(tally => tally.Kind, tally => tally.Jobs));

    internal sealed record Tally
    {
        public AnalysisKind Kind { get; init; }
        public long Jobs { get; init; }
    }
}

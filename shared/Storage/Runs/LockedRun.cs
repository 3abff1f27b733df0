using System.Data.Common;
using Dapper;
using HivPipeline.Contracts.Messages;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Storage.Runs;

/// <summary>
/// A run inside a write transaction. Every change to a run, its analyses or its jobs first locks the run's row,
/// so those changes happen one at a time and each sees all before it.
/// </summary>
internal sealed class LockedRun
{
    private readonly Database database;
    private readonly DbConnection connection;
    private readonly List<AnalysisRecord> analyses;

    public LockedRun(Database database, DbConnection connection, string runId)
    {
        (this.database, this.connection) = (database, connection);
        Run = RunRecord.Load(connection, runId, database.ForUpdate);
        analyses = AnalysisRecord.Of(connection, runId);
    }

    public RunRecord Run { get; }

    public IReadOnlyList<AnalysisRecord> Analyses => analyses;

    public AnalysisRecord this[string analysisId] => analyses.Single(analysis => analysis.Id == analysisId);

    /// <summary>Creates an analysis's first jobs, and announces them.</summary>
    public void Queue(AnalysisRecord analysis)
    {
        var waits = analysis.UpstreamIds.Length > 0;
        Update(analysis with
        {
            State = waits ? AnalysisState.Waiting : AnalysisState.Queued,
            Error = null,
            ShardsDone = 0,
            Fingerprint = null,
        });
        QueueJobs(analysis, analysis.Shards > 0 ? 0 : JobKey.Whole, analysis.Shards - 1);
    }

    public void QueueJobs(AnalysisRecord analysis, int first, int last)
    {
        connection.Execute(
            $"""
            with recursive shards (shard) as (select @first union all select shard + 1 from shards where shard < @last)
            insert into jobs (run_id, analysis_id, shard, queued, due)
            select @runId, @analysisId, shard, @now, {database.NextDue} from shards
            """,
            new { runId = Run.Id, analysisId = analysis.Id, first, last, now = DateTime.UtcNow });
        Outbox.Announce(connection, Run.Channel, Run.Id, analysis.Id, analysis.Kind);
    }

    public void DeleteJobs(AnalysisRecord analysis) => connection.Execute(
        "delete from jobs where run_id = @runId and analysis_id = @analysisId", new { runId = Run.Id, analysisId = analysis.Id });

    public void Update(AnalysisRecord analysis)
    {
        analyses[analyses.FindIndex(other => other.Id == analysis.Id)] = analysis;
        connection.Execute(
            """
            update analyses
            set state = @state, error = @error, shards_done = @ShardsDone, fingerprint = @Fingerprint, computed_in = @ComputedIn
            where run_id = @runId and id = @Id
            """,
            new
            {
                runId = Run.Id,
                analysis.Id,
                state = analysis.State.Sql(),
                error = analysis.Error?.Sql(),
                analysis.ShardsDone,
                analysis.Fingerprint,
                analysis.ComputedIn,
            });
    }

    public void Succeed(AnalysisRecord analysis, string computedIn)
    {
        // Reuse goes by the input's hash, so nothing will read the rows again.
        if (!Run.KeepsRows && analysis.Kind.Description().HoldsRespondents)
            new RespondentRows(database).Release(connection, Run.Id, analysis);
        End(analysis with { State = AnalysisState.Succeeded, ComputedIn = computedIn, ShardsDone = analysis.Shards });
    }

    public void Fail(AnalysisRecord analysis, string error) => End(analysis with { State = AnalysisState.Failed, Error = error });

    /// <summary>Ends the analyses that have not ended.</summary>
    public void Cancel(string? reason)
    {
        foreach (var analysis in analyses.FindAll(analysis => !analysis.Ended))
            End(analysis with { State = AnalysisState.Cancelled, Error = reason });
    }

    /// <summary>Ends an analysis, tells those that wait for it, and ends the run with its last analysis.</summary>
    public void End(AnalysisRecord analysis)
    {
        Update(analysis);
        DeleteJobs(analysis);
        if (analysis.State != AnalysisState.Cancelled
            && analyses.Exists(other => !other.Ended && other.UpstreamIds.Contains(analysis.Id)))
        {
            var message = analysis.State == AnalysisState.Succeeded ? nameof(PrevalenceEstimated) : nameof(AnalysisFailed);
            Outbox.Add(connection, Run.Channel, Run.Id, analysis.Id, message);
        }

        if (!analyses.TrueForAll(other => other.Ended))
            return;
        var state = analyses.Exists(other => other.State == AnalysisState.Cancelled) ? RunState.Cancelled
            : analyses.Exists(other => other.State == AnalysisState.Failed) ? RunState.Failed
            : RunState.Succeeded;
        connection.Execute(
            "update runs set state = @state, finished = @now where id = @Id",
            new { Run.Id, state = state.Sql(), now = DateTime.UtcNow });
    }
}

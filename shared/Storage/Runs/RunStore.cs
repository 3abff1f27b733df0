using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Jobs;

namespace HivPipeline.Storage.Runs;

/// <summary>
/// What users do to runs. Each method throws <see cref="RefusalException"/> when it cannot be done, and enters <c>by</c> in
/// the <see cref="AuditTrail"/> when it is.
/// </summary>
internal sealed class RunStore(Database database)
{
    /// <summary>It may be repeated, since a commit may succeed unheard.</summary>
    public void Add(NewRun run) => database.Write(connection =>
    {
        if (RunRecord.Find(connection, run.Id) is null)
            run.Save(database, connection);
    });

    /// <summary>Ends the analyses that have not ended. Those that have keep their results.</summary>
    public void Cancel(string runId, string? by = null) => database.Write(connection =>
    {
        var run = new LockedRun(database, connection, runId);
        if (run.Run.State is RunState.Succeeded or RunState.Failed)
            throw new RefusalException(
                Refusal.Conflict, $"Run {runId} has already {run.Run.State.Sql()}, so there is nothing to cancel.");
        if (run.Run.State == RunState.Running)
            AuditTrail.Record(connection, by, "cancel", runId);
        run.Cancel(reason: null);
    });

    /// <summary>Hands a run's failed and cancelled analyses to the servers again, with the inputs that they had.</summary>
    public void Retry(string runId, string? by = null) => database.Write(connection =>
    {
        var state = RunRecord.Load(connection, runId, database.ForUpdate).State;
        if (state is RunState.Running or RunState.Succeeded)
        {
            var reason = state == RunState.Running ? "is still running" : "has succeeded";
            throw new RefusalException(Refusal.Conflict, $"Run {runId} {reason}. Only a failed or cancelled run can be retried.");
        }

        AuditTrail.Record(connection, by, "retry", runId);
        connection.Execute(
            $"update runs set state = 'running', finished = null, channel = '{Outbox.Served}' where id = @runId", new { runId });
        var run = new LockedRun(database, connection, runId);
        foreach (var analysis in run.Analyses.Where(analysis => analysis.State != AnalysisState.Succeeded).ToList())
        {
            if (analysis.KeptInput is null)
                throw new RefusalException(
                    Refusal.Conflict, $"The inputs of run {runId} have been forgotten. Submit the study again.");
            run.Queue(analysis);
        }
    });

    /// <summary>Deletes the stored inputs of all a round's runs. Results, maps and provenance stay.</summary>
    public ForgottenRound Forget(string study, string round, string? by = null)
    {
        const string OfRound = "run_id in (select id from runs where study = @study and round = @round)";
        var name = new { study = study.Sql(), round = round.Sql() };
        var forgotten = database.Write(connection =>
        {
            // Else a run that is being stored could count on an input that is about to go.
            database.Lock(connection, "inputs");
            var runs = connection.Query<RunRecord>("select * from runs where study = @study and round = @round", name).ToList();
            if (runs.Count == 0)
                throw RefusalException.NoRound(study, round);
            if (runs.Find(run => run.State == RunState.Running) is { } running)
                throw new RefusalException(
                    Refusal.Conflict, $"Run {running.Id} still needs these rows. Wait for it, or cancel it.");

            AuditTrail.Record(connection, by, "forget", study, $"round {round}");
            connection.Execute($"update analyses set kept_input = null where {OfRound}", name);
            var deleted = connection.Execute(
                $"""
                delete from inputs where hash in (select input_hash from analyses where {OfRound})
                and not exists (select 1 from analyses where kept_input = hash)
                """,
                name);
            var sharers = connection.Query<Sharer>(
                $"""
                select distinct r.study, r.round from runs r join analyses a on a.run_id = r.id
                where a.kept_input in (select input_hash from analyses where {OfRound} and {RespondentRows.OfKind})
                order by r.study, r.round
                """,
                name);
            return new ForgottenRound(study, round, deleted, [.. sharers.Select(each => new RoundName(each.Study, each.Round))]);
        });
        database.Scrub("inputs");
        return forgotten;
    }

    internal sealed record Sharer(string Study, string Round);
}

using Dapper;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Results;

namespace HivPipeline.Storage.Runs;

/// <summary>Reads one run. Each method throws <see cref="RefusalException"/> if there is no such run.</summary>
internal sealed class RunQueries(Database database)
{
    public RunSummary Summary(string runId) => database.Read(connection => RunRecord.Load(connection, runId).Summary());

    public RunProgress Progress(string runId) => database.Read(connection =>
    {
        var run = RunRecord.Load(connection, runId);
        var analyses = AnalysisRecord.Of(connection, runId);
        var pending = analyses.Where(analysis => !analysis.Ended).Select(analysis => analysis.Id).ToHashSet();
        return new RunProgress(runId, run.State, analyses.ConvertAll(analysis => new AnalysisProgress(
            analysis.Id,
            analysis.Kind,
            analysis.State,
            analysis.State == AnalysisState.Succeeded ? Math.Max(analysis.Shards, 1) : analysis.ShardsDone,
            Math.Max(analysis.Shards, 1),
            analysis.Ended ? [] : [.. analysis.UpstreamIds.Where(pending.Contains)],
            analysis.Error)));
    });

    public RunResults Results(string runId) => database.Read(connection =>
    {
        var run = RunRecord.Load(connection, runId);
        var outcomes = AnalysisRecord.Of(connection, runId).ConvertAll(analysis => new AnalysisOutcome(
            analysis.Id,
            analysis.Kind,
            analysis.State,
            analysis.Error,
            analysis.UpstreamIds,
            StoredJson.Read<Provenance>(connection.ExecuteScalar<string>(
                "select provenance from analyses where run_id = @runId and id = @Id", new { runId, analysis.Id })!),
            StoredInput.Load<AreaMap>(connection, analysis.MapHash),
            analysis.State == AnalysisState.Succeeded ? ResultRows.Load(database, connection, analysis) : null,
            analysis.InputHash,
            analysis.ComputedIn == runId ? null : analysis.ComputedIn));
        return new RunResults(
            runId, run.Study, run.Round, run.Seed, run.Version, run.TraceId, run.State, run.Started.Utc(), run.Finished?.Utc(),
            new Disclosure(run.WithholdBelow, run.FlagBelow), outcomes);
    });

    /// <summary>The results of the round before this run's, if there are any.</summary>
    public RunResults? PreviousRound(RunResults run) =>
        new Catalogue(database).PreviousRoundRunId(run.Study, run.Round) is { } runId ? Results(runId) : null;

    /// <summary>Some rows of one result table, and how many it has in all.</summary>
    public (ResultTable Page, long Total) Table(string runId, string analysisId, string table, long offset, int limit) =>
        database.Read(connection =>
        {
            var analyses = AnalysisRecord.Of(connection, RunRecord.Load(connection, runId).Id);
            var analysis = analyses.Find(analysis => analysis.Id == analysisId) ?? throw new RefusalException(
                Refusal.NotFound,
                $"Run {runId} has no analysis '{analysisId}'. It has {string.Join(", ", analyses.Select(a => a.Id))}.");
            var schemas = TableSchema.Of(analysis.Kind);
            var schema = schemas.FirstOrDefault(schema => schema.Name == table) ?? throw new RefusalException(
                Refusal.NotFound,
                $"'{analysisId}' has no table '{table}'. It has {string.Join(", ", schemas.Select(s => s.Name))}.");
            return analysis.State == AnalysisState.Succeeded
                ? (ResultRows.Load(database, connection, analysis, schema, offset, limit),
                    ResultRows.Count(connection, analysis, schema))
                : throw new RefusalException(
                    Refusal.Conflict,
                    $"'{analysisId}' has no results: its state is {analysis.State.Sql()}. {analysis.Error}".TrimEnd());
        });
}

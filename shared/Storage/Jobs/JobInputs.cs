using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using HivPipeline.Storage.Results;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Storage.Jobs;

/// <summary>Reads what a claimed job computes from.</summary>
internal sealed class JobInputs(Database database)
{
    private const int SummariesAtOnce = 16;

    // A sweep's input serves all its shards. Respondents' rows serve one job, and are not kept.
    private Tuple<string?, SweepInput>? lastSweep;

    public AnalysisInput Input(Job job)
    {
        if (lastSweep is (var hash, var sweep) && hash == job.InputHash)
            return sweep;
        var input = Load(job.InputHash);
        if (input is SweepInput loaded)
            lastSweep = Tuple.Create(job.InputHash, loaded);
        return input;
    }

    /// <summary>Another analysis's input, to make its draws again.</summary>
    public AnalysisInput Input(string runId, string analysisId) => Load(Find(runId, analysisId).KeptInput);

    /// <summary>The result of an analysis that has succeeded, in any run.</summary>
    public AnalysisResult Result(string runId, string analysisId)
    {
        var analysis = Find(runId, analysisId);
        return database.Read(connection => ResultRows.Load(database, connection, analysis));
    }

    /// <summary>The results of the analyses that the job waited for, by their ids.</summary>
    public IReadOnlyDictionary<string, AnalysisResult> Upstream(Job job) => database.Read(connection =>
    {
        var analyses = AnalysisRecord.Of(connection, job.Key.RunId).ToDictionary(analysis => analysis.Id);
        return analyses[job.Key.AnalysisId].UpstreamIds.Distinct()
            .ToDictionary(id => id, id => ResultRows.Load(database, connection, analyses[id]));
    });

    /// <summary>A sweep's summaries in shard order, a few at a time, so that a merge need not hold them all.</summary>
    public IEnumerable<byte[]> Summaries(Job job)
    {
        for (var first = 0; ; first += SummariesAtOnce)
        {
            var summaries = database.Read(connection => connection.Query<byte[]>(
                $"""
                select summary from jobs
                where run_id = @RunId and analysis_id = @AnalysisId and shard >= @first and state = 'done'
                order by shard limit {SummariesAtOnce}
                """,
                new { job.Key.RunId, job.Key.AnalysisId, first }).ToList());
            foreach (var summary in summaries)
                yield return summary;
            if (summaries.Count < SummariesAtOnce)
                yield break;
        }
    }

    private AnalysisRecord Find(string runId, string analysisId) =>
        database.Read(connection => AnalysisRecord.Of(connection, runId)).Single(analysis => analysis.Id == analysisId);

    private AnalysisInput Load(string? hash) =>
        database.Read(connection => StoredInput.Load<AnalysisInput>(connection, hash, database.Keys))
        ?? throw new RefusalException(Refusal.Conflict, "Its input has been forgotten. Submit the study again.");
}

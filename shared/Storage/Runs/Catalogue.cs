using System.Numerics;
using Dapper;
using HivPipeline.Contracts.Runs;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Storage.Runs;

/// <summary>Lists the studies, rounds and runs that a database holds.</summary>
internal sealed class Catalogue(Database database)
{
    /// <summary>The study that ran last comes first.</summary>
    public IReadOnlyList<StudySummary> Studies() => database.Read(connection => connection.Query<LatestRun>(
        """
        select r.*, s.rounds, s.runs from runs r
        join (select study, count(distinct round) as rounds, count(*) as runs, max(started) as started from runs group by study) s
          on s.study = r.study and s.started = r.started
        order by r.started desc
        """)
        .DistinctBy(run => run.Study).Select(run => new StudySummary(run.Study, run.Rounds, run.Runs, run.Summary())).ToList());

    /// <summary>Earliest first: by the numbers in their names, as in 2016 or 2024-Q3, and then by their first runs.</summary>
    public IReadOnlyList<RoundSummary> Rounds(string study) =>
    [
        .. Runs(study, round: null, offset: 0, limit: int.MaxValue)
            .GroupBy(run => run.Round)
            .OrderBy(runs => NumbersIn(runs.Key), Comparer<BigInteger[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))
            .ThenBy(runs => runs.Last().Started)
            .Select(runs => new RoundSummary(
                study, runs.Key, runs.Count(), runs.First(), runs.FirstOrDefault(run => run.State == RunState.Succeeded)?.RunId)),
    ];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<RunSummary> Runs(string? study, string? round, int offset, int limit) => database.Read(connection =>
        connection.Query<RunRecord>(
            $"""
            select * from runs
            where true {(study is null ? "" : "and study = @study")} {(round is null ? "" : "and round = @round")}
            order by started desc, id limit @limit offset @offset
            """,
            new { study = study?.Sql(), round = round?.Sql(), offset, limit }).Select(run => run.Summary()).ToList());

    /// <summary>Those that come before a round, which need not have a run yet. Earliest first.</summary>
    public IEnumerable<RoundSummary> RoundsBefore(string study, string round) => Rounds(study)
        .TakeWhile(other => other.Round != round && NumbersIn(other.Round).AsSpan().SequenceCompareTo(NumbersIn(round)) <= 0);

    /// <summary>The run that stands for the nearest earlier round with results.</summary>
    public string? PreviousRoundRunId(string study, string round) =>
        Rounds(study)
            .TakeWhile(other => other.Round != round)
            .LastOrDefault(other => other.ResultsRunId is not null)?.ResultsRunId;

    /// <summary>The run whose results stood before this one began: its own round's, or else the previous round's.</summary>
    public string? SupersededRunId(string runId)
    {
        var run = database.Read(connection => RunRecord.Load(connection, runId));
        return database.Read(connection => connection.ExecuteScalar<string>(
            """
            select r.id from runs r join runs later on later.study = r.study and later.round = r.round
            where later.id = @runId and r.started < later.started and r.state = 'succeeded' order by r.started desc limit 1
            """,
            new { runId })) ?? PreviousRoundRunId(run.Study, run.Round);
    }

    private static BigInteger[] NumbersIn(string name) =>
    [
        .. string.Concat(name.Select(c => char.IsAsciiDigit(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(BigInteger.Parse),
    ];

    /// <summary>A study's, with how many rounds and runs it has.</summary>
    internal sealed record LatestRun : RunRecord
    {
        public int Rounds { get; init; }
        public int Runs { get; init; }
    }
}

using System.Data.Common;
using System.Diagnostics;
using System.Reflection;
using System.Security.Cryptography;
using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Access;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Storage.Runs;

/// <summary>A study made ready to store. Its inputs are serialised here, so that no lock is held meanwhile.</summary>
/// <param name="channel">See <see cref="Jobs.Outbox"/>.</param>
/// <param name="reuse">Whether an analysis may take its result from an earlier run in which nothing differed.</param>
/// <param name="by">See <see cref="AuditTrail.Record"/>.</param>
internal sealed class NewRun(CheckedStudy study, string channel, bool reuse, string? by = null)
{
    private readonly StoredInput[] inputs = [.. study.Analyses.Select(analysis => StoredInput.Of(analysis.Input))];
    private readonly StoredInput?[] maps =
        [.. study.Analyses.Select(analysis => analysis.Map is { } map ? StoredInput.Of(map) : null)];

    public string Id { get; } = RandomNumberGenerator.GetHexString(12, lowercase: true);

    private static string Version =>
        typeof(NewRun).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Stores the run with its inputs, its jobs and the messages that announce them.</summary>
    public void Save(Database database, DbConnection connection)
    {
        // In the order of their hashes, or two runs that share inputs could deadlock.
        var distinct = inputs.Concat(maps).OfType<StoredInput>().DistinctBy(input => input.Hash);
        var rows = inputs.Where((_, place) => study.Analyses[place].Kind.Description().HoldsRespondents).ToList();
        foreach (var input in distinct.OrderBy(input => input.Hash, StringComparer.Ordinal))
            input.Save(database, connection, respondents: rows.Exists(other => other.Hash == input.Hash));

        connection.Execute(
            """
            insert into runs
              (id, study, round, seed, version, trace_id, state, started, withhold_below, flag_below, reuse, channel, keeps_rows)
            values (
              @Id, @study, @round, @Seed, @version, @traceId, 'running', @now, @WithholdBelow, @FlagBelow, @reuse, @channel,
              false)
            """,
            new
            {
                Id,
                study = study.Study.Sql(),
                round = study.Round.Sql(),
                study.Seed,
                now = DateTime.UtcNow,
                reuse,
                channel,
                version = Version,
                traceId = Activity.Current?.TraceId.ToHexString(),
                study.Disclosure.WithholdBelow,
                study.Disclosure.FlagBelow,
            });
        for (var ordinal = 0; ordinal < study.Analyses.Count; ordinal++)
            Save(connection, study.Analyses[ordinal], ordinal);

        AuditTrail.Record(connection, by, "submit", Id, $"{study.Study}, round {study.Round}");
        var run = new LockedRun(database, connection, Id);
        foreach (var analysis in run.Analyses.ToList())
            run.Queue(analysis);
    }

    private void Save(DbConnection connection, CheckedAnalysis analysis, int ordinal) => connection.Execute(
        """
        insert into analyses
          (run_id, id, ordinal, kind, state, upstream, shards, input_hash, kept_input, map_hash, provenance, who, period)
        values (@runId, @Id, @ordinal, @kind, 'queued', @upstream, @shards, @input, @input, @map, @provenance, @who, @period)
        """,
        new
        {
            runId = Id,
            analysis.Id,
            ordinal,
            kind = analysis.Kind.Sql(),
            upstream = AnalysisRecord.Join(analysis.Upstream),
            shards = (analysis.Input as SweepInput)?.Shards.Count ?? 0,
            input = inputs[ordinal].Hash,
            map = maps[ordinal]?.Hash,
            provenance = StoredJson.Write(analysis.Provenance),
            who = analysis.Provenance.Subject?.People()?.Sql(),
            period = analysis.Provenance.Subject?.Period,
        });
}

using System.Globalization;
using Dapper;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Storage.Runs;

/// <summary>
/// <c>earlier_rounds</c>: names the standing results of a study's earlier rounds in a model's input, before the run is stored.
/// They are then part of its fingerprint, so correcting an earlier round fits the model again. Results outlast <c>forget</c>.
/// </summary>
internal sealed class EarlierRounds(Database database, CheckedStudy study)
{
    private sealed record Stored(string Round, string RunId, AnalysisRecord Analysis, Provenance Provenance);

    public CheckedStudy Attach() => study with
    {
        Analyses = [.. study.Analyses.Select(
            each => each.Input is CellInput { EarlierRounds: true } input ? Attach(each, input) : each)],
    };

    private static double? PeriodOf(Stored stored) => stored.Provenance.Subject is { } subject
        ? subject.Period
        : double.TryParse(stored.Round, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var year) ? year : null;

    private CheckedAnalysis Attach(CheckedAnalysis model, CellInput input)
    {
        Subject SubjectOf(CellSource source) => study.Analyses.First(each => each.Id == source.AnalysisId).Provenance.Subject!;
        var (sources, taken) = (input.From.ToList(), input.From.Select(SubjectOf).ToList());
        List<Warning> warnings = [];
        List<EarlierResult> used = [];

        // The latest round goes first: where two hold the same survey, it has the corrections.
        foreach (var stored in Standing([.. input.From.Select(source => source.AnalysisId)]))
        {
            var (now, period) = (input.From.First(source => source.AnalysisId == stored.Analysis.Id), PeriodOf(stored));
            if (sources.Exists(
                source => source.AnalysisId == now.AnalysisId && source.Period == period && source.Earlier is not null))
                continue;
            if (period == now.Period && SharesRows(stored, SubjectOf(now))) continue;
            if (ReasonToLeaveOut(stored, now, SubjectOf(now), taken, input.By) is var (why, remedy))
            {
                warnings.Add(Warning.Safe(
                    "earlier-round-left-out", $"'{now.AnalysisId}' of round {stored.Round} is left out. {why}", remedy));
                continue;
            }

            var subject = stored.Provenance.Subject;
            sources.Add(now with
            {
                Period = period,
                Where = subject is null ? [] : [.. subject.Of(now.Indicator).On(input.By)],
                Earlier = new EarlierResult(stored.Round, now.AnalysisId, stored.Analysis.ComputedIn!),
            });
            used.Add(new EarlierResult(stored.Round, now.AnalysisId, stored.RunId));
            if (subject is not null) taken.Add(subject);
        }

        if (used.Count + warnings.Count == 0)
        {
            warnings.Add(Warning.Safe(
                "no-earlier-rounds",
                $"No earlier round of this study has results of {Phrase.Names([.. input.From.Select(each => each.AnalysisId)])}.",
                $"If there were any, run them first into the same database, under the same `study` and analysis ids."));
        }

        used.Reverse();
        return model with
        {
            Input = input with { From = sources },
            Provenance = model.Provenance with { Warnings = [.. model.Provenance.Warnings, .. warnings], EarlierRounds = used },
        };
    }

    private static bool SharesRows(Stored stored, Subject other) => stored.Provenance.Subject is { } subject
        ? subject.Samples.Any(rows => other.Samples.Any(rows.MayShareRowsWith))
        : stored.Provenance.Files.Any(file => file.Key == "data" && other.Samples.Any(rows => rows.Sha256 == file.Sha256));

    /// <summary>Why an earlier result cannot stand beside this round's, and the remedy; null if it can.</summary>
    private static (Phrase Why, Phrase Remedy)? ReasonToLeaveOut(
        Stored stored, CellSource source, Subject now, List<Subject> taken, IReadOnlyList<CellAxis> by)
    {
        if (PeriodOf(stored) is not { } period) return ($"Its year is not known.", $"Run that round again with `period`.");
        if (period >= source.Period)
            return ($"Its period, {period}, is not before this round's.", $"Check `period` in both rounds.");
        if (taken.Exists(other => SharesRows(stored, other)))
            return (
                $"It was made from the same rows as another source, which would count twice.", $"Check `data` in both rounds.");

        var then = stored.Provenance.Subject;
        if (source.Indicator is { } name && then?.IndicatorNamed(name) is null)
            return (
                $"It has no indicator '{name}'.", $"If it was measured, add it to that round's `indicators` and run it again.");
        if (then is null)
        {
            // 0.1.0 kept only the text of `where`.
            var where = stored.Provenance.Settings.GetValueOrDefault("where");
            return where is null && !now.Apart(by).Filter().Any()
                ? null
                : ($"It was stored without a record of whom it is about, and one of the two rounds has a `where`.",
                    $"Run that round again.");
        }

        (then, now) = (then.Of(source.Indicator).Apart(by), now.Of(source.Indicator).Apart(by));
        Phrase People(Subject subject) =>
            subject.People() is { } people ? (Phrase)$"'{people}'" : (Phrase)$"everyone in its file";
        return then.IsAboutSamePeopleAs(now)
            ? null
            : ($"It is about {People(then)}, and this round's is about {People(now)}.",
                $"If they are the same people, give both the same `who`.");
    }

    /// <summary>The analyses of these ids in the run that stands for each earlier round, latest first.</summary>
    private List<Stored> Standing(HashSet<string> ids)
    {
        var rounds = new Catalogue(database).RoundsBefore(study.Study, study.Round).Where(round => round.ResultsRunId is not null)
            .Reverse().ToList();
        return database.Read(connection => rounds.SelectMany(round => AnalysisRecord.Of(connection, round.ResultsRunId!)
            .Where(analysis => ids.Contains(analysis.Id)
            && analysis.Kind is AnalysisKind.Survey or AnalysisKind.Rr or AnalysisKind.Rds)
            .Select(analysis => new Stored(
                round.Round,
                round.ResultsRunId!,
                analysis,
                StoredJson.Read<Provenance>(connection.ExecuteScalar<string>(
                    "select provenance from analyses where run_id = @runId and id = @Id",
                    new { runId = round.ResultsRunId, analysis.Id })!)))).ToList());
    }
}

using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;
using HivPipeline.Storage.Runs;
using HivPipeline.Storage.Schedules;

namespace HivPipeline.Ingest.Notifying;

/// <summary>Words a tick that needs telling. It reads runs only as <see cref="Withholding"/> leaves them.</summary>
internal sealed class NightReport(RunQueries runs, Catalogue catalogue)
{
    private const int MostLines = 20;

    /// <returns>Null after a quiet night, or a run that someone cancelled.</returns>
    public Notification? Of(PendingTick tick)
    {
        if (tick.RunId is null)
        {
            return Tell(
                tick, null, NightEvent.Refused, "could not start",
                $"{tick.Path} has problems, so its earlier results stand. `hivpipe schedules` says what they are.",
                tick.ProblemList.Select(Place).Distinct());
        }

        var run = Withholding.Apply(runs.Results(tick.RunId));
        if (run.State == RunState.Failed)
        {
            return Tell(
                tick, run, NightEvent.Failed, "failed", $"Run {run.RunId} failed, so the earlier results stand.",
                run.Analyses.Where(each => each.Error is not null).Select(each => $"{each.Id}: {each.Error}"));
        }

        if (run.State != RunState.Succeeded || catalogue.SupersededRunId(run.RunId) is not { } earlier)
            return null;
        var moves = Moves(Withholding.Apply(runs.Results(earlier), run.Disclosure), run).ToList();
        return moves.Count == 0 ? null : Tell(
            tick, run, NightEvent.Moved, $"moved {Numbers.Count(moves.Count, "estimate")}",
            $"Run {run.RunId} has estimates outside the intervals of run {earlier}. Check its data before they are used.", moves);
    }

    private static IEnumerable<string> Moves(RunResults before, RunResults after) =>
        from analysis in RunComparison.Between(before, after).Analyses
        join chapter in Chapter.Of(after) on analysis.After.Id equals chapter.Analysis.Id
        let measure = chapter.Measure
        from row in analysis.Domains
        where row.Change is not null && (row.After!.Estimate < row.Before!.Lower || row.After.Estimate > row.Before.Upper)
        select $"{analysis.After.Id}, {NameOf(chapter, row.Domain)}: {measure.Show(row.After!.Estimate)}, "
            + $"from {measure.Show(row.Before!.Estimate)} ({measure.Limits(row.Before.Lower, row.Before.Upper)})";

    private static string NameOf(Chapter chapter, Domain domain)
    {
        var period = domain.Period?.ToString(CultureInfo.InvariantCulture);
        string?[] parts = [chapter.NameOf(domain.Level, domain.Id), domain.Groups.ToString(), domain.Indicator, period];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    // A problem's words may quote what is in a file.
    private static string Place(Problem problem) => string.Join(
        ", ", new[] { problem.File, problem.Row is { } row ? $"row {row}" : null, problem.Column }.OfType<string>());

    private static Notification Tell(
        PendingTick tick, RunResults? run, NightEvent what, string outcome, string summary, IEnumerable<string> details)
    {
        var subject = $"hivpipe: the scheduled run of {tick.Study} {outcome}".ReplaceLineEndings(" ");
        var all = details.ToList();
        var lines = all.Take(MostLines).Select(line => $"- {line}");
        if (all.Count > MostLines)
            lines = lines.Append($"- and {Numbers.Whole(all.Count - MostLines)} more");
        var text = $"{subject} ({Numbers.Time(tick.Tick.Utc())}).\n\n{summary}\n\n{string.Join('\n', lines)}\n";
        return new(tick.Id, what, tick.Study, run?.Round, run?.RunId, tick.Tick.Utc(), subject, text);
    }
}

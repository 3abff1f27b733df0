using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Reporting;

/// <summary>One estimate in two runs. A side is null where that run has no such row.</summary>
internal sealed record EstimateChange(
    string Level, string Id, IPrevalenceRow? Before, IPrevalenceRow? After,
    double? Change, double? Se, double? Lower, double? Upper);

/// <param name="NoIntervalBecause">A sentence, or null where the two samples are independent.</param>
internal sealed record AnalysisChange(
    AnalysisOutcome Before, AnalysisOutcome After, string? NoIntervalBecause, IReadOnlyList<EstimateChange> Rows);

/// <summary>The change in each estimate of the analyses that two runs share, by id and kind.</summary>
/// <param name="NotCompared">A sentence for each analysis that has estimates in only one of the runs.</param>
internal sealed record RunComparison(IReadOnlyList<AnalysisChange> Analyses, IReadOnlyList<string> NotCompared)
{
    public static RunComparison Between(RunResults before, RunResults after)
    {
        var (earlier, later) = (WithEstimates(before), WithEstimates(after));
        List<AnalysisChange> changes = [];
        foreach (var second in later)
        {
            if (earlier.Find(first => first.Id == second.Id && first.Kind == second.Kind) is not { } first) continue;
            var obstacle = WhyNoInterval(before, first, after, second);
            changes.Add(new(first, second, obstacle, Pair(first.Estimates(), second.Estimates(), obstacle is null)));
        }

        IEnumerable<string> Unpaired(List<AnalysisOutcome> analyses, RunResults other) => analyses
            .Where(analysis => !changes.Exists(change => change.After.Id == analysis.Id))
            .Select(a => $"Run {other.RunId} (round {other.Round}) has no {a.Kind.Word()} estimates named {a.Id}.");
        return new(changes, [.. Unpaired(later, before), .. Unpaired(earlier, after)]);
    }

    public TableView ToTable() => new(
        ["analysis", "level", "id", "before", "after", "change", "se", "lower", "upper", "note"],
        Analyses.SelectMany(analysis => analysis.Rows.Select(row => new object?[]
        {
            analysis.After.Id, row.Level, row.Id, row.Before?.Estimate, row.After?.Estimate,
            row.Change, row.Se, row.Lower, row.Upper,
            row.Before?.Estimate is null ? "No estimate before."
                : row.After?.Estimate is null ? "No estimate after."
                : analysis.NoIntervalBecause,
        })));

    /// <summary>Rows match across runs as area names do across files: despite case, outer spaces and normal form.</summary>
    public static (string Level, string Id) KeyOf(IPrevalenceRow row) =>
        (row.Level, row.Id.Trim().Normalize().ToUpperInvariant());

    private static List<AnalysisOutcome> WithEstimates(RunResults run) =>
        [.. run.Analyses.Where(analysis => analysis.Kind != AnalysisKind.Sweep && analysis.Result is not null)];

    private static string? WhyNoInterval(RunResults before, AnalysisOutcome first, RunResults after, AnalysisOutcome second)
    {
        // One file may hold several rounds, each picked by a `where` of its own.
        var shared = SampleFiles(before, first).Join(SampleFiles(after, second), a => a.Sha256, b => b.Sha256, (a, b) => (a, b));
        if (shared.Any(file => file.a.Where is null || file.b.Where is null || file.a.Where == file.b.Where))
            return "Both estimates rest on the same rows of one file, so the samples are not independent.";
        // A round's file is corrected and extended from night to night, and still holds the same people.
        if (before.Study == after.Study && before.Round == after.Round)
            return "Both runs are of the same round, so the samples are not independent.";
        return first.Confidence() == second.Confidence() ? null : "The two runs use different confidence levels.";
    }

    /// <summary>The files that carry an analysis's sampling error. A model's covariates and map may well be shared.</summary>
    private static IEnumerable<(string Sha256, string? Where)> SampleFiles(RunResults run, AnalysisOutcome analysis)
    {
        if (analysis.Upstream.Count > 0)
            return run.Analyses.Where(other => analysis.Upstream.Contains(other.Id)).SelectMany(other => SampleFiles(run, other));
        var files = analysis.Provenance.Files;
        var key = files.Any(file => file.Key == "direct") ? "direct" : "data";
        return files.Where(file => analysis.Kind != AnalysisKind.Sae || file.Key == key)
            .Select(file => (file.Sha256, analysis.Setting("where")));
    }

    private static List<EstimateChange> Pair(
        IReadOnlyList<IPrevalenceRow> before, IReadOnlyList<IPrevalenceRow> after, bool independent)
    {
        var earlier = before.ToLookup(KeyOf);
        var later = after.Select(KeyOf).ToHashSet();
        IPrevalenceRow? Match(IPrevalenceRow row) => earlier[KeyOf(row)].MaxBy(candidate => candidate.Id == row.Id);
        return
        [
            .. after.Select(row => Difference(row, Match(row), row, independent)),
            .. before.Where(row => !later.Contains(KeyOf(row))).Select(row => Difference(row, row, null, independent)),
        ];
    }

    // The method of variance estimates recovery (Newcombe 1998; Zou and Donner 2008) keeps the asymmetry of both
    // intervals, so an area with no positives, whose standard error is 0, still brings its uncertainty.
    private static EstimateChange Difference(IPrevalenceRow name, IPrevalenceRow? before, IPrevalenceRow? after, bool independent)
    {
        var change = after?.Estimate - before?.Estimate;
        if (change is null || !independent) return new(name.Level, name.Id, before, after, change, null, null, null);
        return new(
            name.Level, name.Id, before, after, change, Hypot(before!.Se, after!.Se),
            change - Hypot(after.Estimate - after.Lower, before.Upper - before.Estimate),
            change + Hypot(after.Upper - after.Estimate, before.Estimate - before.Lower));
    }

    private static double? Hypot(double? x, double? y) => x * x + y * y is { } sum ? Math.Sqrt(sum) : null;
}

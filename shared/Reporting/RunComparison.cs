using HivPipeline.Contracts;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Tables;
using HivPipeline.Statistics;

namespace HivPipeline.Reporting;

/// <summary>One estimate in two runs. A side is null where that run has no such row.</summary>
/// <param name="NoChangeBecause">A sentence, where the two sides cannot be compared.</param>
internal sealed record EstimateChange(Domain Domain, IPrevalenceRow? Before, IPrevalenceRow? After, string? NoChangeBecause)
{
    public string Level => Domain.Level;

    public string Id => Domain.Id;

    public double? Change => NoChangeBecause is null ? After?.Estimate - Before?.Estimate : null;

    public double? Se { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }
}

/// <param name="NoChangeBecause">A sentence, or null where the two measure the same of the same people.</param>
/// <param name="NoIntervalBecause">A sentence, or null where the two samples are independent.</param>
/// <param name="Domains">The change in every domain of <c>estimates</c> and <c>breakdown</c>.</param>
internal sealed record AnalysisChange(
    AnalysisOutcome Before, AnalysisOutcome After, string? NoChangeBecause, string? NoIntervalBecause,
    IReadOnlyList<EstimateChange> Domains)
{
    /// <summary>Those of <c>estimates</c>.</summary>
    public IReadOnlyList<EstimateChange> Rows { get; } =
        [.. Domains.Where(row => row.Domain is { Groups.IsEveryone: true, Indicator: null })];
}

/// <summary>The change in each estimate of the analyses that two runs share, by id and kind.</summary>
/// <param name="NotCompared">A sentence for each analysis that only one run has, or that is about other people in each.</param>
internal sealed record RunComparison(
    RunResults Before, RunResults After, IReadOnlyList<AnalysisChange> Analyses, IReadOnlyList<string> NotCompared)
{
    public static RunComparison Between(RunResults before, RunResults after)
    {
        var (earlier, later) = (WithEstimates(before), WithEstimates(after));
        List<AnalysisChange> changes =
        [
            .. from second in later
               join first in earlier on (second.Id, second.Kind) equals (first.Id, first.Kind)
               select Compare(before, first, after, second),
        ];

        IEnumerable<string> Unpaired(List<AnalysisOutcome> analyses, RunResults other) => analyses
            .Where(analysis => !changes.Exists(change => change.After.Id == analysis.Id))
            .Select(a => $"Run {other.RunId} (round {other.Round}) has no {a.Kind.Word()} estimates named {a.Id}.");
        var unlike = changes.Where(change => change.NoChangeBecause is not null)
            .Select(change => $"{change.After.Id} has no change. {change.NoChangeBecause}");
        return new(before, after, changes, [.. unlike, .. Unpaired(later, before), .. Unpaired(earlier, after)]);
    }

    /// <param name="breakdown">Whether to give every group and indicator, and not only the rows of <c>estimates</c>.</param>
    public TableView ToTable(bool breakdown = false)
    {
        static ColumnSchema Column(string name, Func<AnalysisChange, EstimateChange, object?> value, Type? type = null) =>
            new(name, type ?? typeof(object), row => value(((Line)row).Analysis, ((Line)row).Row));

        ColumnSchema[] keys =
        [
            Column("indicator", (analysis, row) => row.Domain.Indicator ?? analysis.After.OwnIndicator()),
            Column("groups", (_, row) => row.Domain.Groups, typeof(Groups)),
        ];
        ColumnSchema[] columns =
        [
            Column("analysis", (analysis, _) => analysis.After.Id),
            Column("level", (_, row) => row.Level),
            Column("id", (_, row) => row.Id),
            .. breakdown ? keys : [],
            Column("before", (_, row) => row.Before?.Estimate),
            Column("after", (_, row) => row.After?.Estimate),
            Column("change", (_, row) => row.Change),
            Column("se", (_, row) => row.Se),
            Column("lower", (_, row) => row.Lower),
            Column("upper", (_, row) => row.Upper),
            Column("note", (analysis, row) => row.Before?.Estimate is null ? "No estimate before."
                : row.After?.Estimate is null ? "No estimate after."
                : row.NoChangeBecause ?? analysis.NoIntervalBecause),
            Column("name", (analysis, row) =>
                row.Level == Level.Area ? analysis.After.Provenance.AreaNames?.GetValueOrDefault(row.Id) : null),
            Column("who", (analysis, _) => After.SubjectOf(analysis.After).People()),
            Column("period_before", (analysis, _) => Before.SubjectOf(analysis.Before).Period),
            Column("period_after", (analysis, _) => After.SubjectOf(analysis.After).Period),
        ];
        return TableView.Of(columns, [.. Analyses.SelectMany(a => breakdown ? a.Domains : a.Rows, (a, row) => new Line(a, row))]);
    }

    private static List<AnalysisOutcome> WithEstimates(RunResults run) =>
        [.. run.Analyses.Where(analysis => analysis.Estimates().Count > 0)];

    private static AnalysisChange Compare(RunResults before, AnalysisOutcome first, RunResults after, AnalysisOutcome second)
    {
        var unlike = Subjects.WhyNotComparable(before, first, after, second);
        var dependent = WhyNoInterval(before, first, after, second);
        var changed = second.Indicators()
            .Where(now => first.Indicators().Any(then => then.Name == now.Name && !then.IsAboutSamePeopleAs(now)))
            .Select(now => now.Name).ToHashSet();

        EstimateChange Change(Domain domain, IPrevalenceRow? earlier, IPrevalenceRow? later)
        {
            var why = unlike ?? (changed.Contains(domain.Indicator ?? second.OwnIndicator() ?? "")
                ? "The indicator is about different people in the two runs: its `among` or `empty` differs."
                : domain.Level == Level.Total && Subjects.CountOtherAreas(first, second)
                    ? "The two totals add up different areas, so they are not compared."
                    : null);
            var change = new EstimateChange(domain, earlier, later, why);
            return change.Change is null || dependent is not null ? change : WithInterval(change, earlier!, later!);
        }

        var then = InTermsOf(second, first).ToList();
        var now = second.ByDomain().Where(row => row.Domain.Period is null).ToList();
        var (earlierByKey, laterKeys) = (then.ToLookup(row => row.Domain.Key()), now.Select(row => row.Domain.Key()).ToHashSet());
        IPrevalenceRow? Match(Domain domain) =>
            earlierByKey[domain.Key()].Select(row => row.Figures).MaxBy(r => r.Id == domain.Id);
        return new(first, second, unlike, dependent,
        [
            .. now.Select(row => Change(row.Domain, Match(row.Domain), row.Figures)),
            .. then.Where(row => !laterKeys.Contains(row.Domain.Key())).Select(row => Change(row.Domain, row.Figures, null)),
        ]);
    }

    /// <summary>
    /// Indicators match by name. Two rounds' files may call the outcome differently, so the analyses' own also match where
    /// neither's name is in the other.
    /// </summary>
    private static IEnumerable<(Domain Domain, IPrevalenceRow Figures)> InTermsOf(AnalysisOutcome later, AnalysisOutcome earlier)
    {
        var (then, now) = (earlier.OwnIndicator(), later.OwnIndicator());
        var byName = later.Indicators().Any(each => each.Name == then) || earlier.Indicators().Any(each => each.Name == now);
        string? Renamed(string? name) => (name ?? (byName ? then : null)) is var own && own == now ? null : own;
        return earlier.ByDomain().Where(row => row.Domain.Period is null)
            .Select(row => (row.Domain with { Indicator = Renamed(row.Domain.Indicator) }, row.Figures));
    }

    private static string? WhyNoInterval(RunResults before, AnalysisOutcome first, RunResults after, AnalysisOutcome second)
    {
        // One file may hold several rounds, each picked by a `where` that excludes the others.
        var (earlier, later) = (before.SubjectOf(first), after.SubjectOf(second));
        if (earlier.Samples.Any(rows => later.Samples.Any(rows.MayShareRowsWith)))
            return "Both estimates may rest on the same rows of one file, so the samples are not independent.";

        // A round's file is corrected and extended from night to night, and still holds the same people.
        if (before.Study == after.Study && before.Round == after.Round)
            return "Both runs are of the same round, so the samples are not independent.";
        return earlier.Confidence == later.Confidence ? null : "The two runs use different confidence levels.";
    }

    private static EstimateChange WithInterval(EstimateChange change, IPrevalenceRow before, IPrevalenceRow after)
    {
        static Estimated Side(IPrevalenceRow row) => new(row.Estimate!.Value, row.Se, row.Lower, row.Upper);
        var difference = Estimated.Difference(Side(after), Side(before));
        return change with { Se = difference.Se, Lower = difference.Lower, Upper = difference.Upper };
    }

    private sealed record Line(AnalysisChange Analysis, EstimateChange Row);
}

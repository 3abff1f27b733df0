using System.Globalization;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Markup;

namespace HivPipeline.Reporting;

/// <summary>Who and when an analysis is about.</summary>
internal static class Subjects
{
    public static Subject SubjectOf(this RunResults run, AnalysisOutcome analysis) =>
        analysis.Provenance.Subject ?? FromSettings(run, analysis);

    /// <summary>For a heading: "Female sex workers, 2016".</summary>
    public static string About(this RunResults run, AnalysisOutcome analysis) =>
        $"{run.SubjectOf(analysis).WhoInWords()}, {run.When(analysis)}";

    /// <summary>A step of the cascade inherits its survey's <c>who</c>, but is a share of only some of those people.</summary>
    public static string WhoInWords(this Subject subject)
    {
        static string With(string filter) => Tr($"People with {filter}");
        return subject is { Who: { } who, Indicators: [{ Of: not null } own, ..] }
            ? $"{who} ({Numbers.Uncapitalised(With(Condition.Text(own.Among)))})"
            : subject.Who ?? (subject.People() is { } filter ? With(filter) : Tr($"All people in the data"));
    }

    /// <summary>"2016", or "round Q3" where there is no year.</summary>
    public static string When(this RunResults run, AnalysisOutcome analysis) =>
        run.SubjectOf(analysis).Period is >= 1900 and var year
            ? Numbers.Year(year)
            : Tr($"round {run.Round}");

    /// <summary>A sentence, or null if two analyses measure the same of the same people.</summary>
    public static string? WhyNotComparable(RunResults before, AnalysisOutcome first, RunResults after, AnalysisOutcome second)
    {
        var (earlier, later) = (before.SubjectOf(first), after.SubjectOf(second));
        if (earlier.Quantity != later.Quantity) return "The two runs' estimates are not in the same units.";
        return earlier.IsAboutSamePeopleAs(later)
            ? null
            : $"The two runs are about different people: “{earlier.WhoInWords()}” and “{later.WhoInWords()}”. "
                + "If they are the same, give both the same `who`.";
    }

    /// <summary>Whether two analyses' totals are counts over different areas, which cannot be compared.</summary>
    public static bool CountOtherAreas(AnalysisOutcome first, AnalysisOutcome second)
    {
        static HashSet<Domain> Places(AnalysisOutcome analysis) => [.. analysis.Estimates().Select(row => row.Domain.Key())];
        return second.Provenance.Subject?.Quantity == Quantity.Count && !Places(first).SetEquals(Places(second));
    }

    /// <summary>0.1.0 stored no subject, so its runs' are worked out from their settings.</summary>
    private static Subject FromSettings(RunResults run, AnalysisOutcome analysis)
    {
        static double? Number(string? text) => double.TryParse(text, CultureInfo.InvariantCulture, out var x) ? x : null;

        Condition[] where =
        [
            .. (analysis.Setting("where")?.Split("; ") ?? []).Select(entry => entry.Split(": ", 2))
                .Select(entry => new Condition(entry[0], entry[^1].Split(", "))),
        ];
        var sources = run.Analyses.Where(other => analysis.Upstream.Contains(other.Id)).Select(run.SubjectOf).ToList();
        var period = run.Round.All(c => char.IsAsciiDigit(c) || c == '.') ? Number(run.Round) : null;
        return new Subject(
            Who: null,
            [.. where, .. sources.SelectMany(source => source.Filter())],
            period,
            HoldsShares(analysis) ? Quantity.Share : Quantity.Other,
            Number(analysis.Setting("confidence")) ?? 0.95)
        {
            Samples =
            [
                .. SampleRows.In(analysis.Provenance.Files, where, analysis.Upstream.Count > 0),
                .. sources.SelectMany(source => source.Samples),
            ],
        };
    }

    // Under `transform: none` a file's values may be any real numbers, unless the study treats them as shares of people.
    private static bool HoldsShares(AnalysisOutcome analysis)
    {
        if (analysis.Setting("transform") != "none" || analysis.Upstream.Count > 0) return true;
        var percentages = analysis.Setting("percent")?.Split(", ") ?? [];
        var rows = analysis.Rows<SaeEstimateRow>();
        return percentages.Contains(analysis.Setting("estimate") ?? "estimate", StringComparer.OrdinalIgnoreCase)
            || (rows.Any(row => row.Plhiv is not null) && rows.All(row => row.Direct is null or (>= 0 and <= 1)));
    }
}

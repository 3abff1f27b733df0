using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Reporting;

/// <summary>What every kind of output asks of an analysis.</summary>
internal static class Outcomes
{
    public static string? Setting(this AnalysisOutcome analysis, string key) =>
        analysis.Provenance.Settings.TryGetValue(key, out var value) && value.Length > 0 ? value : null;

    public static string Title(this AnalysisOutcome analysis) => analysis.Setting("title") ?? analysis.Id;

    public static string AreaName(this AnalysisOutcome analysis, string id) =>
        analysis.Provenance.AreaNames?.GetValueOrDefault(id) ?? id;

    public static IReadOnlyList<TRow> Rows<TRow>(this AnalysisOutcome analysis) => analysis.Result?.Rows<TRow>() ?? [];

    /// <summary>Those from reading its files, then those from computing it.</summary>
    public static IReadOnlyList<Warning> Warnings(this AnalysisOutcome analysis) =>
        [.. analysis.Provenance.Warnings.Concat(analysis.Result?.Warnings ?? []).Distinct()];

    /// <summary>One row for each level and id: of an RDS analysis, those of its first estimator.</summary>
    public static IReadOnlyList<IPrevalenceRow> Estimates(this AnalysisOutcome analysis)
    {
        var tables = (analysis.Result?.Tables ?? []).Where(table => table.Schema.Name == "estimates");
        IPrevalenceRow[] rows = [.. tables.SelectMany(table => table.Rows).OfType<IPrevalenceRow>()];
        return [.. rows.Where(row => EstimatorOf(row) == EstimatorOf(rows[0]))];
    }

    /// <summary>
    /// One estimate for each domain: those of <see cref="Estimates"/>, then the rest of <c>breakdown</c>. The analysis's own
    /// indicator and its last period are null in their domains.
    /// </summary>
    public static IReadOnlyList<IDomainEstimate> ByDomain(this AnalysisOutcome analysis)
    {
        var (own, relative) = (analysis.Estimates(), analysis.RelativeDomains());
        var more = (analysis.Result?.Breakdown() ?? [])
            .Where(row => own.Count == 0 || EstimatorOf(row.Figures) == EstimatorOf(own[0]))
            .Select(row => new Breakdown<IPrevalenceRow>(relative(row.Domain), row.Figures))
            .Where(row => row.Domain is not { Groups.IsEveryone: true, Indicator: null, Period: null });
        return [.. own, .. more];
    }

    /// <summary>Leaves the analysis's own indicator and last period out of a domain, as a row of <c>estimates</c> does.</summary>
    public static Func<Domain, Domain> RelativeDomains(this AnalysisOutcome analysis)
    {
        var breakdown = analysis.Result?.Breakdown() ?? [];
        var last = analysis.Provenance.Subject?.Period ?? breakdown.Max(row => row.Domain.Period);
        var own = analysis.OwnIndicator() ?? (breakdown is [var first, ..] ? first.Domain.Indicator : null);
        return domain => domain with
        {
            Indicator = domain.Indicator == own ? null : domain.Indicator,
            Period = domain.Period == last ? null : domain.Period,
        };
    }

    public static IReadOnlyList<IndicatorSubject> Indicators(this AnalysisOutcome analysis) =>
        analysis.Provenance.Subject?.Indicators ?? [];

    public static string? OwnIndicator(this AnalysisOutcome analysis) =>
        analysis.Indicators() is [var own, ..] ? own.Name : null;

    /// <summary>Domains match across runs and analyses as areas do across files: despite case, spaces and normal form.</summary>
    public static Domain Key(this Domain domain) => domain with { Id = domain.Id.Trim().Normalize().ToUpperInvariant() };

    private static string? EstimatorOf(IPrevalenceRow row) => (row as RdsEstimateRow)?.Estimator;
}

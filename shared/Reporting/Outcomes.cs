using System.Globalization;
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

    public static double Confidence(this AnalysisOutcome analysis) =>
        double.TryParse(analysis.Setting("confidence"), CultureInfo.InvariantCulture, out var level) ? level : 0.95;

    public static IReadOnlyList<TRow> Rows<TRow>(this AnalysisOutcome analysis) => analysis.Result?.Rows<TRow>() ?? [];

    /// <summary>Those from reading its files, then those from computing it.</summary>
    public static IReadOnlyList<Warning> Warnings(this AnalysisOutcome analysis) =>
        [.. analysis.Provenance.Warnings.Concat(analysis.Result?.Warnings ?? []).Distinct()];

    /// <summary>One row for each level and id: of an RDS analysis, those of its first estimator.</summary>
    public static IReadOnlyList<IPrevalenceRow> Estimates(this AnalysisOutcome analysis)
    {
        IPrevalenceRow[] rows = [.. (analysis.Result?.Tables ?? []).SelectMany(table => table.Rows).OfType<IPrevalenceRow>()];
        return rows is [RdsEstimateRow first, ..]
            ? [.. rows.Where(row => ((RdsEstimateRow)row).Estimator == first.Estimator)]
            : rows;
    }
}

using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Reporting.Report;

/// <summary>
/// Blanks each direct estimate made from too few respondents, and every figure that it could be read from. The report and
/// the pages are drawn from the blanked run alone, so no table or chart can show one by oversight.
/// </summary>
internal static class Withholding
{
    public const string WithheldWarning = "A warning is about a place whose estimate is withheld. Its text is in run.json.";

    private static readonly string[] AboutOutcomes = ["positive", "negative", "yes", "prevalence", "estimate", "residual"];

    /// <param name="later">The rule of a later round that shows this one. The stricter of the two holds.</param>
    public static RunResults Apply(RunResults run, Disclosure? later = null)
    {
        var rule = new Disclosure(
            Math.Max(run.Disclosure.WithholdBelow, later?.WithholdBelow ?? 0), Math.Max(run.Disclosure.FlagBelow, later?.FlagBelow ?? 0));
        return run with { Disclosure = rule, Analyses = [.. run.Analyses.Select(analysis => Apply(analysis, rule))] };
    }

    /// <summary>With nobody there is no estimate to withhold, and with an unknown count no ground for it.</summary>
    public static bool Withholds(this Disclosure rule, double? respondents) => respondents > 0 && respondents < rule.WithholdBelow;

    public static bool Flags(this Disclosure rule, double? respondents) => respondents >= rule.WithholdBelow && respondents < rule.FlagBelow;

    public static double? Respondents(this IPrevalenceRow row) => row is IDirectRow direct ? direct.N : (row as SaeEstimateRow)?.N;

    /// <summary>Recruitments come rounded to the nearest 5, so each count may stand for 2 fewer.</summary>
    public static long FewestRecruits(IEnumerable<RdsRecruitmentRow> rows) => Math.Max(1, rows.Sum(row => row.Count - 2));

    private static AnalysisOutcome Apply(AnalysisOutcome analysis, Disclosure rule)
    {
        var estimates = analysis.Estimates();
        var withheld = estimates.Where(row => rule.Withholds(row.Respondents())).Select(row => row.Id).ToHashSet();
        var provenance = analysis.Provenance;

        // The counts of a column's codes are a direct estimate of the whole sample.
        var thinColumns = provenance.Codes.Where(code => code.ReadAs != "missing").GroupBy(code => code.Column)
            .Where(column => rule.Withholds(column.Sum(code => code.Count))).Select(column => column.Key).ToHashSet();
        provenance = provenance with { Codes = [.. provenance.Codes.Where(code => !thinColumns.Contains(code.Column))] };
        if (analysis.Result is not { } result) return analysis with { Provenance = provenance };

        var recruits = result.Rows<RdsRecruitmentRow>().Where(row => row.Share is not null).GroupBy(row => (row.Id, row.Recruiter));
        var thinSites = recruits.Where(same => rule.Withholds(FewestRecruits(same))).Select(same => same.Key.Id).Concat(withheld).ToHashSet();
        return analysis with
        {
            Provenance = provenance,
            Result = new(
                [.. result.Tables.Select(t => t with { Rows = [.. t.Rows.Select(row => Blank(row, rule, withheld, thinSites)).OfType<object>()] })],
                [.. result.Warnings.Select(warning => Reveals(warning, withheld) ? warning with { Message = WithheldWarning } : warning)]),
        };
    }

    // Notes go too: "no positives" is an estimate.
    private static object? Blank(object row, Disclosure rule, HashSet<string> withheld, HashSet<string> thinSites) => row switch
    {
        SurveyEstimateRow r when rule.Withholds(r.N) =>
            r with { Estimate = null, Se = null, Lower = null, Upper = null, Deff = null, Note = null },
        RrEstimateRow r when rule.Withholds(r.N) =>
            r with { Estimate = null, Se = null, Lower = null, Upper = null, Deff = null, Unbounded = null, Note = null },
        RdsEstimateRow r when rule.Withholds(r.N) =>
            r with { Estimate = null, Se = null, Lower = null, Upper = null, Deff = null, Note = null },
        SaeEstimateRow r when rule.Withholds(r.N) => r with
        {
            Direct = null, DirectSe = null, DirectLower = null, DirectUpper = null, Gamma = null, Residual = null, PrecisionGain = null,
            Note = null,
        },
        RrDeviceRow r when rule.Withholds(r.N) => r with { Yes = 0, Lambda = null, Estimate = null },
        RdsConvergenceRow r when rule.Withholds(r.N) => null,
        RdsBottleneckRow r when rule.Withholds(r.N) => null,
        RdsRecruitmentRow r when thinSites.Contains(r.Id) => null,
        RdsDiagnosticRow { Name: "recruitment_homophily" } r when withheld.Contains(r.Id) => r with { Value = null },
        _ => row,
    };

    private static bool Reveals(Warning warning, HashSet<string> withheld) =>
        AboutOutcomes.Any(word => warning.Message.Contains(word, StringComparison.OrdinalIgnoreCase))
        && withheld.Any(id => id == Level.All || Names(warning.Message, id));

    private static bool Names(string text, string name)
    {
        bool IsPartOfWord(int at) => at >= 0 && at < text.Length && char.IsLetterOrDigit(text[at]);
        return Enumerable.Range(0, text.Length).Any(
            at => text.AsSpan(at).StartsWith(name, StringComparison.Ordinal) && !IsPartOfWord(at - 1) && !IsPartOfWord(at + name.Length));
    }
}

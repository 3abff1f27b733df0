using HivPipeline.Contracts.Notices;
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
    /// <summary>The note on a row that is withheld for the sake of another.</summary>
    public const string SecondarySuppression = "Withheld too, since a withheld estimate could be worked out from it.";

    /// <summary>The note on an area whose modelled estimate is withheld as well.</summary>
    public const string TooFewToModel = "With so few respondents, even the modelled estimate could give their results away.";

    /// <summary>
    /// Below this, a modelled estimate's distance from the regression's would show whether someone is positive.
    /// </summary>
    private const int FewestModelled = 5;

    /// <summary>The fewest people whose results may be found by subtraction.</summary>
    private const int SmallestGroup = 10;

    /// <param name="later">The rule of a later round that shows this one. The stricter of the two holds.</param>
    public static RunResults Apply(RunResults run, Disclosure? later = null)
    {
        var own = run.Disclosure;
        var rule = later is null
            ? own
            : new(Math.Max(own.WithholdBelow, later.WithholdBelow), Math.Max(own.FlagBelow, later.FlagBelow));
        var shields = run.Analyses.SelectMany(a => ShieldsIn(a, rule), (a, row) => (a.Id, row)).ToLookup(s => s.Id, s => s.row);

        // A model's direct estimate is that of its source, or a mean of its sources', from which the others could be taken away.
        IEnumerable<IPrevalenceRow> Hidden(AnalysisOutcome analysis) => run.Analyses
            .Where(source => analysis.Upstream.Contains(source.Id))
            .SelectMany(source => source.Estimates().Where(row => rule.Withholds(row)).Concat(shields[source.Id]))
            .Concat(shields[analysis.Id]);
        return run with
        {
            Disclosure = rule,
            Analyses = [.. run.Analyses.Select(a => Apply(a, rule, [.. Hidden(a).Select(RunComparison.KeyOf)]))],
        };
    }

    /// <summary>With nobody there is no estimate to withhold, and with an unknown count no ground for it.</summary>
    public static bool Withholds(this Disclosure rule, double? respondents) =>
        respondents > 0 && respondents < rule.WithholdBelow;

    /// <summary>Of a modelled row, only the direct estimate is meant.</summary>
    public static bool Withholds(this Disclosure rule, IPrevalenceRow? row) =>
        rule.Withholds(row?.Respondents()) || row?.Note == SecondarySuppression;

    public static bool Flags(this Disclosure rule, double? respondents) =>
        respondents > 0 && respondents >= rule.WithholdBelow && respondents < rule.FlagBelow;

    public static double? Respondents(this IPrevalenceRow row) =>
        row is IDirectRow direct ? direct.N : (row as SaeEstimateRow)?.N;

    /// <summary>Recruitments come rounded to the nearest 5, so each count may stand for 2 fewer.</summary>
    public static long FewestRecruits(IEnumerable<RdsRecruitmentRow> rows) => Math.Max(1, rows.Sum(row => row.Count - 2));

    /// <summary>
    /// An unweighted estimate times its respondents is a count of positives, so the total less the rows shown leaves the
    /// withheld rows' count. If they are only a few people, the smallest row that would be shown goes with them.
    /// </summary>
    private static IEnumerable<IDirectRow> ShieldsIn(AnalysisOutcome analysis, Disclosure rule)
    {
        static bool ShowsCount(IDirectRow row) => row.Estimate * row.N is { } count && Math.Abs(count - Math.Round(count)) < 1e-7;
        var rows = analysis.Result?.Tables.SelectMany(table => table.Rows).OfType<IDirectRow>().ToList() ?? [];
        var total = rows.Find(row => row.Level == Level.Total)?.N;
        foreach (var level in rows.Where(row => row.Level != Level.Total)
            .GroupBy(row => (row.Level, (row as RdsEstimateRow)?.Estimator)))
        {
            var shown = level.Where(row => row.N >= Math.Max(1, rule.WithholdBelow)).ToList();
            var exposed = level.Any(row => rule.Withholds(row.N)) && total - shown.Sum(row => row.N) < SmallestGroup;
            if (exposed && shown.Count > 0 && shown.TrueForAll(ShowsCount))
                yield return shown.MinBy(row => row.N)!;
        }
    }

    private static AnalysisOutcome Apply(AnalysisOutcome analysis, Disclosure rule, HashSet<(string, string)> shields)
    {
        bool Hides(IPrevalenceRow row) => rule.Withholds(row.Respondents()) || shields.Contains(RunComparison.KeyOf(row));
        var withheld = analysis.Estimates().Where(Hides).Select(row => row.Id).ToHashSet();
        var recruits = analysis.Rows<RdsRecruitmentRow>().Where(row => row.Share is not null)
            .GroupBy(row => (row.Id, row.Recruiter));
        var thinSites = recruits.Where(same => rule.Withholds(FewestRecruits(same))).Select(same => same.Key.Id).ToHashSet();

        // Notes go too: "no positives" is an estimate.
        string? NoteOf(IPrevalenceRow row) => rule.Withholds(row.Respondents()) ? null : SecondarySuppression;
        object? Blank(object row) => row switch
        {
            SurveyEstimateRow r when Hides(r) =>
                new SurveyEstimateRow(r.Level, r.Id, r.N, null, null, null, null, null, r.Clusters, r.NKish, NoteOf(r)),
            RrEstimateRow r when Hides(r) =>
                new RrEstimateRow(
                    r.Level, r.Id, r.N, null, null, null, null, null, null, r.Clusters, r.NKish, null, null, NoteOf(r)),
            RdsEstimateRow r when Hides(r) =>
                new RdsEstimateRow(r.Level, r.Id, r.Estimator, r.N, null, null, null, null, null, NoteOf(r)),
            SaeEstimateRow { N: < FewestModelled } r when Hides(r) && analysis.Upstream.Count > 0 => WithoutModel(r),
            SaeEstimateRow r when Hides(r) => WithoutDirect(r) with { Note = NoteOf(r) },
            // A larger area's direct estimate is the mean of its areas', from which the others could be taken away.
            SaeEstimateRow { Level: not Level.Area } r when withheld.Count > 0 => WithoutDirect(r) with { N = null },
            RrDeviceRow r when rule.Withholds(r.N) => r with { Yes = 0, Lambda = null, Estimate = null },
            RdsConvergenceRow r when rule.Withholds(r.N) || withheld.Contains(r.Id) => null,
            RdsBottleneckRow r when rule.Withholds(r.N) || withheld.Contains(r.Id) => null,
            RdsRecruitmentRow r when thinSites.Contains(r.Id) || withheld.Contains(r.Id) => null,
            RdsDiagnosticRow { Name: "recruitment_homophily" } r when withheld.Contains(r.Id) => r with { Value = null },
            _ => row,
        };

        return analysis with
        {
            Provenance = analysis.Provenance with
            {
                Codes = Censor(analysis.Provenance.Codes, rule),
                Warnings = Censor(analysis.Provenance.Warnings, withheld),
            },
            Result = analysis.Result is not { } result ? null : new(
                [.. result.Tables.Select(table => table with { Rows = [.. table.Rows.Select(Blank).OfType<object>()] })],
                Censor(result.Warnings, withheld)),
        };
    }

    private static SaeEstimateRow WithoutModel(SaeEstimateRow row) => new(
        row.Level, row.Id, null, null, null, null, null, null, null, null, null, null, null, null, null, row.N,
        null, null, null, null, TooFewToModel);

    private static SaeEstimateRow WithoutDirect(SaeEstimateRow row) => row with
    {
        Direct = null,
        DirectSe = null,
        DirectLower = null,
        DirectUpper = null,
        Gamma = null,
        Residual = null,
        PrecisionGain = null,
    };

    // The counts of a column's codes are a direct estimate of the whole sample.
    private static List<CodeReading> Censor(IReadOnlyList<CodeReading> codes, Disclosure rule)
    {
        var thin = codes.Where(code => code.ReadAs != "missing").GroupBy(code => code.Column)
            .Where(column => rule.Withholds(column.Sum(code => code.Count))).Select(column => column.Key).ToHashSet();
        return [.. codes.Where(code => !thin.Contains(code.Column))];
    }

    /// <summary>
    /// Warnings list places as 'a', 'b'. One about outcomes loses those that are withheld, and goes if none is left.
    /// </summary>
    private static List<Warning> Censor(IReadOnlyList<Warning> warnings, HashSet<string> withheld)
    {
        Warning? Censored(Warning warning)
        {
            if (warning.Reveals is not { } domains) return null;
            if (domains.Contains(Domain.Any) && withheld.Count > 0) return null;
            if (domains.Count > 0 && (withheld.Contains(Level.All) || domains.All(d => withheld.Contains(d.Id)))) return null;
            return domains.Count == 0 ? warning : warning with { Finding = warning.Finding.Without(withheld) };
        }
        return [.. warnings.Select(Censored).OfType<Warning>()];
    }
}

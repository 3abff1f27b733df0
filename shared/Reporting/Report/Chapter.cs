using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Output;

namespace HivPipeline.Reporting.Report;

/// <summary>One analysis as a reader meets it: its title, its names and units, and nothing that is withheld.</summary>
internal sealed class Chapter
{
    /// <summary>The relative standard error from which an estimate is called imprecise.</summary>
    public const double ImpreciseFrom = 0.3;

    private readonly Lazy<Atlas?> atlas;

    private Chapter(RunResults run, int index)
    {
        Run = run;
        Analysis = run.Analyses[index];
        Anchor = $"analysis-{index + 1}";
        Estimates = Analysis.Estimates();
        Measure = HoldsPrevalences() ? Measure.Prevalence : Measure.Real(TypicalError());
        atlas = new(() => Atlas.Of($"m{index + 1}", Analysis.Map));
    }

    /// <param name="shown">A run that has been through <see cref="Withholding"/>.</param>
    public static IReadOnlyList<Chapter> Of(RunResults shown) => [.. shown.Analyses.Select((_, index) => new Chapter(shown, index))];

    public RunResults Run { get; }

    public AnalysisOutcome Analysis { get; }

    public string Anchor { get; }

    public IReadOnlyList<IPrevalenceRow> Estimates { get; }

    public Measure Measure { get; }

    public Atlas? Atlas => atlas.Value;

    public Disclosure Rule => Run.Disclosure;

    public string Title => Analysis.Title();

    public IPrevalenceRow? Total => Estimates.FirstOrDefault(row => row.Level == Level.Total);

    public IEnumerable<IPrevalenceRow> Areas => Estimates.Where(row => row.Level == Level.Area);

    public string Place => Analysis.Kind == AnalysisKind.Rds ? "site" : "area";

    public string IntervalName => $"{Numbers.Percent(Analysis.Confidence(), Analysis.Confidence() * 100 % 1 is > 1e-9 and < 1 - 1e-9 ? 1 : 0)} interval";

    public Column EstimateColumn => $"{Measure.Name} ({IntervalName})";

    public static string KindName(AnalysisKind kind) => kind switch
    {
        AnalysisKind.Survey => "Survey",
        AnalysisKind.Rr => "Randomized-response survey",
        AnalysisKind.Rds => "Respondent-driven sample",
        AnalysisKind.Sweep => "Simulation of respondent-driven sampling",
        _ => "Small-area model",
    };

    public string File(string table) => $"{OutputFolder.NameFor(Analysis.Id)}/{table}.csv";

    public string NameOf(string level, string id) => level switch
    {
        Level.Total => Analysis.Kind == AnalysisKind.Sae ? "All areas" : "Whole sample",
        Level.Area => Analysis.AreaName(id),
        _ => id,
    };

    public string NameOf(IPrevalenceRow row) => NameOf(row.Level, row.Id);

    public string LevelName(string level) => level switch
    {
        Level.Area => Place,
        _ => level.Replace('_', ' '),
    };

    /// <summary>An estimate with its interval, for a table's cell.</summary>
    public static Html Cell(Measure measure, Interval? interval, bool flagged = false)
    {
        if (interval is null) return $"{Numbers.None}";
        var limits = measure.Limits(interval.Lower, interval.Upper);
        return $"""{measure.Show(interval.Estimate)}{(flagged ? "†" : "")} {Html.If(limits != "", $"""<span class="limits">({limits})</span>""")}""";
    }

    /// <summary>The same for a direct estimate, which may be withheld or flagged.</summary>
    public Html DirectCell(Interval? interval, double? respondents) =>
        Rule.Withholds(respondents) ? Withheld : Cell(Measure, interval, Rule.Flags(respondents));

    public static Html Withheld => $"""<span class="limits">withheld</span>""";

    /// <summary>Explains the marks that these respondent counts give rise to; empty if they give rise to none.</summary>
    public string DisclosureNote(IEnumerable<double?> respondents)
    {
        var counts = respondents.ToList();
        return (counts.Exists(n => Rule.Flags(n)) ? $"† From fewer than {Rule.FlagBelow} respondents: read with caution. " : "")
            + (counts.Exists(n => Rule.Withholds(n)) ? $"Direct estimates from fewer than {Rule.WithholdBelow} respondents are withheld. " : "");
    }

    /// <summary>For a sentence: "9.8% (95% interval 9.1% to 10.5%)".</summary>
    public string InWords(double? estimate, double? lower, double? upper) => lower is null || upper is null
        ? Measure.Show(estimate)
        : $"{Measure.Show(estimate)} ({IntervalName} {Measure.Show(lower)} to {Measure.Show(upper)})";

    // Under `transform: none` a file's values may be any real numbers, unless the study treats them as shares of people.
    private bool HoldsPrevalences()
    {
        if (Analysis.Setting("transform") != "none" || Analysis.Upstream.Count > 0) return true;
        var percentages = Analysis.Setting("percent")?.Split(", ") ?? [];
        var rows = Estimates.OfType<SaeEstimateRow>().ToList();
        return percentages.Contains(Analysis.Setting("estimate") ?? "estimate", StringComparer.OrdinalIgnoreCase)
            || (rows.Exists(row => row.Plhiv is not null) && rows.TrueForAll(row => row.Direct is null or (>= 0 and <= 1)));
    }

    private double TypicalError()
    {
        var errors = Estimates.Select(row => row.Se).OfType<double>().Where(se => se > 0).Order().DefaultIfEmpty(0.01).ToList();
        return errors[errors.Count / 2];
    }
}

using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Output;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>One analysis as a reader meets it: its title, its names and units, and nothing that is withheld.</summary>
internal sealed class Chapter
{
    private const double ImpreciseFrom = 0.3;

    private readonly Lazy<Atlas?> atlas;

    private Chapter(RunResults run, int index)
    {
        Run = run;
        Analysis = run.Analyses[index];
        Anchor = $"analysis-{index + 1}";
        Estimates = Analysis.Estimates();
        Subject = run.SubjectOf(Analysis);
        Measure = Subject.Quantity switch
        {
            Quantity.Share => Measure.Prevalence with { Name = OwnName() ?? Measure.Prevalence.Name },
            Quantity.Count => Measure.People,
            _ => Measure.Real(TypicalError()),
        };
        HasBurden = Measure.IsProportion && Estimates.Any(row => row is SaeEstimateRow { Plhiv: not null });
        atlas = new(() => Atlas.Of($"m{index + 1}", Analysis.Map));
    }

    /// <param name="shown">A run that has been through <see cref="Withholding"/>.</param>
    public static IReadOnlyList<Chapter> Of(RunResults shown) => [.. shown.Analyses.Select((_, i) => new Chapter(shown, i))];

    public RunResults Run { get; }

    public AnalysisOutcome Analysis { get; }

    public string Anchor { get; }

    public IReadOnlyList<IPrevalenceRow> Estimates { get; }

    /// <summary>Those of every group and indicator too: see <see cref="Outcomes.ByDomain"/>.</summary>
    public IReadOnlyList<IDomainEstimate> ByDomain => field ??= Analysis.ByDomain();

    public Subject Subject { get; }

    public KindReport Kind => KindReport.Of(Analysis.Kind);

    /// <summary>Who and when, for every headline, map and comparison.</summary>
    public string About => Run.About(Analysis);

    public Measure Measure { get; }

    public bool HasBurden { get; }

    public Atlas? Atlas => atlas.Value;

    public Disclosure Rule => Run.Disclosure;

    public string Title => Analysis.Title();

    public IPrevalenceRow? Total => Estimates.FirstOrDefault(row => row.Level == Level.Total);

    public IEnumerable<IPrevalenceRow> Areas => Estimates.Where(row => row.Level == Level.Area);

    public string Place => PlaceWords.Of(KindOfPlace, 1);

    public string Places => PlaceWords.Of(KindOfPlace, 2);

    private string KindOfPlace => PlaceIn("area") ?? Kind.Place;

    public string ByPlace => Tr($"{Measure.Name} by {Place}");

    public string IntervalName => Tr($"{100 * Subject.Confidence:0.##}% interval");

    /// <summary>For a sentence: "1,200 respondents", or "only 40 respondents" where they are flagged.</summary>
    public string Sample => Total is not IDirectRow total ? ""
        : Rule.Flags(total.N) ? Tr($"only {Count(total.N, "respondent")}")
        : Count(total.N, "respondent");

    public static string ImpreciseMeans => Tr($"relative standard error of 30% or more");

    public static string ImpreciseNote => Tr($"‡ Imprecise: {ImpreciseMeans}.");

    public static Html Withheld => $"""<span class="limits">{Tr($"withheld")}</span>""";

    public static string KindName(AnalysisKind kind) => KindReport.Of(kind).Name;

    public string File(string table) => $"{OutputFolder.NameFor(Analysis.Id)}/{table}.csv";

    public string NameOf(string level, string id) => level switch
    {
        Level.Total when Subject.Quantity == Quantity.Count =>
            Areas.Any() ? Tr($"The measured {Places} together") : Tr($"Whole population"),
        Level.Total when Kind.CombinesPlaces && Areas.Any() => Tr($"All {Places}"),
        Level.Total => Tr($"Whole sample"),
        Level.Area => Analysis.AreaName(id),
        _ => id,
    };

    public string NameOf(IPrevalenceRow row) => NameOf(row.Level, row.Id);

    public string LevelName(string level) => level switch
    {
        Level.Area => Place,
        Level.Stratum => PlaceWords.Of(PlaceIn("stratum") is { } word && word != KindOfPlace ? word : level, 1),
        _ => PlaceWords.Of(level.Replace('_', ' '), 1),
    };

    /// <summary>"95% interval 9.1% to 10.5%". Other languages part the level from the limits.</summary>
    public string IntervalOf(string limits) => Tr($"{IntervalName} {limits}");

    public string CountOfPlaces(int count) => $"{Whole(count)} {PlaceWords.Of(KindOfPlace, count)}";

    public bool IsImprecise(IPrevalenceRow row) => Measure.IsProportion && row is SaeEstimateRow { Rse: >= ImpreciseFrom };

    /// <summary>An estimate with its interval, for a table's cell.</summary>
    public static Html Cell(Measure measure, Interval? interval, string mark = "") => interval is null
        ? Html.Text(None)
        : WithLimits(measure.Show(interval.Estimate) + mark, measure.Limits(interval.Lower, interval.Upper));

    public static Html WithLimits(string value, string limits) =>
        limits == "" ? Html.Text(value) : $"""{value} <span class="limits">({limits})</span>""";

    /// <summary>The same for a direct estimate, which may be withheld or flagged.</summary>
    public Html DirectCell(Interval? interval, double? respondents) =>
        Rule.Withholds(respondents) ? Withheld : Cell(Measure, interval, Rule.Flags(respondents) ? "†" : "");

    public Html DirectCell(Interval? interval, IPrevalenceRow? row) =>
        Rule.Withholds(row) ? Withheld : DirectCell(interval, row?.Respondents);

    /// <summary>Explains the marks that these respondent counts give rise to; empty if they give rise to none.</summary>
    public string DisclosureNote(IEnumerable<IPrevalenceRow> rows) =>
        DisclosureNote(rows.Select(row => Rule.Withholds(row) ? 1 : row.Respondents));

    public string DisclosureNote(IEnumerable<double?> respondents)
    {
        var counts = respondents.ToList();
        return Sentences(
            counts.Exists(n => Rule.Flags(n)) ? Tr($"† From fewer than {Rule.FlagBelow} respondents: read with caution.") : null,
            counts.Exists(n => Rule.Withholds(n))
                ? Tr($"Direct estimates from fewer than {Rule.WithholdBelow} respondents are withheld.")
                : null);
    }

    /// <summary>For a sentence: "9.8% (95% interval 9.1% to 10.5%)".</summary>
    public string InWords(IPrevalenceRow row) => row.Lower is null || row.Upper is null
        ? Measure.Show(row.Estimate)
        : $"{Measure.Show(row.Estimate)} ({IntervalOf(Range(Measure.Show(row.Lower), Measure.Show(row.Upper)))})";

    private string? PlaceIn(string key) =>
        Analysis.Setting(key)?.Split(", ")[^1].ToLowerInvariant() is { } column && PlaceWords.Has(column) ? column : null;

    /// <summary>What the analysis's own indicator measures, where that is known not to be prevalence.</summary>
    private string? OwnName() => Subject.Indicators is [var own, ..]
        ? (ModelledSizes.IsOne(this) ? Retold(own.Title) : own.Title)
            ?? (Subject.Where.Count > 0 ? CascadeSection.StepName(own) : null)
        : null;

    private double TypicalError()
    {
        var errors = Estimates.Select(row => row.Se).OfType<double>().Where(se => se > 0).Order().DefaultIfEmpty(0.01).ToList();
        return errors[errors.Count / 2];
    }
}

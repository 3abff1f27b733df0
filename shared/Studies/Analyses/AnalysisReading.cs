using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies.Analyses;

/// <summary>One analysis while it is read: its keys and files, and the provenance that its reader gathers.</summary>
internal sealed class AnalysisReading(
    AnalysisSection section, StudyTables tables, long seed, IReadOnlyDictionary<string, AnalysisReading> study)
{
    public string Id => section.Id;

    public AnalysisKind Kind => section.Reader.Kind;

    public Keys Keys => section.Keys;

    public Problems Problems => section.Problems;

    public AnalysisTables Tables { get; } = new(tables);

    public long Seed => seed;

    /// <summary>Every analysis of the study, by id.</summary>
    public IReadOnlyDictionary<string, AnalysisReading> Study => study;

    public ReadOptions Options { get; } = section.Keys.ReadOptions();

    public double Confidence => Keys.Number("confidence").GetValueOrDefault();

    public List<FileUse> Files { get; } = [];

    public List<CodeReading> Codes { get; } = [];

    public List<string> Upstream { get; } = [];

    /// <summary>The areas that it estimates, for a model that waits for it.</summary>
    public RowLabels? Areas { get; set; }

    public AreaMap? Map { get; set; }

    public IReadOnlyDictionary<string, string>? AreaNames { get; set; }

    /// <summary>The keys that took the column of their own name.</summary>
    public SortedSet<string> ColumnsByDefault { get; } = new(StringComparer.Ordinal);

    /// <summary>The study's period.</summary>
    public double? StudyPeriod { get; init; }

    public double? Period => Keys.Number("period") ?? StudyPeriod;

    /// <summary>Its own <c>where</c>, once that is applied.</summary>
    public IReadOnlyList<Condition> Where { get; set; } = [];

    /// <summary>Those of <see cref="Where"/> that keep or drop whole areas, and so pick places and not people.</summary>
    public IReadOnlyList<Condition> PlaceConditions { get; set; } = [];

    public Quantity Quantity { get; set; } = Quantity.Share;

    public IReadOnlyList<IndicatorSubject> Indicators { get; set; } = [];

    public IReadOnlyList<PlacePair> Overlaps { get; set; } = [];

    /// <summary>
    /// Of a model: the columns whose groups it tells apart. A condition on one picks cells, and not its people.
    /// </summary>
    public IReadOnlyList<string> GroupsOfModel { get; set; } = [];

    /// <summary>Of a model: which indicator it takes from its sources; null for their own.</summary>
    public string? IndicatorOfSources { get; set; }

    /// <summary>Of a model across periods: the one that <c>estimates</c> holds.</summary>
    public double? Headline { get; set; }

    /// <summary>Null until it has been read, and after a problem.</summary>
    public AnalysisInput? Input { get; private set; }

    /// <summary>Who it is about, from what has been read of it and of the analyses that it waits for.</summary>
    public Subject Subject()
    {
        var sources = Upstream.ConvertAll(id => study[id].Subject().Of(IndicatorOfSources));
        IEnumerable<Condition> conditions =
            [.. Where, .. Indicators.Take(1).SelectMany(own => own.Among), .. sources.SelectMany(source => source.Filter())];
        return new Subject(
            Keys.Text("who") ?? sources.Select(source => source.Who).FirstOrDefault(who => who is not null),
            [.. conditions.Where(condition => !condition.IsOn(GroupsOfModel))
                .DistinctBy(condition => Condition.Text([condition]))],
            Headline ?? Keys.Number("period") ?? sources.Max(source => source.Period) ?? StudyPeriod,
            Quantity,
            Keys.Known.Contains(CommonKeys.Confidence) ? Confidence : 0.95)
        {
            Indicators = Indicators,
            Samples = [.. SampleRows.In(Files, Where, sources.Count > 0), .. sources.SelectMany(source => source.Samples)],
            Overlaps = Overlaps,
        };
    }

    /// <summary>Runs the kind's reader. Null if the analysis has a problem.</summary>
    public CheckedAnalysis? Finish()
    {
        Keys.Text("title");
        var input = section.Reader.Read(this);

        // Nothing can be checked against a source that has a problem, and that one has been reported.
        if (Problems.Any || (input is null && Upstream.Exists(id => study[id].Input is null))) return null;
        if (input is null) throw new InvalidOperationException($"The reader of {Id} gave neither an input nor a problem.");
        Input = input;
        var provenance = new Provenance(Keys.Settings, Files, Codes, Problems.Warnings, AreaNames)
        {
            Subject = Subject(),
            ColumnsByDefault = [.. ColumnsByDefault],
            Steps = Tables.Steps,
        };
        return new CheckedAnalysis(Id, Kind, input with { AreaNames = AreaNames }, Upstream, provenance, Map);
    }
}

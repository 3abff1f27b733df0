using System.Text.Json.Nodes;
using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Reporting.Explorer;

/// <summary>
/// One indicator of one analysis, as the explorer's script reads it: a grid of place, period and groups, in that order. It is
/// made from a chapter, which holds nothing that is withheld, and its figures are rounded as the report prints them.
/// </summary>
internal sealed class ExplorerSeries
{
    private const char Plain = '0', Flagged = '1', Imprecise = '2', Withheld = '3';

    private readonly Chapter chapter;
    private readonly string? indicator;
    private readonly List<IPrevalenceRow> places;
    private readonly List<double?> periods;
    private readonly List<GroupLevels> by;
    private readonly int combinations;
    private readonly IPrevalenceRow?[] cells;

    private ExplorerSeries(Chapter chapter, string? indicator, List<IDomainEstimate> rows, List<GroupLevels> by)
    {
        (this.chapter, this.indicator, this.by) = (chapter, indicator, by);
        places = [.. chapter.Estimates.Where(row => row.Level == Level.Total), .. chapter.Areas];
        periods = [.. rows.Select(row => row.Domain.Period).Distinct().Order()];
        var placeOf = places.Index().ToDictionary(place => (place.Item.Level, place.Item.Id), place => place.Index);
        var combinationOf = GroupLevels.Combinations(by).Index().ToDictionary(each => each.Item, each => each.Index);
        combinations = combinationOf.Count;
        cells = new IPrevalenceRow?[places.Count * periods.Count * combinations];
        foreach (var row in rows.AsEnumerable().Reverse())
        {
            var domain = row.Domain;
            if (placeOf.TryGetValue((domain.Level, domain.Id), out var place))
            {
                var period = periods.IndexOf(domain.Period);
                cells[(place * periods.Count + period) * combinations + combinationOf[domain.Groups]] = row.Figures;
            }
        }
    }

    public int Cells => cells.Length;

    public IEnumerable<string> AreaIds => places.Where(place => place.Level == Level.Area).Select(place => place.Id);

    /// <summary>Whether there is anything to choose within it.</summary>
    public bool HasChoices => indicator is not null || combinations * periods.Count > 1;

    /// <summary>Those of the chapter's indicators that have an estimate to show for some area.</summary>
    public static IEnumerable<ExplorerSeries> Of(Chapter chapter)
    {
        // An RDS analysis lists its first estimator first, and the first row of each cell is kept.
        var relative = chapter.Analysis.RelativeDomains();
        var rows = chapter.Analysis.Result!.Breakdown() is [_, ..] breakdown ? breakdown : chapter.Estimates;
        var by = GroupLevels.In(rows.Select(row => row.Domain));
        return rows.GroupBy(row => relative(row.Domain).Indicator)
            .Where(same => same.Any(row => row.Domain.Level == Level.Area && row.Figures.Estimate is not null))
            .Select(same => new ExplorerSeries(chapter, same.Key, [.. same], by));
    }

    /// <param name="atlas">The boundaries that it is drawn on, if there are any.</param>
    public JsonObject ToJson(Atlas? atlas)
    {
        var among = indicator is null ? null : Tr($"Among {GroupSection.Among(chapter, indicator)}.");
        return new JsonObject
        {
            ["analysis"] = chapter.Title,
            ["name"] = GroupSection.IndicatorName(chapter, indicator),
            ["who"] = chapter.Subject.WhoInWords(),
            ["note"] = Numbers.Sentences(among, Tr($"Each has its {chapter.IntervalName}.")),
            ["place"] = Numbers.Capitalised(chapter.Place),
            ["map"] = atlas?.Id,
            ["keys"] = Array(places.Select(place => place.Level == Level.Total ? "" : place.Domain.Key().Id)),
            ["places"] = Array(places.Select(chapter.NameOf)),
            ["periods"] = Array(periods.Select(When)),
            ["period"] = periods.IndexOf(chapter.Subject.Period) is >= 0 and var headline ? headline : periods.Count - 1,
            ["by"] = new JsonArray([.. by.Select(column => new JsonObject
            {
                ["name"] = Numbers.Capitalised(column.Name),
                ["levels"] = Array(column.Levels.Select(GroupWords.Value).Prepend(Tr($"All"))),
            })]),
            ["marks"] = string.Concat(cells.Select(Mark)),
            ["measures"] = new JsonArray([.. Measures()]),
        };
    }

    private static JsonArray Array<T>(IEnumerable<T> values) => [.. values.Select(value => JsonValue.Create(value))];

    private string When(double? period) => periods.Count > 1 && period is { } year
        ? Numbers.Year(year)
        : chapter.Run.When(chapter.Analysis);

    private char Mark(IPrevalenceRow? row) => row switch
    {
        null => Withheld,
        { Estimate: null } => chapter.Rule.Withholds(row) ? Withheld : Plain,
        IDirectRow => chapter.Rule.Flags(row.Respondents) ? Flagged : Plain,
        _ => chapter.IsImprecise(row) ? Imprecise : Plain,
    };

    private IEnumerable<JsonObject> Measures()
    {
        var own = chapter.Measure;
        yield return Describe(own, own.IsProportion ? Tr($"Percentage") : own.Name, Palette.Level, Interval.Of);

        var columns = TableSchema.Of(places[0].GetType()).Columns.ToDictionary(column => column.Name);
        Func<IPrevalenceRow?, Interval?>? Counts(string name)
        {
            double? Value(IPrevalenceRow? row, string column) => row is null ? null : (double?)columns[column].ValueOf(row);
            return columns.ContainsKey(name) && cells.Any(row => Value(row, name) is not null)
                ? row => Interval.Of(Value(row, name), Value(row, name + "_lower"), Value(row, name + "_upper"))
                : null;
        }

        // The remainder of a prevalence or a size is nearly everyone, which no one maps.
        (string Column, string Name)[] counted = chapter.HasBurden ? [("plhiv", Tr($"People living with HIV"))]
            : ModelledSizes.IsOne(chapter) ? [("count", Tr($"Number of people"))]
            : [("count", Tr($"Number of people")), ("remainder", Tr($"Number of people who are not"))];
        foreach (var (column, name) in counted)
        {
            if (Counts(column) is { } values) yield return Describe(Measure.People, name, Palette.Burden, values);
        }
    }

    /// <summary>A group's colours are the same in every period, so that a change shows.</summary>
    private JsonObject Describe(Measure measure, string name, string[] ramp, Func<IPrevalenceRow?, Interval?> value)
    {
        var intervals = System.Array.ConvertAll(cells, row => value(row));
        var scale = measure.Factor * Math.Pow(10, measure.Decimals);
        double? Whole(double? x) =>
            x is not { } number ? null : measure == Measure.People ? Numbers.RoundPeople(number) : Math.Round(number * scale);

        JsonObject Classes(int combination)
        {
            var areas = intervals.Where((_, cell) => cell % combinations == combination
                && places[cell / combinations / periods.Count].Level == Level.Area);
            var classes = ColourClasses.Over(areas, ramp, measure);
            return new JsonObject
            {
                ["breaks"] = Array(classes.Breaks.Select(limit => Math.Round(limit * scale, 6))),
                ["colours"] = Array(classes.Colours),
                ["labels"] = Array(classes.Labels),
            };
        }

        return new JsonObject
        {
            ["name"] = name,
            ["suffix"] = measure.Suffix,
            ["decimals"] = measure.Decimals,
            ["estimate"] = Array(intervals.Select(interval => Whole(interval?.Estimate))),
            ["lower"] = Array(intervals.Select(interval => Whole(interval?.Lower))),
            ["upper"] = Array(intervals.Select(interval => Whole(interval?.Upper))),
            ["classes"] = new JsonArray([.. Enumerable.Range(0, combinations).Select(Classes)]),
        };
    }
}

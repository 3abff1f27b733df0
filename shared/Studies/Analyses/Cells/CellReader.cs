using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.SmallArea;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>Reads an <c>sae</c> by group or across periods.</summary>
internal static class CellReader
{
    /// <param name="calling">The key that called for this model.</param>
    public static CellInput? Read(AnalysisReading reading, string calling)
    {
        var keys = reading.Keys;
        var model = SaeModels.Read(keys) is [var first, ..] ? first : null;
        CellKeys.RefuseOthers(keys, calling);
        var sources = UpstreamReader.Resolve(reading, needsAreas: false);
        var indicator = SourceIndicator.Read(reading, sources);
        var counted = PopulationSource.Resolve(reading);
        var terms = model?.Covariates.Select(CovariateTerm.Parse).ToList() ?? [];

        var isDataRead = terms.Count > 0 || !keys.Has("population_from") || !(keys.Has("from") || keys.Has("direct"));
        if (CellRows.Open(reading, terms.Select(term => term.Column), mayRepeat: !isDataRead) is not { } data) return null;
        var areas = data.Areas;
        var (peopleColumn, population) = keys.Has("population_from") ? default : SaeReader.Population(areas);
        var parents = SaeReader.Parents(areas);
        var covariates = terms.SelectMany(term => term.Columns(areas)).ToList();
        reading.AreaNames = SaeReader.DisplayNames(areas);
        var links = MapReader.Read(reading, areas, needsLinks: model?.Effects == "sar");
        var tables = DirectRows.Open(reading, data);
        if (reading.Problems.Any || reading.Upstream.Exists(id => reading.Study[id].Input is null)) return null;

        var layout = new CellLayout(areas.Ids, parents, data.By);
        var direct = tables.Select(table => DirectRows.Read(reading, table, data, layout)).OfType<DirectFile>().ToList();
        var from = sources.Select(source => CellSources.Read(reading, source, indicator.Name, data, layout)).ToList();
        foreach (var table in tables.Prepend(areas).Distinct())
            table.Rows.Record();

        var periods = CellPeriods.Read(reading, data, direct, from);
        var benchmark = BenchmarkTable.Read(reading, layout, periods.All, areas.Rows.Table.File);
        var input = new CellInput(
            areas.Ids, parents, data.By, data.Years, periods.AreKnown
                ? periods.All
                : [], periods.Headline(benchmark, layout.Groups),
            population, model?.Effects == "sar" ? links : null, reading.Confidence, reading.Seed)
        {
            Covariates = covariates,
            Direct = direct,
            From = from,
            EarlierRounds = keys.Flag("earlier_rounds"),
            PopulationFrom = counted?.Match(reading, data),
            Benchmark = benchmark,
            Thresholds = [.. keys.Numbers("thresholds").Distinct().Order()],
            Indicator = indicator.Subject?.Name,
            CountsPlhiv = indicator.IsStatus && counted?.CountsPositives != true,
        };
        CheckSize(reading, input, layout);

        // Conditions on the groups say which cells a source is about, and not whom the model is about.
        reading.GroupsOfModel = [.. data.By.Where(axis => axis.Levels.Length > 1).Select(axis => axis.Name)];
        reading.Headline = input.Headline;
        PeopleChecks.OfPooling(reading, sources);
        counted?.CheckDenominator(reading, indicator.Subject);
        if (peopleColumn is not null && !reading.Problems.Any)
        {
            PeopleChecks.OfPopulation(reading, sources, tables.FirstOrDefault() ?? areas, areas, peopleColumn);
            CheckSubtotals(input, layout, areas, peopleColumn);
        }

        return input;
    }

    private static void CheckSize(AnalysisReading reading, CellInput input, CellLayout layout)
    {
        var (keys, periods) = (reading.Keys, (double)Math.Max(input.Periods.Length, 1));
        var margins = input.By.Aggregate(1.0, (product, axis) => product * (1 + axis.Levels.Length + axis.Bands.Count));
        if (input.Areas.Length * periods * layout.Groups > Limits.ModelCells.Most)
            keys.Refuse("data", Limits.ModelCells, "Use wider groups or fewer years.");
        else if (layout.Places.Length * periods * margins * Math.Max(input.Thresholds.Length, 1) > Limits.BreakdownRows.Most)
            keys.Refuse("data", Limits.BreakdownRows, "Use fewer groups, bands, years or thresholds.");

        var isWide = input.Direct.SelectMany(file => file.Place)
            .Concat(input.From.SelectMany(source => source.Places.Values.DefaultIfEmpty()))
            .Any(place => place >= 0 && place < layout.FirstArea);
        if (input is { Population: null, PopulationFrom: null } && (input.By.Count > 0 || isWide) && !reading.Problems.Any)
        {
            keys.Refuse(
                "population",
                "Groups and areas are added up by their people, and there is no `population`.",
                "Name the column of people under `population`, or another model under `population_from`.");
        }
    }

    /// <summary>Looks for larger areas among the rows, by the last year's people.</summary>
    private static void CheckSubtotals(CellInput input, CellLayout layout, AreaRows areas, Column column)
    {
        var sampled = input.Direct.SelectMany(file => file.Place).Concat(input.From.SelectMany(source => source.Places.Values))
            .ToHashSet();
        PeopleChecks.OfSubtotals(
            areas,
            column,
            [.. input.Population!.Chunk(input.Population!.Length / input.Areas.Length)
                .Select(own => own[^layout.Groups..].Sum())],
            [.. input.Areas.Select((_, area) => sampled.Contains(layout.FirstArea + area))],
            input.Parents.Select(level => level.Parent.Index));
    }
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses.Cells;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Reads a Fay-Herriot analysis: its areas, their direct estimates and covariates, and the map.</summary>
internal static class SaeReader
{
    public static AnalysisInput? Read(AnalysisReading reading)
    {
        var keys = reading.Keys;
        CellKeys.RequireGroups(keys);
        if (keys.Has("direct_area") && !keys.Mentions("direct"))
            keys.Refuse("direct_area", "`direct_area` is set, but `direct` is not.", "Name that file, or remove `direct_area`.");
        var (calling, size) = (CellKeys.Calling(reading), SizeSource.Of(reading));
        if (size is not null && !SizeSource.CheckKeys(reading, size, calling)) return null;
        return calling is null ? ReadAreas(reading, ofSize: size is not null) : CellReader.Read(reading, calling);
    }

    public static List<ParentLevel> Parents(AreaRows data) =>
        [.. data.Rows.Keys.List("parents").Distinct().Select(name => Parent(data, name)).OfType<ParentLevel>()];

    private static SaeInput? ReadAreas(AnalysisReading reading, bool ofSize)
    {
        var keys = reading.Keys;
        var models = SaeModels.Read(keys);
        var likelihood = ofSize ? SizeSource.Likelihood(keys) : SaeModels.Likelihood(reading);
        var benchmark = Benchmark(keys);
        var upstream = UpstreamReader.Resolve(reading);
        var indicator = SourceIndicator.Read(reading, ofSize ? [] : upstream);
        PeopleChecks.OfPooling(reading, upstream);
        var terms = models.SelectMany(model => model.Covariates).Distinct().Select(CovariateTerm.Parse).ToList();

        var data = AreaRows.Open(reading, "data", filter: !keys.Has("direct"), terms.Select(term => term.Column));
        var direct = keys.Has("direct") ? AreaRows.Open(reading, "direct", filter: true, []) : data;
        if (data is null || direct is null) return null;
        foreach (var name in keys.List("percent").Where(name => !direct.Rows.Table.Has(name)))
            data.Rows.Table.Find(name, "percent", reading.Problems);

        var estimates = keys.Has("from") ? null : DirectEstimates.Read(direct, data);
        var columns = terms.ToDictionary(term => term.Text, term => term.Columns(data));
        if (ofSize) SizeSource.RequirePopulation(data);
        var (peopleColumn, population) = Population(data);
        if (ofSize && peopleColumn is not null) reading.Indicators = [SizeSource.Share(peopleColumn)];
        var parents = Parents(data);
        reading.AreaNames = DisplayNames(data);

        data.Rows.Record();
        if (direct != data) direct.Rows.Record();
        var input = new SaeInput(
            data.Ids,
            estimates,
            [.. upstream.Select(source => UpstreamReader.Match(source, data) with { Indicator = indicator.Name })],
            models,
            columns,
            keys.Text("transform")!,
            likelihood,
            keys.Text("method")!,
            MapReader.Read(reading, data, needsLinks: models.Any(model => model.Effects == "sar")),
            population,
            parents,
            benchmark,
            (int)keys.Number("bootstrap").GetValueOrDefault(),
            reading.Confidence,
            reading.Seed)
        {
            AmongPositives = !indicator.IsStatus,
            OfSize = ofSize,
        };
        reading.Quantity = input.IsShare ? Quantity.Share : Quantity.Other;
        if (peopleColumn is not null && !reading.Problems.Any)
        {
            if (!ofSize) PeopleChecks.OfPopulation(reading, upstream, direct, data, peopleColumn);
            PeopleChecks.OfSubtotals(data, peopleColumn, population!, Sampled(input), parents.Select(each => each.Parent.Index));
        }
        return input;
    }

    private static bool[] Sampled(SaeInput input) =>
    [
        .. input.Areas.Select((_, area) =>
            input.Direct?[area] is not null || input.From.Any(from => from.Areas[area] is not null)),
    ];

    public static BenchmarkTarget? Benchmark(Keys keys)
    {
        if (keys.Text("benchmark") is not { } text) return null;
        if (text.Equals("direct", StringComparison.OrdinalIgnoreCase)) return new BenchmarkTarget(null);
        var target = StudyKey.ParseNumber(text);
        if (target is null || (keys.Text("transform") != "none" && target is <= 0 or >= 1))
        {
            keys.Refuse(
                "benchmark",
                $"{Spelling.Quote(text)} is not a prevalence.",
                "Give a proportion such as 0.089, a percentage such as 8.9%, or direct.");
        }
        return new BenchmarkTarget(target);
    }

    public static (Column?, double[]? ByCell) Population(AreaRows data)
    {
        var rows = data.Rows;
        if (!rows.Offers("population"))
        {
            foreach (var key in ((string[])["parents", "benchmark"]).Where(rows.Keys.Has))
            {
                rows.Keys.Refuse(
                    key,
                    $"`{key}` weights the areas by their people, and there is no `population`.",
                    "Name the column of people under `population`.");
            }
        }
        if (rows.Optional("population") is not { } column) return default;
        var people = data.Numbers(column, required: true)
            .Require(column, rows, count => count >= 0, "is a negative population", "Give the number of people in the area.");
        if (people.All(count => count == 0))
        {
            rows.Problems.Add(
                column.File, null, column.Name, "Every area has a population of 0.", "Check that this is the right column.");
        }
        return (column, data.ByCell(people));
    }

    private static ParentLevel? Parent(AreaRows data, string name)
    {
        var rows = data.Rows;
        if (rows.Table.Find(name, "parents", rows.Problems) is not { } column) return null;
        if (name is Level.Area or Level.Total)
            rows.Keys.Refuse("parents", $"{Spelling.Quote(name)} is already a level of the estimates.", "Rename that column.");
        column.RequireValues(rows, "Say which larger area each area lies in.");
        var labels = column.Group(rows).Labels;
        if (data.Cells is not null)
            Array.ConvertAll(labels.Index, parent => parent < 0 ? double.NaN : parent)
                .OnePerGroup(column, rows, data.Labels.Labels, "place");
        return new ParentLevel(name, labels with { Index = data.ByArea(labels.Index) });
    }

    public static Dictionary<string, string>? DisplayNames(AreaRows data)
    {
        if (data.Rows.Optional("area_name") is not { } column) return null;
        return data.Ids.Zip(data.ByArea(data.Rows.Kept), (id, row) => (Id: id, Cell: column[row]))
            .Where(area => !area.Cell.IsMissing)
            .ToDictionary(area => area.Id, area => area.Cell.Name);
    }
}

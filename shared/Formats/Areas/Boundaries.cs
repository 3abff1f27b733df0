using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats.Maps;

namespace HivPipeline.Formats.Areas;

/// <summary>The shapes of an analysis's areas, from GeoJSON or a shapefile. Features that are no area are left out.</summary>
internal sealed class Boundaries
{
    private const string Key = "boundary_id";

    private readonly MapFile map;
    private readonly AreaNames areas;
    private readonly double[][][][] polygonsOfArea;
    private readonly int[] areaOfFeature;

    private Boundaries(MapFile map, IReadOnlyList<string>? boundaryId, AreaNames areas, Problems problems)
    {
        (this.map, this.areas) = (map, areas);
        IdProperties = boundaryId is null ? [OnlyFittingProperty()] : [.. boundaryId.Select(PropertyNamed)];
        areaOfFeature = AreasBy(IdProperties);
        var features = map.Features.Index().ToLookup(pair => areaOfFeature[pair.Index], pair => pair.Item);
        polygonsOfArea =
        [
            .. Enumerable.Range(0, areas.Count).Select(area => features[area].SelectMany(feature => feature.Polygons).ToArray()),
        ];

        AreaShape[] shapes = [.. areas.Names.Zip(polygonsOfArea, (name, polygons) => new AreaShape(name, polygons))];
        Map = new AreaMap(map.Geographic, [.. shapes.Where(shape => shape.Polygons.Length > 0)]);
        AreasWithoutShape = [.. shapes.Where(shape => shape.Polygons.Length == 0).Select(shape => shape.Area)];
        FeaturesUsed = areaOfFeature.Count(area => area >= 0);
        if (Map.Shapes.Count == 0)
        {
            throw Unsettled(
                $"No polygon has an area of the analysis as its {Spelling.Quote(IdProperty)}.{Example(areas.Names[0])}");
        }
        if (boundaryId is null && OnlyCountsFeatures(IdProperty))
        {
            problems.Warn(Warning.Safe(
                "shapes-matched-by-number",
                $"{File}: areas were matched to shapes by {Spelling.Quote(IdProperty)}, "
                + $"which may only number the features in order.",
                $"Check the map, and then set `{Key}` to the property that holds the ids."));
        }
        if (AreasWithoutShape.Count > 0)
        {
            problems.Warn(Warning.Safe(
                "area-without-shape",
                $"{File} has no shape for {Spelling.List(AreasWithoutShape)}, "
                + $"so maps leave a gap.{Example(AreasWithoutShape[0])}",
                $"Spell each area alike in the boundaries and in the data."));
        }
        if (areas.Names.Where((_, area) => features[area].Count() > 1).ToList() is [_, ..] repeated)
        {
            problems.Warn(Warning.Safe(
                "area-with-several-shapes",
                $"{File} has several features for {Spelling.List(repeated)}; they were taken as parts of one area.",
                $"If they are different places, or a region and its district, set `{Key}` to what tells them apart, such as "
                + $"[province, district]."));
        }
        if (Nesting.Covering(polygonsOfArea).Select(area => areas.Names[area]).ToList() is [_, ..] covering)
        {
            problems.Warn(Warning.Safe(
                "shape-covers-others",
                $"In {File}, other areas lie within {Phrase.Names(covering)}. A region among its own districts counts their "
                + $"people twice, and is a neighbour of them all.",
                $"Keep the rows of one level, with `where` if a column gives it. `parents` estimates the larger areas."));
        }
    }

    public string File => map.File;

    public string Sha256 => map.Sha256;

    /// <summary>How many features the file has.</summary>
    public int Features => map.Features.Count;

    /// <summary>How many of them are areas of the analysis.</summary>
    public int FeaturesUsed { get; }

    public IReadOnlyList<string> IdProperties { get; }

    public string IdProperty => string.Join(AreaNames.Separator, IdProperties);

    public AreaMap Map { get; }

    public IReadOnlyList<string> AreasWithoutShape { get; }

    /// <summary>Null after a problem.</summary>
    /// <param name="boundaryId">The properties whose values, joined, are the areas' ids; null to find the one that is.</param>
    public static Boundaries? Read(
        IStudyFiles files, string typed, IReadOnlyList<string>? boundaryId, AreaNames areas, ReadOptions options,
        Problems problems)
    {
        try
        {
            return new Boundaries(MapFile.Read(files, StudyPath.Parse(typed), options.Encoding), boundaryId, areas, problems);
        }
        catch (InputException error)
        {
            problems.Add(error.Problem);
            return null;
        }
    }

    /// <summary>
    /// Both directions of every pair of areas that touch, sorted. Null after a problem, such as an area with no shape.
    /// </summary>
    /// <param name="extra">Links to add to the map's.</param>
    public AreaLink[]? Links(Problems problems, IEnumerable<AreaLink>? extra = null)
    {
        foreach (var (i, area) in AreasWithoutShape.Index())
        {
            problems.Add(File, null, IdProperty,
                $"There is no shape for {Spelling.Quote(area)}, "
                + $"so its neighbours are unknown.{(i < Problems.RowsListed ? Example(area) : "")}",
                "Spell it alike in the boundaries and in the data, or list every pair in a `neighbours` file.");
        }
        if (AreasWithoutShape.Count > 0)
            return null;

        if (Contiguity.Find(polygonsOfArea) is not { } contacts)
        {
            problems.Add(Limits.Links.Exceeded(File, "Check that the areas do not lie on top of each other."));
            return null;
        }
        if (contacts.Where(contact => contact.AcrossGap).Select(c => $"{areas.Names[c.A]} and {areas.Names[c.B]}")
            .ToList() is [_, ..] gaps)
        {
            problems.Warn(Warning.Safe(
                "sliver-neighbours",
                $"{File}: areas with only a sliver between them were taken as neighbours: {Spelling.List(gaps, most: 5)}.",
                $"If they are not, list every pair of neighbours in a `neighbours` file, which replaces the map's."));
        }
        return NeighbourFile.Finish(
            contacts.SelectMany(c => (AreaLink[])[new(c.A, c.B, 1), new(c.B, c.A, 1)]), extra, areas, File, problems);
    }

    private static string? IdOf(MapFeature feature, IReadOnlyList<string> properties) =>
        properties.All(feature.Properties.ContainsKey)
            ? string.Join(AreaNames.Separator, properties.Select(property => feature.Properties[property].Trim()))
            : null;

    private int[] AreasBy(IReadOnlyList<string> properties) =>
        [.. map.Features.Select(feature => IdOf(feature, properties) is { } id ? areas.IndexOf(id) : -1)];

    /// <summary>A row number such as OBJECTID fits any areas that are coded from 1, rightly or not.</summary>
    private bool OnlyCountsFeatures(string property) => ((int[])[0, 1]).Any(first =>
        map.Features.Index().All(pair => pair.Item.Properties.GetValueOrDefault(property) == Cell.Format(pair.Index + first)));

    private string PropertyNamed(string name) =>
        map.Properties.Contains(name) ? name
        : map.Properties.Where(property => Spelling.Key(property) == Spelling.Key(name)).ToList() is [var only] ? only
        : throw Unsettled($"The features have no property {Spelling.Quote(name)}.{Spelling.Suggest(name, map.Properties)}");

    /// <summary>
    /// A property fits if it names most of the areas. Several that name the same features alike are one choice.
    /// </summary>
    private string OnlyFittingProperty()
    {
        var named = map.Features.SelectMany(feature => feature.Properties)
            .Select(pair => (Property: pair.Key, Area: areas.IndexOf(pair.Value)))
            .Where(pair => pair.Area >= 0)
            .Distinct()
            .CountBy(pair => pair.Property)
            .ToList();
        var needed = named.Exists(pair => pair.Value == areas.Count) ? areas.Count : areas.Count / 2 + 1;
        var fitting = named.Where(pair => pair.Value >= needed).Select(pair => pair.Key).ToList();
        if (fitting.Count == 0)
            throw Unsettled($"No property of the features holds the areas' ids, such as {Spelling.Quote(areas.Names[0])}.");
        var first = AreasBy([fitting[0]]);
        return fitting.Skip(1).All(other => AreasBy([other]).SequenceEqual(first))
            ? fitting[0]
            : throw Unsettled($"The areas' ids could be in any of {Spelling.List(fitting)}, which disagree.");
    }

    /// <summary>The nearest id among the features that no area has claimed.</summary>
    private string Example(string area)
    {
        var spare = map.Features.Where((_, feature) => areaOfFeature[feature] < 0)
            .Select(f => IdOf(f, IdProperties));
        return new AreaNames([.. spare.OfType<string>()]).Suggest(area);
    }

    private InputException Unsettled(string message) =>
        new(
            File,
            null,
            message,
            $"Set `{Key}` to the property that holds the ids, or a list of those that make them: one of "
            + $"{Spelling.List(map.Properties, most: 30)}.");
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Statistics.SmallArea.Cells;

namespace HivPipeline.Domains;

/// <summary>The total, a larger area or an area, and the areas in it.</summary>
internal sealed record CellPlace(string Level, string Id, int[] Areas);

/// <summary>Finds the cells that names stand for. A study's reader and the fit must agree on that, so both ask here.</summary>
internal sealed class CellLayout
{
    private readonly Dictionary<string, int> _placeByName = [];
    private readonly CellGrid _groups;

    public CellLayout(string[] areas, IReadOnlyList<ParentLevel> parents, IReadOnlyList<CellAxis> by)
    {
        var all = Enumerable.Range(0, areas.Length);
        (By, FirstArea) = (by, 1 + parents.Sum(level => level.Parent.Names.Length));
        Places =
        [
            new(Level.Total, Level.All, [.. all]),
            .. parents.SelectMany(level => all.GroupBy(area => level.Parent.Index[area]).OrderBy(members => members.Key)
                .Select(members => new CellPlace(level.Level, level.Parent.Names[members.Key], [.. members]))),
            .. all.Select(area => new CellPlace(Level.Area, areas[area], [area])),
        ];
        foreach (var (index, place) in Places.Index().OrderBy(each => each.Item.Areas.Length)
            .ThenByDescending(each => each.Index))
            _placeByName.TryAdd(Key(place.Id), index);
        _groups = new CellGrid(
            areas.Length, [.. by.Select(axis => new CellColumn(axis.Name, axis.Levels.Length, axis.IsOrdered))], [0]);
    }

    /// <summary>The total, each level of parents, then the areas.</summary>
    public CellPlace[] Places { get; }

    /// <summary>The place of area 0.</summary>
    public int FirstArea { get; }

    public IReadOnlyList<CellAxis> By { get; }

    public int Groups => _groups.Groups;

    public static bool AreSame(string first, string second) => Key(first) == Key(second);

    public static bool IsEveryone(string label) => Key(label) is "ALL" or "BOTH" or "BOTH SEXES" or "ALL AGES" or "TOTAL";

    /// <summary>A survey of 2015.8 belongs with the values for 2015.</summary>
    public static double InYears(double period, double[] years) =>
        years.Where(year => Math.Floor(year) == Math.Floor(period)).DefaultIfEmpty(period).MinBy(year => Math.Abs(year - period));

    /// <summary>
    /// The levels that a label covers: one by its name, all, or those that make up a band. Null if it fits none.
    /// </summary>
    public static int[]? LevelsOf(string[] levels, string label)
    {
        var all = Enumerable.Range(0, levels.Length);
        if (Array.FindIndex(levels, level => AreSame(level, label)) is >= 0 and var named) return [named];
        if (IsEveryone(label)) return [.. all];
        if (Band.Parse(label) is not { } band) return null;

        var bands = Array.ConvertAll(levels, Band.Parse);
        int[] met = [.. all.Where(level => bands[level]?.Meets(band) == true)];
        var fits = met is not [] && met.All(level => band.Holds(bands[level]!))
            && (band.From == 0 || bands[met[0]]!.From == band.From) && (band.To is null || bands[met[^1]]!.To == band.To)
            && met.Zip(met.Skip(1)).All(pair => bands[pair.First]!.To + 1 == bands[pair.Second]!.From);
        return fits ? met : null;
    }

    /// <summary>The levels of a column that meet all its conditions. Null if one of those fits none.</summary>
    public static int[]? LevelsWhere(CellAxis axis, IEnumerable<Condition> where)
    {
        var levels = Enumerable.Range(0, axis.Levels.Length);
        foreach (var condition in where.Where(condition => AreSame(condition.Column, axis.Name)))
        {
            var covered = condition.Values.Select(value => LevelsOf(axis.Levels, value)).ToList();
            if (covered.Contains(null)) return null;
            levels = levels.Intersect(covered.SelectMany(each => each!));
        }

        return levels.Any() ? [.. levels] : null;
    }

    /// <summary>The smallest place of that name, or -1.</summary>
    public int PlaceNamed(string name) => _placeByName.GetValueOrDefault(Key(name), -1);

    /// <summary>
    /// The places of one table's names, as those of the level that has most of them: a province is not taken for the district of
    /// the same name. It is -1 for a name that the level lacks.
    /// </summary>
    public int[] PlacesNamed(IReadOnlyList<string> names) => Places.Index().Skip(1).GroupBy(each => each.Item.Level)
        .Select(level => level.DistinctBy(each => Key(each.Item.Id)).ToDictionary(each => Key(each.Item.Id), each => each.Index))
        .Select(level => names.Select(name => level.GetValueOrDefault(Key(name), -1)).ToArray())
        .Reverse()
        .MaxBy(places => places.Count(place => place >= 0))!;

    /// <summary>The groups that have one of the given levels in every column, rising.</summary>
    public int[] GroupsWith(IReadOnlyList<int[]> levels) => _groups.GroupsWith(levels);

    public int LevelOf(int group, int column) => _groups.LevelOf(group, column);

    public Groups Named(int group) => new(By.Select((axis, column) => (axis.Name, axis.Levels[LevelOf(group, column)])));

    public CellGrid Grid(double[] periods) => _groups with { Periods = periods };

    private static string Key(string name) => name.Trim().ToUpperInvariant();
}

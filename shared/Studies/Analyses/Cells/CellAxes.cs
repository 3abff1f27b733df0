using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>Reads <c>ordered</c> and <c>bands</c>, and checks that no two groups hold the same people.</summary>
internal static class CellAxes
{
    public static CellAxis[] Read(Keys keys, GroupColumn[] groups, IReadOnlyList<Column> columns)
    {
        var names = Array.ConvertAll(groups, group => group.Name);
        var named = keys.List("ordered").Select(name => ("ordered", name))
            .Concat(keys.Entries("bands").Select(e => ("bands", e.Key)));
        foreach (var (key, name) in named.Where(each => !names.Any(name => CellLayout.AreSame(name, each.Item2))))
            keys.Refuse(key, $"{Spelling.Quote(name)} is not a column of `by`.", $"Use one of {Spelling.List(names)}.");

        CellAxis[] axes = [.. groups.Zip(columns, (group, column) => Read(keys, group.Labels.Names, column))];
        if (axes.Where(axis => axis.IsOrdered).Select(axis => axis.Name).ToList() is [_, ..] ordered)
            keys.Settings["ordered"] = string.Join(", ", ordered);
        return axes;

        CellAxis Read(Keys keys, string[] levels, Column column)
        {
            var bands = Array.ConvertAll(levels, Band.Parse);
            RefuseOverlaps(keys, column, levels, bands);
            var isOrdered = keys.Mentions("ordered")
                ? keys.List("ordered").Any(name => CellLayout.AreSame(name, column.Name))
                : levels.Length > 2 && bands.All(band => band is not null) && bands.Any(band => band!.To != band.From);
            if (isOrdered && levels.Length > 2 && levels.FirstOrDefault(level => !level.Any(char.IsAsciiDigit)) is { } unnumbered)
            {
                keys.Refuse(
                    "ordered",
                    $"The levels of {column.Name} are put in order by their first numbers, and {Spelling.Quote(unnumbered)} has "
                    + $"none.",
                    "Number them, as in '1 poorest', or take the column out of `ordered`.");
            }

            LevelBand[] wider = [.. Bands(keys, column.Name, levels).DistinctBy(band => band.Name)];
            if (wider is not []) keys.Settings[$"bands.{column.Name}"] = string.Join(", ", wider.Select(band => band.Name));
            return new CellAxis(column.Name, levels, isOrdered, wider);
        }
    }

    /// <summary>Why a label covers no set of a column's levels, and the remedy.</summary>
    public static (string Message, string Remedy) Misfit(CellAxis axis, string label, string file) => (
        $"{Spelling.Quote(label)} is not a group of {axis.Name} in {file}, nor a band made of "
        + $"them.{Spelling.Suggest(label, axis.Levels)}",
        $"Its groups are {Spelling.List(axis.Levels)}. Add the missing ones there, leave these people out with `where`, or "
        + "`recode` the groups in one of `tables`.");

    private static void RefuseOverlaps(Keys keys, Column column, string[] levels, Band?[] bands)
    {
        var pairs = Enumerable.Range(0, levels.Length).SelectMany(one => Enumerable.Range(0, one), (one, other) => (one, other));
        foreach (var (one, other) in pairs.Where(
            pair => CellLayout.IsEveryone(levels[pair.one]) || CellLayout.IsEveryone(levels[pair.other])
            || (bands[pair.one] is { } first && bands[pair.other] is { } second && first.Meets(second))).Take(1))
        {
            keys.Refuse(
                "by",
                $"In {column.File}, the groups {Spelling.Quote(levels[other])} and {Spelling.Quote(levels[one])} of "
                + $"{column.Name} "
                + "overlap, so some people would count twice.",
                "Keep only the narrowest groups, with `where` in one of `tables`. `bands` reports wider ones.");
        }
    }

    private static IEnumerable<LevelBand> Bands(Keys keys, string column, string[] levels)
    {
        foreach (var entry in keys.Entries("bands").Where(entry => CellLayout.AreSame(entry.Key, column)))
        {
            var labels = Keys.TextsOf(entry.Value);
            if (labels.Count == 0) keys.Refuse(entry, "There is no band.", "List them, as in [15..24, 25..49].");
            foreach (var label in labels)
            {
                if (Band.Parse(label) is not { } band || CellLayout.LevelsOf(levels, label) is not { } covered)
                {
                    keys.Refuse(
                        entry,
                        $"{Spelling.Quote(label)} is not a band made of whole groups of {column}.",
                        $"Write it as 15..24, from the start of one of {Spelling.List(levels)} to the end of another.");
                }
                else if (covered.Length > 1)
                {
                    yield return new LevelBand((band with { To = Band.Parse(levels[covered[^1]])!.To }).ToString(), covered);
                }
            }
        }
    }
}

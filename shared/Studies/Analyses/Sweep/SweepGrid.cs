using HivPipeline.Formats;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Studies.Analyses.Sweep;

/// <summary>Every combination of a sweep's values. The last key changes fastest.</summary>
internal static class SweepGrid
{
    private delegate RdsScenario Setting(RdsScenario scenario);

    /// <summary>Empty after a problem.</summary>
    /// <param name="start">What the user's network settles, if there is one.</param>
    /// <param name="settled">The keys that it settles.</param>
    public static List<RdsScenario> Of(Keys keys, RdsScenario start, IReadOnlyCollection<string> settled)
    {
        var axes = SweepKeys.Axes.Select(key => key.Name).Except(settled)
            .Select(name => (Name: name, Settings: SettingsOf(keys, name))).ToList();
        if (axes.Aggregate(1.0, (cells, axis) => cells * axis.Settings.Count) > Limits.SweepCells.Most)
        {
            var longest = axes.MaxBy(axis => axis.Settings.Count).Name;
            keys.Refuse(longest, Limits.SweepCells, "The cells are all combinations of the lists: shorten some.");
            return [];
        }

        // A refused key reads as its default, and a cell built on that would draw complaints about values nobody typed.
        if (axes.Any(axis => keys.Refused.Contains(axis.Name))) return [];
        return axes.Aggregate<(string, List<Setting> Settings), List<RdsScenario>>(
            [start], (cells, axis) => [.. cells.SelectMany(cell => axis.Settings.Select(set => set(cell)))]);
    }

    private static List<Setting> SettingsOf(Keys keys, string name) => name switch
    {
        "population" => Each(keys.Numbers(name), (cell, value) => cell with { Population = (int)value }),
        "sample" => Each(keys.Numbers(name), (cell, value) => cell with { Sample = (int)value }),
        "mean_degree" => Each(keys.Numbers(name), (cell, value) => cell with { MeanDegree = value }),
        "prevalence" => Each(keys.Numbers(name), (cell, value) => cell with { Prevalence = value }),
        "weights" => Each(Laws(keys, name, TieWeights.Families), (cell, law) => cell with { Weights = law }),
        "allocation" => Each(keys.List(name), (cell, word) => cell with { Allocation = Enum.Parse<Allocation>(word, true) }),
        "seeds" => Each(keys.Numbers(name), (cell, value) => cell with { Seeds = (int)value }),
        "coupons" => Each(keys.Numbers(name), (cell, value) => cell with { Coupons = (int)value }),
        "replacement" => Each(keys.Flags(name), (cell, flag) => cell with { Replacement = flag }),
        "degrees" => Each(Laws(keys, name, TieSource.Families), (cell, law) => cell with { Degrees = law }),
        "homophily" => Each(keys.Numbers(name), (cell, value) => cell with { Homophily = value }),
        "misreporting" => Each(Laws(keys, name, DegreeReports.Families), (cell, law) => cell with { Misreporting = law }),
        "communities" => Each(keys.Numbers(name), (cell, value) => cell with { Communities = (int)value }),
        "seeding" => Each(keys.List(name), (cell, word) => cell with { Seeding = Enum.Parse<Seeding>(word, true) }),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "This key is no axis of a sweep."),
    };

    private static List<Setting> Each<T>(IEnumerable<T> values, Func<RdsScenario, T, RdsScenario> set) =>
        [.. values.Distinct().Select<T, Setting>(value => cell => set(cell, value))];

    private static IEnumerable<NamedDistribution> Laws(Keys keys, string name, IReadOnlyList<LawFamily> families)
    {
        foreach (var text in keys.List(name))
        {
            if (NamedDistribution.TryParse(text) is { } law && families.Any(family => family.Holds(law)))
            {
                yield return law;
                continue;
            }

            var typed = NamedDistribution.FamilyOf(text);
            if (families.FirstOrDefault(family => family.Name == typed) is { } meant)
            {
                keys.Refuse(name, $"{Spelling.Quote(text)} is not a form that {typed} takes.", $"Write {meant}.");
                continue;
            }

            var suggestion = Spelling.Suggest(typed, families.Select(family => family.Name));
            keys.Refuse(
                name, $"{Spelling.Quote(text)} is not a known law.{suggestion}", $"Use {string.Join("; or ", families)}.");
        }
    }
}

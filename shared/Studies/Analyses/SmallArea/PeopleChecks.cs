using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Checks that a model's sources and its population are the same people, and that each is counted once.</summary>
internal static class PeopleChecks
{
    // How long files of estimates name the rows for everyone, and the column that picks a measure.
    private static readonly string[] Everyone = ["all", "both", "bothsexes", "total", "ensemble", "tous", "ambos", "todos"];
    private static readonly string[] Measures = ["indicator", "indicateur", "indicador", "measure"];

    /// <summary>Two columns or codes may name the same people, so only stated words are grounds to refuse.</summary>
    public static void OfPooling(AnalysisReading reading, IReadOnlyList<AnalysisReading> sources)
    {
        List<Condition> Of(AnalysisReading source) => PeopleOf(source, reading);
        foreach (var (one, other) in sources.SelectMany((one, place) => sources.Skip(place + 1), ValueTuple.Create))
        {
            var (first, second) = (one.Subject(), other.Subject());
            if (first.Who is not null && second.Who is not null)
            {
                if (first.IsAboutSamePeopleAs(second)) continue;
                reading.Keys.Refuse(
                    "from",
                    $"{Spelling.Quote(one.Id)} is about {Spelling.Quote(first.Who)} and {Spelling.Quote(other.Id)} about "
                    + $"{Spelling.Quote(second.Who)}, so they cannot be pooled.",
                    "Give each a model of its own or, if they are the same people, the same `who`.");
            }
            else if (one.Kind != other.Kind && (one.Kind == AnalysisKind.Rds || other.Kind == AnalysisKind.Rds))
            {
                reading.Problems.Warn(Warning.Safe(
                    "rds-pooled",
                    $"'{one.Id}' and '{other.Id}' are pooled as one population, but only one is a respondent-driven sample, "
                    + $"which is usually of a key population.",
                    $"Give each a model of its own or, if they are the same people, the same `who`."));
            }
            else if (!Condition.AreSame(Of(one), Of(other)))
            {
                reading.Problems.Warn(Warning.Safe(
                    "filters-differ",
                    $"'{one.Id}' and '{other.Id}' are pooled as one population, but their filters differ: "
                    + $"{{{Condition.Text(Of(one))}}} and {{{Condition.Text(Of(other))}}}.",
                    $"Give each a model of its own or, if they are the same people, the same `who`."));
            }
        }
    }

    /// <summary>A model that states <c>who</c> has said whom its population counts.</summary>
    public static void OfPopulation(
        AnalysisReading reading, IReadOnlyList<AnalysisReading> sources, AreaRows direct, AreaRows data, Column population)
    {
        if (reading.Keys.Has("who")) return;
        reading.PlaceConditions = WithinAreas.PickingPlaces(reading.Where, direct.Rows, direct.Labels.Column);
        var own = PeopleOf(reading, reading.Where);

        // In a long file, `where` picks a population too, unless each of an area's rows repeats the same.
        var isFiltered = direct == data && (!WithinAreas.IsConstant(population, data.Labels.Column) || !HasSeveralRows(data));
        var met = isFiltered ? own.Select(condition => Spelling.Key(condition.Column)).ToHashSet() : [];
        var unmet = sources.SelectMany(source => PeopleOf(source, reading)).Concat(own)
            .Where(condition => !met.Contains(Spelling.Key(condition.Column)) && !condition.IsOn(reading.GroupsOfModel))
            .DistinctBy(condition => Condition.Text([condition])).ToList();
        if (unmet.Count > 0)
        {
            reading.Problems.Warn(Warning.Safe(
                "population-unfiltered",
                $"The direct estimates are only of those with {Condition.Text(unmet)}, but `population` ({population.Name}) "
                + $"may count others too. The total and the numbers of people would then be wrong.",
                $"Name a column of those same people under `population`, and say who they are under this model's `who`."));
        }
        else if (sources.Count > 0 && sources.All(source => source.Kind == AnalysisKind.Rds))
        {
            reading.Problems.Warn(Warning.Safe(
                "population-of-rds",
                $"A respondent-driven sample is usually of a key population, but `population` ({population.Name}) may count "
                + $"others too. The total and the numbers of people would then be wrong.",
                $"Name a column of those same people under `population`, and say who they are under this model's `who`."));
        }
    }

    /// <summary>Every array is by area.</summary>
    public static void OfSubtotals(AreaRows data, Column population, double[] people, bool[] sampled, IEnumerable<int[]> parents)
    {
        int[] areas = [.. data.Labels.Labels.Index.Distinct()];
        T[] InFileOrder<T>(T[] byArea) => Array.ConvertAll(areas, area => byArea[area]);
        var rows = Subtotals.Find(InFileOrder(people), InFileOrder(sampled), [.. parents.Select(InFileOrder)]);
        if (rows is []) return;
        data.Rows.Problems.Warn(Warning.Safe(
            "subtotal-rows",
            $"In {population.File}, the {population.Name} of {Phrase.Names([.. rows.Select(row => data.Ids[areas[row]])])} "
            + $"is the sum of other rows'. Larger areas among their own districts count the same people again in the total.",
            $"Keep the rows of one level, with `where` if a column gives it. `parents` estimates the larger areas."));
    }

    private static bool HasSeveralRows(AreaRows data)
    {
        var counts = data.Labels.Column.Counts();
        return data.Rows.Kept.Any(row => counts[data.Labels.Column.Codes[row]] > 1);
    }

    private static List<Condition> PeopleOf(AnalysisReading source, AnalysisReading model) => PeopleOf(
        source, source.Subject().Of(model.IndicatorOfSources).Filter().Where(condition => !condition.IsOn(model.GroupsOfModel)));

    /// <summary>The conditions that pick people, and not places, a time or a measure.</summary>
    private static List<Condition> PeopleOf(AnalysisReading reading, IEnumerable<Condition> conditions) =>
    [
        .. conditions.Except(reading.PlaceConditions).Where(condition => !condition.PicksTime(reading.Period)
            && !Measures.Contains(Spelling.Letters(condition.Column), StringComparer.OrdinalIgnoreCase)
            && !condition.Values.All(value => Everyone.Contains(Spelling.Letters(value), StringComparer.OrdinalIgnoreCase))),
    ];
}

using System.Globalization;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.SmallArea;
using HivPipeline.Statistics.SmallArea.Cells;

namespace HivPipeline.SaeModeler.Cells;

/// <summary>What an analyst should know before trusting a cell model.</summary>
internal static class CellWarnings
{
    private const double FarFromModel = 3;

    public static IEnumerable<Warning> Of(CellEstimation model)
    {
        var (input, periods) = (model.Input, model.Grid.Periods);
        var rows = model.Surveys.SelectMany(survey => survey.Rows).ToList();
        if (model.Map is { HasLinks: false }) yield return SaeWarnings.NoLinks;

        var isSet = (double period) =>
            input.Benchmark.Where(row => row.Period == period).Sum(row => row.Groups.Length) == model.Grid.Groups;
        if (periods.Except(rows.Select(row => row.Period)).Where(period => !isSet(period)).ToList() is [_, ..] unsurveyed)
        {
            yield return Warning.Safe(
                "period-without-survey",
                $"There is no survey in {Years(unsurveyed)}. The model cannot know the national trend, so its level and changes "
                + $"there are only a guess, often worse than repeating the last survey.",
                $"Give the national prevalence of those years as a table under `benchmark`, such as one from Spectrum.");
        }

        var seen = rows.Select(row => row.Groups).Distinct().SelectMany(groups => groups).ToHashSet();
        foreach (var (column, axis) in input.By.Index())
        {
            var levels = seen.Select(group => model.Layout.LevelOf(group, column)).ToHashSet();
            if (axis.Levels.Where((_, level) => !levels.Contains(level)).ToList() is [_, ..] unseen)
            {
                yield return Warning.Safe(
                    "group-without-estimates",
                    $"No direct estimate covers {Phrase.Names(unseen)} in {axis.Name}. Their figures are only a guess from the "
                    + $"other groups', and every total includes them.",
                    $"Take those groups out of `data`, or add a survey of them.");
            }
            else if (levels.Count > 1 && rows.Select(row => row.Groups).Distinct()
                .All(groups => groups.Select(group => model.Layout.LevelOf(group, column)).Distinct().Count() == levels.Count))
            {
                yield return Warning.Safe(
                    "groups-not-told-apart",
                    $"No direct estimate tells the groups of {axis.Name} apart, so their figures are only a guess.",
                    $"Add {axis.Name} to `by` in the sources, or take it out of `by` here.");
            }
        }

        foreach (var warning in OfDisagreement(model))
            yield return warning;

        var dated = input.Population is not null || input.Covariates.Count > 0;
        if (input.Population is not null && input.Years is [] && periods.Count > 1) yield return OnePopulation("data");
        foreach (var warning in OfBorrowedYears("data", periods, dated ? input.Years : []).Concat(OfBenchmark(model)))
            yield return warning;
    }

    public static Warning OnePopulation(string source) => Warning.Safe(
        "one-population",
        $"The people in '{source}' are those of one year, and stand for every period. Counts in other years are not their own.",
        $"Give it a column of years under `period`.");

    public static IEnumerable<Warning> OfBorrowedYears(string source, IReadOnlyList<double> periods, IReadOnlyList<double> years)
    {
        if (years.Count == 0 || periods.Where(period => !years.Any(year => Math.Abs(year - period) < 1))
            .ToList() is not [_, ..] lacking)
            yield break;
        yield return Warning.Safe(
            "year-borrowed",
            $"'{source}' has nothing for {Years(lacking)}, so the people and covariates of its nearest year stand in.",
            $"Add those years to it.");
    }

    public static IEnumerable<Warning> OfEarlierRound(
        EarlierResult earlier, string[] areas, IReadOnlyCollection<string> groups, string[] columns, bool hasAreas)
    {
        if (areas is not [])
        {
            yield return Warning.Safe(
                "earlier-areas-differ",
                $"In round {earlier.Round}, '{earlier.AnalysisId}' has areas that the model lacks, which are left out: "
                + $"{Phrase.Names(areas)}.",
                $"Run that round again with today's areas.");
        }

        if (!hasAreas)
        {
            yield return Warning.Safe(
                "earlier-without-areas",
                $"In round {earlier.Round}, '{earlier.AnalysisId}' has no areas, so it counts for all of them together.",
                $"If it has a column of areas, run that round again with `area`.");
        }

        if (groups.Count > 0)
        {
            yield return Warning.Safe(
                "earlier-groups-differ",
                $"In round {earlier.Round}, '{earlier.AnalysisId}' has groups that fit none of the model's, which are left out: "
                + $"{Phrase.Names(groups)}.",
                $"Run that round again with today's groups.");
        }

        if (columns is not [])
        {
            yield return Warning.Safe(
                "earlier-without-groups",
                $"In round {earlier.Round}, '{earlier.AnalysisId}' has no groups of {Phrase.Names(columns)}, so it counts for "
                + $"all of them together.",
                $"Check that it covered the same groups. To use them, run that round again with `by`.");
        }
    }

    private static IEnumerable<Warning> OfDisagreement(CellEstimation model)
    {
        CellSample[] In(SurveyedCells own, SurveyedCells other)
        {
            var periods = other.Rows.Select(row => row.Period).ToHashSet();
            return [.. own.Rows.Where(row => periods.Contains(row.Period)).Select(model.SampleOf)];
        }

        Warning? Compare(SurveyedCells one, SurveyedCells other) => SourceWarnings.OfDisagreement(
            one.Name, other.Name, SharedCells.Of(In(one, other), In(other, one), model.Counts.People.Means));
        return model.Surveys.SelectMany((_, place) => model.Surveys.Skip(place + 1), Compare).OfType<Warning>();
    }

    private static IEnumerable<Warning> OfBenchmark(CellEstimation model)
    {
        if (model.Benchmarked is not { } moved) yield break;
        var rows = model.Input.Benchmark;
        if (rows.Any(row => row.Se is null or 0))
        {
            yield return Warning.Safe(
                "benchmark-exact",
                $"The benchmark has no standard error, so the intervals take it as exact, and are too narrow for large areas.",
                $"Give it as a table with a column `se`.");
        }

        static bool IsFar(BenchmarkRow row, (double Mean, double Sd) own) =>
            Math.Abs(row.Estimate - own.Mean) > FarFromModel * Math.Sqrt(own.Sd * own.Sd + (row.Se * row.Se ?? 0));
        if (rows.Zip(moved.Unmoved, IsFar).Any(far => far))
        {
            yield return Warning.About(
                [Domain.Total],
                "benchmark-far",
                $"The benchmark is more than {FarFromModel} standard errors from the model's own total.",
                $"Check that both describe the same people and the same year.");
        }
    }

    private static string Years(IEnumerable<double> years) =>
        string.Join(", ", years.Select(year => year.ToString(CultureInfo.InvariantCulture)));
}

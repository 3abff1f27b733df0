using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Domains;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Cells;

/// <summary>Matches the areas and groups of an analysis under <c>from</c> to a cell model's.</summary>
internal static class CellSources
{
    public static CellSource Read(
        AnalysisReading reading, AnalysisReading source, string? indicator, CellRows data, CellLayout layout)
    {
        var where = source.Subject().Of(indicator).On(layout.By).ToList();
        var plan = source.Input switch
        {
            SurveyInput survey => survey.Breakdown,
            RrInput rr => rr.Breakdown,
            _ => ((RdsInput)source.Input!).Sites[0].Breakdown,
        };
        var file = data.Areas.Rows.Table.File;
        foreach (var axis in layout.By)
        {
            var own = plan?.By.FirstOrDefault(column => CellLayout.AreSame(column.Name, axis.Name));
            var labels = own?.Labels.Names
                ?? where.Where(condition => CellLayout.AreSame(condition.Column, axis.Name))
                .SelectMany(condition => condition.Values);
            if (labels.FirstOrDefault(label => CellLayout.LevelsOf(axis.Levels, label) is null) is { } misfit)
            {
                var (message, remedy) = CellAxes.Misfit(axis, misfit, file);
                reading.Keys.Refuse("from", $"In {Spelling.Quote(source.Id)}, {message}", remedy);
            }
            else if (own is null && axis.Levels.Length > 1 && !labels.Any())
            {
                reading.Problems.Warn(Warning.Safe(
                    "source-without-groups",
                    $"'{source.Id}' has no groups of {axis.Name}, so it counts for all of them together: "
                    + $"{Phrase.Names(axis.Levels)}.",
                    $"Check that it covered those people. If its file has that column, add it to its `by`."));
            }
        }

        return new CellSource(source.Id, source.Period, indicator, where, Places(reading, source, data, layout));
    }

    private static Dictionary<string, int> Places(
        AnalysisReading reading, AnalysisReading source, CellRows data, CellLayout layout)
    {
        if (source.Areas is not { } areas)
        {
            if (data.Areas.FilteredOut.Count > 0)
            {
                reading.Keys.Refuse(
                    "from",
                    $"{Spelling.Quote(source.Id)} has no area estimates, and its total may hold areas that `where` leaves out.",
                    "Set `area` in that analysis.");
            }

            reading.Problems.Warn(Warning.Safe(
                "source-without-areas",
                $"'{source.Id}' has no areas, so it counts for all of them together.",
                $"If its file has a column of areas, or of their `parents`, set `area` there."));
            return [];
        }

        var larger = layout.PlacesNamed(areas.Names);
        var places = larger.All(place => place >= 0 && place < layout.FirstArea)
            ? larger
            : Array.ConvertAll(data.Areas.Match(areas), area => area < 0 ? -1 : layout.FirstArea + area);
        return areas.Names.Zip(places).ToDictionary();
    }
}

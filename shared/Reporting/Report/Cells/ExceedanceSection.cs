using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>The chance that each area is above each of <c>thresholds</c>.</summary>
internal static class ExceedanceSection
{
    private const int MostThresholds = 6, MostNamed = 12;

    // The same on every map: blue is probably below, red probably above.
    private static ColourClasses Classes => new([0.1, 0.25, 0.5, 0.75, 0.9], 0.05, Palette.Change, Measure.Prevalence);

    public static Html? Of(CellResults model)
    {
        var chapter = model.Chapter;
        var thresholds = chapter.Analysis.Rows<SaeExceedanceRow>()
            .Where(row => row.Domain.Level == Level.Area && model.IsHeadline(row.Domain))
            .GroupBy(row => row.Threshold).Take(MostThresholds).ToList();
        return thresholds.Count == 0 ? null : Html.Join(
            (Html)$"<h3>{Tr($"Above a threshold")}</h3>",
            Html.Each(thresholds, rows => $"<p>{InWords(chapter, rows)}</p>"),
            chapter.Atlas is { } atlas ? Parts.Panels(thresholds.Select(rows => Map(chapter, atlas, rows))) : null);
    }

    private static string Shown(double threshold) => Tr($"{100 * threshold:0.###}%");

    private static string InWords(Chapter chapter, IGrouping<double, SaeExceedanceRow> rows)
    {
        var above = rows.Where(row => row.Probability >= CellResults.Probable)
            .Select(row => chapter.NameOf(Level.Area, row.Domain.Id)).ToList();
        var below = rows.Count(row => row.Probability <= 1 - CellResults.Probable);
        var (least, places) = (Percent(CellResults.Probable, 0), chapter.CountOfPlaces(rows.Count()));
        var level = Shown(rows.Key) + (above.Count is > 0 and <= MostNamed ? $" ({Listed(above)})" : "");
        return Sentences(
            Tr(
                above.Count,
                $"With a probability of at least {least}, {Some(above.Count)} of the {places} is above {level}, and "
                    + $"{Some(below)} below it.",
                $"With a probability of at least {least}, {Some(above.Count)} of the {places} are above {level}, and "
                    + $"{Some(below)} below it."),
            Tr($"Each one's probability is in {chapter.File("exceedance")}."));
    }

    private static Html Map(Chapter chapter, Atlas atlas, IGrouping<double, SaeExceedanceRow> rows)
    {
        var title = Tr($"Probability of being above {Shown(rows.Key)}");
        var values = rows.ToDictionary(
            row => row.Domain.Id,
            row => new MapValue(
                chapter.NameOf(Level.Area, row.Domain.Id), row.Probability, () => CellResults.Chance(row.Probability)));
        return Parts.Figure(
            title, atlas.Shaded(title, values, Classes, "", Naming.None), $"{chapter.Measure.Name}. {chapter.About}.");
    }
}

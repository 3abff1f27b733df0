using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>The numbers of people of a model that carries a size to every area.</summary>
internal static class ModelledSizes
{
    public static bool IsOne(Chapter chapter) =>
        chapter.Run.Analyses.Any(other => other.Kind == AnalysisKind.Size && chapter.Analysis.Upstream.Contains(other.Id));

    /// <summary>Null for any other analysis.</summary>
    public static SaeEstimateRow? Total(Chapter chapter) => IsOne(chapter) ? chapter.Total as SaeEstimateRow : null;

    public static Html? Of(Chapter chapter)
    {
        if (Total(chapter) is null) return null;
        var (title, areas) = (Tr($"{Measure.People.Name} by {chapter.Place}"), chapter.Areas.OfType<SaeEstimateRow>().ToList());
        Column[] columns = [Tr($"People ({chapter.IntervalName})")];
        var table = new IntervalTable(title, Capitalised(chapter.Place), Measure.People, columns)
        {
            FullTable = chapter.File("estimates"),
        };
        return Html.Join(Map(chapter, title, areas), table.Draw(areas.Select(row => new IntervalRow(
            chapter.NameOf(row), Interval.Of(row.Count, row.CountLower, row.CountUpper),
            () => [Chapter.WithLimits(People(row.Count), Limits(row))], row.Note == Withholding.TooFew ? null : row.Note))));
    }

    private static string Limits(SaeEstimateRow row) =>
        row.CountLower is null ? "" : Range(People(row.CountLower), People(row.CountUpper));

    private static Html? Map(Chapter chapter, string title, List<SaeEstimateRow> areas)
    {
        if (chapter.Atlas is not { } atlas) return null;
        var values = areas.ToDictionary(row => row.Id, row => new MapValue(
            chapter.NameOf(row), row.Count, () => People(row.Count), chapter.IsImprecise(row)));
        var classes = ColourClasses.Over(areas.Select(row => row.Count), Palette.Burden, Measure.People);
        return Parts.Figure(title, atlas.Shaded(title, values, classes, Chapter.ImpreciseMeans, Naming.All), chapter.About);
    }
}

using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A small-area model's maps of prevalence, burden and uncertainty.</summary>
internal sealed class ModelMaps(Chapter chapter, Atlas atlas)
{
    private static string BurdenTitle => Tr($"People living with HIV");

    private static string Hatching => Chapter.ImpreciseMeans;

    private readonly List<SaeEstimateRow> areas = [.. chapter.Areas.OfType<SaeEstimateRow>()];

    public Html All()
    {
        var level = Parts.Figure(chapter.ByPlace, Level(Naming.All), chapter.About);
        return Burden() is not { } burden ? Parts.Panels(level, Uncertainty())
            : atlas.IsTall ? Parts.Thirds(level, burden, Uncertainty())
            : Html.Join(level, Parts.Panels(burden, Uncertainty()));
    }

    public Html Level(Naming naming) => Level(areas, Classes(areas), naming);

    /// <summary>Each round's estimates of these areas, on one scale of colours.</summary>
    public IEnumerable<Html> Rounds(IReadOnlyList<(string Round, IEnumerable<IPrevalenceRow> Estimates)> rounds)
    {
        var ids = areas.ToLookup(KeyOf, row => row.Id);
        var rows = rounds.Select(round => round.Estimates.OfType<SaeEstimateRow>()
            .SelectMany(row => ids[KeyOf(row)], (row, id) => row with { Id = id }).DistinctBy(row => row.Id)
            .ToList()).ToList();
        var classes = Classes(rows.SelectMany(round => round));
        return rounds.Zip(rows, (round, own) =>
            Parts.Figure(
                Tr($"{chapter.Measure.Name} in round {round.Round}"),
                Level(own, classes, Naming.None),
                chapter.Subject.WhoInWords()));
    }

    private static Domain KeyOf(IPrevalenceRow row) => row.Domain.Key();

    private ColourClasses Classes(IEnumerable<SaeEstimateRow> rows) =>
        ColourClasses.Over(rows.Select(Interval.Of), Palette.Level, chapter.Measure);

    private Html Level(List<SaeEstimateRow> rows, ColourClasses classes, Naming naming) =>
        atlas.Shaded(chapter.ByPlace, Values(rows, row => row.Estimate, chapter.InWords), classes, Hatching, naming);

    private Html? Burden()
    {
        if (!chapter.HasBurden) return null;
        var values = Values(areas, row => row.Plhiv, row => People(row.Plhiv));
        var classes = ColourClasses.Over(areas.Select(row => row.Plhiv), Palette.Burden, Measure.People);
        return atlas.HasRoomForCircles
            ? Parts.Figure(BurdenTitle, atlas.Circles(BurdenTitle, values), chapter.About)
            : Parts.Figure(BurdenTitle, atlas.Shaded(BurdenTitle, values, classes, Hatching, Naming.None), chapter.About);
    }

    private Html Uncertainty()
    {
        var relative = chapter.Measure.IsProportion;
        double? Error(SaeEstimateRow row) => relative ? row.Rse : row.Se;
        var (title, classes) = relative
            ? (Tr($"Relative standard error"), ColourClasses.OfRelativeErrors)
            : (Tr($"Standard error"), ColourClasses.Over(areas.Select(Error), Palette.Uncertainty, chapter.Measure));
        var values = Values(areas, Error, row => chapter.Measure.Show(Error(row)));
        return Parts.Figure(title, atlas.Shaded(title, values, classes, Hatching, Naming.None), chapter.About);
    }

    private Dictionary<string, MapValue> Values(
        List<SaeEstimateRow> rows, Func<SaeEstimateRow, double?> value, Func<SaeEstimateRow, string> tip) =>
        rows.ToDictionary(
            row => row.Id, row => new MapValue(chapter.NameOf(row), value(row), () => tip(row), chapter.IsImprecise(row)));
}

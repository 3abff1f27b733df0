using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report.Cells;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>A small-area model's estimates, as maps and beside the direct ones.</summary>
internal static class ModelSection
{
    private const int RanksDrawn = 400;

    public static Html Of(Chapter chapter)
    {
        var rows = chapter.Analysis.Rows<SaeEstimateRow>();
        var areas = rows.Where(row => row.Level == Level.Area).ToList();
        var totals = rows.Where(row => row.Level == Level.Total && row.Estimate is not null).ToList();
        var parents = rows.Where(row => row.Level is not (Level.Area or Level.Total)).GroupBy(row => row.Level);
        return Html.Join(
            (Html)$"""
            <p>{Tr($"A direct estimate uses only the {chapter.Place}'s own sample, and is uncertain where that is small. "
                + $"A modelled one also draws on the other {chapter.Places}, and is usually closer to the truth.")}</p>
            """,
            Maps(chapter),
            ModelledSizes.Of(chapter),
            Html.Each(parents, level => Table(chapter, level.Key, [.. totals, .. level])),
            areas.Count > IntervalTable.MostDrawn ? Ranks(chapter, areas) : null,
            Table(chapter, Level.Area, [.. totals, .. areas]),
            CellSection.Of(chapter),
            GroupSection.Of(chapter),
            ModelChecks.Of(chapter, areas));
    }

    private static Html? Maps(Chapter chapter) =>
        chapter.Atlas is { } atlas ? new ModelMaps(chapter, atlas).All()
        : chapter.Analysis.Map is { Shapes.Count: > Atlas.MostAreas }
            ? Parts.Note(Tr($"There are too many areas to map on a page. Open this analysis's estimates.geojson in a GIS."))
            : null;

    private static Html Table(Chapter chapter, string level, List<SaeEstimateRow> rows)
    {
        var withDirect = rows.Exists(row => row.Level == level && (row.Direct is not null || chapter.Rule.Withholds(row)));
        Interval? Direct(SaeEstimateRow row) =>
            withDirect ? Interval.Of(Held(chapter, row), row.DirectLower, row.DirectUpper) : null;
        Html[] Cells(SaeEstimateRow row)
        {
            List<Html> cells = [Chapter.Cell(chapter.Measure, Interval.Of(row), chapter.IsImprecise(row) ? "‡" : "")];
            if (withDirect) cells.Add(chapter.DirectCell(Direct(row), row));
            var limits = row.PlhivLower is null ? "" : Range(People(row.PlhivLower), People(row.PlhivUpper));
            if (chapter.HasBurden) cells.Add(Chapter.WithLimits(People(row.Plhiv), limits));
            return [.. cells];
        }

        List<Column> columns = [Tr($"Modelled ({chapter.IntervalName})")];
        if (withDirect) columns.Add(Tr($"Direct"));
        if (chapter.HasBurden) columns.Add(Tr($"People living with HIV"));
        var name = chapter.LevelName(level);
        var table = new IntervalTable(Tr($"{chapter.Measure.Name} by {name}"), Capitalised(name), chapter.Measure, columns)
        {
            Reference = chapter.Total?.Estimate,
            Legend = Html.If(
                withDirect, Parts.Legend((IntervalTable.MainMark, Tr($"modelled")), (IntervalTable.BesideMark, Tr($"direct")))),
            Note = Notes(chapter, rows, withDirect),
            FullTable = chapter.File("estimates"),
        };
        return table.Draw(rows.Select(row => new IntervalRow(
            chapter.NameOf(row), Interval.Of(row), () => Cells(row), row.Note == Withholding.TooFew ? null : row.Note,
            Direct(row), row.Level == Level.Total)));
    }

    /// <summary>Randomized response hands a model its unbiased estimate, which may be outside 0 to 1.</summary>
    private static double? Held(Chapter chapter, SaeEstimateRow row) =>
        chapter.Analysis.Upstream.Count > 0 && row.Direct is { } direct ? Math.Clamp(direct, 0, 1) : row.Direct;

    private static string Notes(Chapter chapter, List<SaeEstimateRow> rows, bool withDirect)
    {
        var uncounted = chapter.Measure.IsProportion && chapter.Rule.WithholdBelow > 0 && ModelledSizes.Total(chapter) is null
            && rows.Exists(row => row is { Level: Level.Area, Direct: not null, N: null });
        return Sentences(
            chapter.Total?.Estimate is null ? null : Tr($"The dashed line marks all {chapter.Places} together."),
            rows.Exists(chapter.IsImprecise) ? Chapter.ImpreciseNote : null,
            withDirect ? chapter.DisclosureNote(rows) : null,
            withDirect && rows.Exists(row => Held(chapter, row) != row.Direct)
                ? Tr($"A direct estimate that chance put below 0% or above 100% is shown at that limit.")
                : null,
            uncounted ? Tr($"Direct estimates that came without a sample size could be neither withheld nor flagged.") : null);
    }

    /// <summary>Every area at a glance, where there are too many for a row each.</summary>
    private static Html Ranks(Chapter chapter, List<SaeEstimateRow> areas)
    {
        var ranked = areas.Where(row => row.Estimate is not null).OrderByDescending(row => row.Estimate).Index().ToList();
        var drawn = Plot.Thin(ranked, RanksDrawn);
        List<Point> Curve(Func<SaeEstimateRow, double?> value) =>
            [.. drawn.Where(a => value(a.Item) is not null).Select(a => new Point(a.Index + 1, value(a.Item)!.Value))];

        var (lower, upper, direct) = (Curve(row => row.Lower), Curve(row => row.Upper), Curve(row => row.Direct));
        var heights = Axis.Covering(lower.Concat(upper).Concat(direct).Select(point => (double?)point.Y), chapter.Measure);
        var ranks = Axis.Counting(ranked.Count, Tr($"{Capitalised(chapter.Places)}, from the highest estimate to the lowest"));
        var plot = new Plot(ranks, heights, width: 860);
        var title = Tr($"All {Whole(ranked.Count)} {chapter.Places}, ranked");
        var legend = Parts.Legend(
            Plot.LineKey(Palette.Main, Tr($"modelled")), (Parts.Swatch("#c2d7e6"), chapter.IntervalName),
            Plot.DotKey(Palette.Beside, Tr($"direct")));
        var chart = plot.Draw(
            title, plot.Band(lower, upper, Palette.Main), plot.Dots(direct, Palette.Beside),
            plot.Line(Curve(row => row.Estimate), Palette.Main));
        return Parts.Figure(
            title, Html.Join(legend, Parts.Wide(title, chart)),
            ranked.Count > RanksDrawn ? Tr($"Drawn from {RanksDrawn} evenly spaced ranks.") : null);
    }
}

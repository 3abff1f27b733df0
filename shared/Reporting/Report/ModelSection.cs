using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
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
            Maps(chapter, areas),
            Html.Each(parents, level => Table(chapter, level.Key, [.. totals, .. level])),
            areas.Count > IntervalTable.MostDrawn ? Ranks(chapter, areas) : null,
            Table(chapter, Level.Area, [.. totals, .. areas]),
            ModelChecks.Of(chapter, areas));
    }

    private static Html? Maps(Chapter chapter, List<SaeEstimateRow> areas)
    {
        if (chapter.Atlas is not { } atlas)
        {
            return Parts.Note(chapter.Analysis.Map is { Shapes.Count: > Atlas.MostAreas }
                ? "There are too many areas to map on a page. Open this analysis's estimates.geojson in a GIS."
                : null);
        }

        var measure = chapter.Measure;
        var hatching = $"imprecise: relative standard error of {Percent(Chapter.ImpreciseFrom, 0)} or more";
        Dictionary<string, MapValue> Values(Func<SaeEstimateRow, double?> value, Func<SaeEstimateRow, string> tip, bool hatch) => areas.ToDictionary(
            row => row.Id,
            row => new MapValue(chapter.NameOf(row), value(row), () => tip(row), hatch && measure.IsProportion && row.Rse >= Chapter.ImpreciseFrom));
        Html Shaded(string title, Func<SaeEstimateRow, double?> value, IReadOnlyList<string> ramp, Measure unit, bool hatch) => Parts.Figure(
            title, atlas.Shaded(title, Values(value, row => unit.Show(value(row)), hatch), ColourClasses.Over(areas.Select(value), ramp, unit), hatching));

        var title = $"{measure.Name} by area";
        var level = Parts.Figure(title, atlas.Shaded(
            title, Values(row => row.Estimate, row => chapter.InWords(row.Estimate, row.Lower, row.Upper), hatch: true),
            ColourClasses.Over(areas.Select(row => row.Estimate), Palette.Level, measure), hatching, named: true));

        const string BurdenTitle = "People living with HIV";
        var burden = !HasBurden(chapter, areas) ? null
            : atlas.HasRoomForCircles ? Parts.Figure(BurdenTitle, atlas.Circles(BurdenTitle, Values(row => row.Plhiv, row => People(row.Plhiv), hatch: false)))
            : Shaded(BurdenTitle, row => row.Plhiv, Palette.Burden, new("People", 1, "", 0), hatch: true);
        var uncertainty = measure.IsProportion
            ? Shaded("Relative standard error", row => row.Rse, Palette.Uncertainty, Measure.Prevalence, hatch: false)
            : Shaded("Standard error", row => row.Se, Palette.Uncertainty, measure, hatch: false);

        return Html.Join(atlas.Shapes, burden is null ? Parts.Panels(level, uncertainty)
            : atlas.IsTall ? (Html)$"""<div class="panels three">{level}{burden}{uncertainty}</div>"""
            : Html.Join(level, Parts.Panels(burden, uncertainty)));
    }

    private static bool HasBurden(Chapter chapter, List<SaeEstimateRow> rows) => chapter.Measure.IsProportion && rows.Exists(row => row.Plhiv is not null);

    private static Html Table(Chapter chapter, string level, List<SaeEstimateRow> rows)
    {
        static Interval? Direct(SaeEstimateRow row) => Interval.Of(row.Direct, row.DirectLower, row.DirectUpper);
        var withDirect = rows.Exists(row => row.Level == level && (row.Direct is not null || chapter.Rule.Withholds(row.N)));
        var withBurden = HasBurden(chapter, rows);
        Html[] Cells(SaeEstimateRow row)
        {
            List<Html> cells = [Chapter.Cell(chapter.Measure, Interval.Of(row))];
            if (withDirect) cells.Add(chapter.DirectCell(Direct(row), row.N));
            var limits = Html.If(row.PlhivLower is not null, $"""<span class="limits">({People(row.PlhivLower)} to {People(row.PlhivUpper)})</span>""");
            if (withBurden) cells.Add($"{People(row.Plhiv)} {limits}");
            return [.. cells];
        }

        List<Column> columns = [$"Modelled ({chapter.IntervalName})"];
        if (withDirect) columns.Add("Direct");
        if (withBurden) columns.Add("People living with HIV");
        var uncounted = chapter.Measure.IsProportion && chapter.Rule.WithholdBelow > 0 && rows.Exists(row => row.Level == Level.Area && row.Direct is not null && row.N is null);
        var name = chapter.LevelName(level);
        var table = new IntervalTable($"{chapter.Measure.Name} by {name}", Capitalised(name), chapter.Measure, columns)
        {
            Reference = chapter.Total?.Estimate,
            Legend = withDirect ? Parts.Legend((IntervalTable.MainMark, "modelled"), (IntervalTable.BesideMark, "direct, from the area's own sample")) : null,
            Note = (chapter.Total?.Estimate is null ? "" : "The dashed line marks all areas together. ")
                + (withDirect ? chapter.DisclosureNote(rows.Select(row => row.N)) : "")
                + (uncounted ? "Direct estimates that came without a sample size could be neither withheld nor flagged." : ""),
            FullTable = chapter.File("estimates"),
        };
        return table.Draw(IntervalTable.Ranked(rows.Select(row => new IntervalRow(
            chapter.NameOf(row), Interval.Of(row), () => Cells(row), row.Note, withDirect ? Direct(row) : null, row.Level == Level.Total))));
    }

    /// <summary>Every area at a glance, where there are too many for a row each.</summary>
    private static Html Ranks(Chapter chapter, List<SaeEstimateRow> areas)
    {
        var ranked = areas.Where(row => row.Estimate is not null).OrderByDescending(row => row.Estimate).Select((row, i) => (Rank: i + 1, Row: row)).ToList();
        var drawn = Plot.Thin(ranked, RanksDrawn);
        List<Point> Curve(Func<SaeEstimateRow, double?> value) =>
            [.. drawn.Where(area => value(area.Row) is not null).Select(area => new Point(area.Rank, value(area.Row)!.Value))];

        var (lower, upper, direct) = (Curve(row => row.Lower), Curve(row => row.Upper), Curve(row => row.Direct));
        var heights = Axis.Covering(lower.Concat(upper).Concat(direct).Select(point => (double?)point.Y), chapter.Measure);
        var plot = new Plot(Axis.Counting(ranked.Count, "Areas, from the highest estimate to the lowest"), heights, width: 860);
        var title = $"All {Whole(ranked.Count)} areas, ranked";
        var legend = Parts.Legend(
            Plot.LineKey(Palette.Main, "modelled"), (Parts.Swatch("#c2d7e6"), chapter.IntervalName),
            ((Html)$"""<circle cx="12" cy="7" r="2.5" fill="{Palette.Beside}"/>""", "direct"));
        var chart = plot.Draw(title, plot.Band(lower, upper, Palette.Main), plot.Dots(direct, Palette.Beside), plot.Line(Curve(row => row.Estimate), Palette.Main));
        return Parts.Figure(title, Html.Join(legend, chart), ranked.Count > RanksDrawn ? $"Drawn from {RanksDrawn} evenly spaced ranks." : null);
    }
}

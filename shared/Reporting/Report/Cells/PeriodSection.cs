using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>A model's trend, and the areas where a change is probable.</summary>
internal static class PeriodSection
{
    private const int MostLines = 3;

    public static Html? Of(CellResults model)
    {
        if (model.Totals.DistinctBy(row => row.Domain.Period).Count() < 2) return null;
        var (chapter, areas) = (model.Chapter, model.Changes.FindAll(row => row.Domain.Level == Level.Area));
        var counts = model.IsStep
            ? Trend(model, Measure.People with { Name = model.RemainderName }, row =>
                Interval.Of(row.Remainder, row.RemainderLower, row.RemainderUpper))
            : Trend(
                model,
                Measure.People with { Name = chapter.HasBurden ? Tr($"People living with HIV") : Tr($"People") },
                row => Interval.Of(row.Count, row.CountLower, row.CountUpper));
        return Html.Join(
            (Html)$"<h3>{Tr($"Over time")}</h3>",
            InWords(model) is { } words ? (Html)$"<p>{words}</p>" : null,
            Parts.Panels(Trend(model, chapter.Measure, Interval.Of), counts),
            areas.Count > 0 && chapter.Atlas is { } atlas ? Parts.Panels(Map(chapter, atlas, areas)) : null,
            areas.Exists(CellResults.IsProbable) ? Table(chapter, areas.FindAll(CellResults.IsProbable)) : null);
    }

    /// <summary>The change up to the headline's period; null if that is the first.</summary>
    public static string? InWords(CellResults model)
    {
        if (model.Changes is not [{ Domain.Level: Level.Total } total, ..]) return null;
        var (chapter, points) = (model.Chapter, model.Chapter.Measure.Difference);
        var areas = model.Changes.FindAll(row => row.Domain.Level == Level.Area && CellResults.IsProbable(row));
        var (fell, probability) = (total.PDecrease >= 0.5, Math.Max(total.PDecrease!.Value, 1 - total.PDecrease.Value));
        return Tr($"Since {CellResults.Year(total.Since)} the change is {points.Show(total.Difference)} percentage points "
            + $"({chapter.IntervalName} {points.Limits(total.Lower, total.Upper)}), and the probability of a "
            + $"{(fell ? Tr($"fall") : Tr($"rise"))} is {CellResults.Chance(probability)}. Of the {chapter.Places}, a "
            + $"fall is probable in "
            + $"{Some(areas.Count(row => row.PDecrease > 0.5))}, and a rise in {Some(areas.Count(row => row.PDecrease < 0.5))}.");
    }

    /// <summary>A line for each level of a short column, such as sex, or else one for everyone.</summary>
    private static Html? Trend(CellResults model, Measure measure, Func<SaeEstimateRow, Interval?> figure)
    {
        var column = model.By.Find(each => each.Levels.Count is > 1 and <= MostLines);
        var levels = column?.Levels.ToList();
        var lines = (levels?.ConvertAll(level => new Groups([(column!.Column, level)])) ?? [default])
            .ConvertAll(groups => model.Totals
            .Where(row => row.Domain.Groups == groups && figure(row.Row) is not null)
            .Select(row => (Year: row.Domain.Period!.Value, Value: figure(row.Row)!)).ToList());
        if (lines.Exists(line => line.Count < 2)) return null;

        var (first, last) = (lines[0][0].Year, lines[0][^1].Year);
        var plot = new Plot(
            new(first - (last - first) / 20, last + (last - first) / 20, 1, new(Tr($"Year"), 1, "", 0)),
            Axis.Covering([0, .. lines.SelectMany(line => line).SelectMany(point => point.Value.Ends)], measure))
        {
            Categories = lines[0].ConvertAll(point => (point.Year, CellResults.Year(point.Year))),
        };
        var unsurveyed = model.Totals.Where(row => row.Row.Note == SaeEstimateRow.Unsurveyed).Select(row => row.Domain.Period)
            .Distinct().ToList();
        var marks = Html.Each(lines, (line, k) =>
        {
            List<Point> Curve(Func<Interval, double> value) =>
                line.ConvertAll(point => new Point(point.Year, value(point.Value)));
            var middle = Curve(each => each.Estimate);
            return Html.Join(
                plot.Band(Curve(each => each.From), Curve(each => each.To), Palette.Series[k]),
                plot.Line(middle, Palette.Series[k]),
                plot.Dots(middle.FindAll(point => !unsurveyed.Contains(point.X)), Palette.Series[k]));
        });
        var title = Tr($"{measure.Name}, by year");
        return Parts.Figure(
            title,
            Html.Join(plot.Draw(title, marks), levels is null
                ? null
                : Parts.Legend(levels.Select((level, k) => Plot.LineKey(Palette.Series[k], GroupWords.Value(level))))),
            Sentences(
                Tr($"{model.Chapter.Subject.WhoInWords()}. Each band is a {model.Chapter.IntervalName}."),
                unsurveyed.Count > 0
                    ? Tr($"There is no survey in {Listed(unsurveyed.Select(CellResults.Year))}, so the level there is "
                        + $"only a guess.")
                    : null));
    }

    private static string Span(SaeChangeRow change) =>
        Tr($"from {CellResults.Year(change.Since)} to {CellResults.Year(change.Domain.Period)}");

    private static Html Map(Chapter chapter, Atlas atlas, List<SaeChangeRow> areas)
    {
        var (title, points) = (Tr($"Change {Span(areas[0])}, in percentage points"), chapter.Measure.Difference);
        var values = areas.ToDictionary(row => row.Domain.Id, row => new MapValue(
            chapter.NameOf(Level.Area, row.Domain.Id),
            row.Difference,
            () => $"{points.Show(row.Difference)} ({points.Limits(row.Lower, row.Upper)})",
            Hatched: !CellResults.IsProbable(row)));
        var classes = ColourClasses.AroundZero(areas.Select(row => row.Difference), points);
        return Parts.Figure(
            title, atlas.Shaded(title, values, classes, Tr($"the direction is uncertain"), Naming.None),
            $"{chapter.Subject.WhoInWords()}.");
    }

    private static Html Table(Chapter chapter, List<SaeChangeRow> probable)
    {
        var points = chapter.Measure.Difference;
        var table = new IntervalTable(
            Tr($"Where a change {Span(probable[0])} is probable"),
            Capitalised(chapter.Place),
            points,
            [Tr($"Percentage points ({chapter.IntervalName})"), Tr($"Probability of a fall")])
        {
            Reference = 0,
            Note = Tr($"Those whose direction has a probability of at least {Percent(CellResults.Probable, 0)}. The model draws "
                + $"each "
                + $"{chapter.Place}'s change towards the others', and a change includes any difference between the surveys."),
            FullTable = chapter.File("changes"),
        };
        return table.Draw(probable.Select(row =>
        {
            var change = Interval.Of(row.Difference, row.Lower, row.Upper);
            return new IntervalRow(
                chapter.NameOf(Level.Area, row.Domain.Id), change, () =>
                    [Chapter.Cell(points, change), Html.Text(CellResults.Chance(row.PDecrease))]);
        }));
    }
}

using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>What a model by group or across periods adds to its chapter.</summary>
internal static class CellSection
{
    public static Html? Of(Chapter chapter) => CellResults.Of(chapter) is not { } model ? null : Html.Join(
        GapSection.Of(model), People(model), ExceedanceSection.Of(model), PeriodSection.Of(model));

    /// <summary>How much each of the model's terms varies.</summary>
    public static Html? Terms(Chapter chapter) => chapter.Analysis.Rows<SaeTermRow>() is [_, ..] terms
        ? Parts.Table(
            Tr($"How much the cells differ, on the logit scale"),
            [Column.Text(Tr($"By")), Tr($"Standard deviation ({chapter.IntervalName})")],
            terms.Select(Html[] (row) =>
                [
                    Html.Text(TermName(chapter, row)),
                    Chapter.WithLimits(Fixed(row.Sd, 2), Range(Fixed(row.Lower, 2), Fixed(row.Upper, 2))),
                ]))
        : null;

    /// <summary>"district × sex".</summary>
    public static string TermName(Chapter chapter, SaeTermRow row) => string.Join(" × ", row.Term.Split(" × ").Select(part =>
        part == Level.Area ? chapter.Place : part == "period" ? Tr($"period") : GroupWords.Column(part)));

    /// <summary>The pyramid, where one column has two levels and another has more.</summary>
    private static Html? People(CellResults model)
    {
        var chapter = model.Chapter;
        var (sides, ages) = (model.By.Find(column => column.Levels.Count == 2), model.By.Find(column => column.Levels.Count > 2));
        if (sides is not { Levels: [var left, var right] } || ages is null) return null;

        var rows = model.Totals.Where(row => row.Domain.Period == chapter.Subject.Period)
            .ToDictionary(row => row.Domain.Groups, row => row.Row);
        PyramidBar? Bar(string side, string level) =>
            rows.GetValueOrDefault(new([(sides.Column, side), (ages.Column, level)])) is { Count: { } count } row
            ? new(new(count, row.CountLower, row.CountUpper), model.IsStep ? row.Population : null)
            : null;
        var bars = ages.Levels.ToList().ConvertAll(level =>
            (GroupWords.Value(level), Left: Bar(left, level)!, Right: Bar(right, level)!));
        if (bars.Exists(row => row.Left is null || row.Right is null)) return null;

        var people = chapter.HasBurden ? Tr($"People living with HIV") : Tr($"{chapter.Measure.Name}: people");
        var title = Tr($"{people} by {ages.Name} and {sides.Name}");
        var legend = Html.If(model.IsStep, Parts.Legend((Parts.Swatch(Pyramid.AmongFill), Uncapitalised(model.RemainderName))));
        return Parts.Panels(Parts.Figure(
            title,
            Html.Join(Pyramid.Draw(title, (GroupWords.Value(left), GroupWords.Value(right)), bars), legend),
            Tr($"{chapter.About}. Each line is a {chapter.IntervalName}.")));
    }
}

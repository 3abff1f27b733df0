using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report.Cells;

/// <summary>Where the people are whom a step of the cascade has not reached.</summary>
internal static class GapSection
{
    public static Html? Of(CellResults model)
    {
        if (!model.IsStep) return null;
        var chapter = model.Chapter;
        var rows = chapter.Analysis.Rows<SaeEstimateRow>().Where(row => row.Level is Level.Total or Level.Area).ToList();
        var (among, ofAll) = (Tr($"{model.RemainderName}, of those counted in “{model.Before!.Title()}”"), OfAllPositives(model));
        var allTitle = Tr($"{model.RemainderName}, of all living with HIV");

        List<Column> columns = [Tr($"People ({chapter.IntervalName})"), Column.Minor(Tr($"Out of"))];
        if (ofAll is not null) columns.Add(Tr($"Of all living with HIV"));
        Html[] Cells(SaeEstimateRow row) =>
        [
            Chapter.WithLimits(People(row.Remainder), row.Remainder is null
                ? ""
                : Range(People(row.RemainderLower), People(row.RemainderUpper))),
            Html.Text(People(row.Population)),
            .. ofAll is null ? [] : new[] { Html.Text(People(ofAll(row))) },
        ];
        var total = rows[0];
        var table = new IntervalTable(among, Capitalised(chapter.Place), Measure.People, columns)
        {
            Note = Sentences(
                total.Remainder is null ? null
                : ofAll is null ? Tr($"All {chapter.Places} together have {People(total.Remainder)}.")
                : Tr($"All {chapter.Places} together have {People(total.Remainder)}, or {People(ofAll(total))} of all with HIV."),
                Tr($"The intervals carry the uncertainty of the earlier steps too.")),
            FullTable = chapter.File("estimates"),
        };
        return Html.Join(
            (Html)$"<h3>{model.RemainderName}</h3>",
            chapter.Atlas is null ? null : Parts.Panels(
                Map(chapter, among, row => row.Remainder), ofAll is null ? null : Map(chapter, allTitle, ofAll)),
            table.Draw(rows.Where(row => row.Level == Level.Area).Select(row => new IntervalRow(
                chapter.NameOf(row), Interval.Of(row.Remainder, row.RemainderLower, row.RemainderUpper), () => Cells(row)))));
    }

    /// <summary>
    /// Those living with HIV less a later step's count: with the unaware, for the untreated. Null if that is the remainder
    /// itself, or if the two models are not of the same cells.
    /// </summary>
    public static Func<SaeEstimateRow, double?>? OfAllPositives(CellResults model)
    {
        var chain = model.Chain().ToList();
        var first = chain.FindIndex(step => step.Rows<SaeEstimateRow>().Any(row => row.Plhiv is not null));
        if (first < 1) return null;

        // Where every step's people are all of the count before, none was left out by its groups, areas or year.
        static SaeEstimateRow Total(AnalysisOutcome step) => step.Rows<SaeEstimateRow>()[0];
        var steps = chain.Take(first + 1).Prepend(model.Chapter.Analysis).ToList();
        if (!steps.Zip(steps.Skip(1))
            .All(pair => Total(pair.First).Population / Total(pair.Second).Count is > 0.999999 and < 1.000001))
            return null;
        var positives = chain[first].Rows<SaeEstimateRow>().ToLookup(row => ((IDomainRow)row).Domain.Key(), row => row.Plhiv);
        return row => positives[((IDomainRow)row).Domain.Key()].FirstOrDefault() - row.Count;
    }

    private static Html Map(Chapter chapter, string title, Func<SaeEstimateRow, double?> people)
    {
        var (atlas, areas) = (chapter.Atlas!, chapter.Areas.OfType<SaeEstimateRow>().ToList());
        var values = areas.ToDictionary(
            row => row.Id, row => new MapValue(chapter.NameOf(row), people(row), () => People(people(row))));
        var map = atlas.HasRoomForCircles
            ? atlas.Circles(title, values)
            : atlas.Shaded(
                title, values, ColourClasses.Over(areas.Select(people), Palette.Burden, Measure.People), "", Naming.None);
        var unshown = areas.Count(row => people(row) is null);
        return Parts.Figure(
            title, map,
            Sentences($"{chapter.About}.", unshown > 0 ? Tr($"Withheld in {chapter.CountOfPlaces(unshown)}.") : null));
    }
}

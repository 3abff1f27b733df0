using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>The change in each estimate since the previous round.</summary>
internal static class ChangeSection
{
    public static Html Of(Edition edition) => Html.Join(
        Html.Each(edition.Change!.Analyses, change =>
            Of(edition.Chapters.First(chapter => chapter.Analysis.Id == change.After.Id), change, edition.EarlierRound!)),
        Html.Each(edition.Change.NotCompared, Parts.Note));

    public static string InWords(Chapter chapter, EstimateChange total, string? earlierRound)
    {
        var difference = chapter.Measure.Difference;
        var change = $"In round {earlierRound} the overall estimate was {chapter.Measure.Show(total.Before?.Estimate)}. "
            + $"The change since is {difference.Show(total.Change)}{(chapter.Measure.IsProportion ? " percentage points" : "")}";
        return total.Lower is null
            ? change + "."
            : $"{change} ({chapter.IntervalName} {difference.Limits(total.Lower, total.Upper)}), which is "
                + (IsClear(total) ? "more than sampling error would explain." : "within what sampling error could explain.");
    }

    private static bool IsClear(EstimateChange row) => row.Lower > 0 || row.Upper < 0;

    private static Html Of(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        var total = change.Rows.FirstOrDefault(row => row.Level == Level.Total && row.Change is not null);
        var areas = change.Rows.Where(row => row.Level == Level.Area).ToList();
        var tested = areas.FindAll(row => row.Lower is not null);
        string?[] sentences =
        [
            total is null ? null : InWords(chapter, total, earlierRound),
            change.NoIntervalBecause is { } reason ? $"The changes have no intervals. {reason}" : null,
            tested.Count < 2 ? null : $"Of {Count(tested.Count, chapter.Place)}, {Whole(tested.Count(row => row.Lower > 0))} rose and "
                + $"{Whole(tested.Count(row => row.Upper < 0))} fell by more than their interval allows for. With no real change, about "
                + $"{Significant(tested.Count * (1 - chapter.Analysis.Confidence()), 1)} would do so by chance.",
        ];

        // The areas of a sample that feeds a model are compared once, as the model estimates them.
        var modelled = chapter.Run.Analyses.Any(other => other.Result is not null && other.Upstream.Contains(chapter.Analysis.Id));
        var level = areas.Count > 0 && !modelled ? Level.Area : Level.Stratum;
        List<EstimateChange> rows = [.. change.Rows.Where(row => row.Level == level || (row.Level == Level.Total && (row.After ?? row.Before) is not SaeEstimateRow { Estimate: null }))];
        return $"<h3>{chapter.Title}</h3><p>{string.Join(' ', sentences.OfType<string>())}</p>{Map(chapter, areas)}{Table(chapter, rows, level, earlierRound)}";
    }

    private static Html? Map(Chapter chapter, List<EstimateChange> areas)
    {
        if (chapter.Atlas is not { } atlas || !areas.Exists(row => row.Change is not null)) return null;
        var difference = chapter.Measure.Difference;
        var values = areas.ToDictionary(row => row.Id, row => new MapValue(
            chapter.NameOf(row.Level, row.Id), row.Change, () => difference.Show(row.Change), Hatched: row.Lower is not null && !IsClear(row)));
        var classes = ColourClasses.AroundZero(areas.Select(row => row.Change), difference);
        return Parts.Figure(difference.Name, atlas.Shaded(difference.Name, values, classes, "within sampling error", named: true));
    }

    private static Html Table(Chapter chapter, List<EstimateChange> rows, string level, string earlierRound)
    {
        var difference = chapter.Measure.Difference;
        static Interval? Change(EstimateChange row) => Interval.Of(row.Change, row.Lower, row.Upper);
        static double? Respondents(IPrevalenceRow? row) => (row as IDirectRow)?.N;
        Html Side(IPrevalenceRow? row) => chapter.DirectCell(Interval.Of(row?.Estimate, null, null), Respondents(row));

        var name = rows.Exists(row => row.Level == level) ? chapter.LevelName(level) : "sample";
        var heading = rows.Exists(row => row.Lower is not null) ? $"{difference.Name} ({chapter.IntervalName})" : difference.Name;
        var table = new IntervalTable($"Change by {name}", Capitalised(name), difference, [heading, $"Round {earlierRound}", $"Round {chapter.Run.Round}"])
        {
            Reference = 0,
            Note = chapter.DisclosureNote(rows.SelectMany(row => new[] { Respondents(row.Before), Respondents(row.After) })),
            FullTable = "the output of hivpipe compare",
        };
        return table.Draw(IntervalTable.Ranked(rows.Select(row => new IntervalRow(
            chapter.NameOf(row.Level, row.Id), Change(row), () => [Chapter.Cell(difference, Change(row)), Side(row.Before), Side(row.After)],
            IsTotal: row.Level == Level.Total))));
    }
}

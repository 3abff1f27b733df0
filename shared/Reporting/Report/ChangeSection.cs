using HivPipeline.Contracts.Results;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using static HivPipeline.Reporting.Markup.Numbers;

namespace HivPipeline.Reporting.Report;

/// <summary>The change in each estimate since the previous round.</summary>
internal static class ChangeSection
{
    public static Html Of(ReportContent content) => Html.Join(
        Html.Each(content.Finished, chapter => Html.Each(
            content.Change!.Analyses.Where(change => change.After.Id == chapter.Analysis.Id),
            change => Of(chapter, change, content.EarlierRound!))),
        Html.Each(content.Change!.NotCompared, Parts.Note));

    /// <summary>Null unless both rounds have a total.</summary>
    public static string? Overall(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        if (change.Rows.FirstOrDefault(row => row is { Level: Level.Total, Change: not null }) is not { } total) return null;
        var difference = chapter.Measure.Difference;
        var words = $"In round {earlierRound} the overall estimate was {chapter.Measure.Show(total.Before!.Estimate)}. "
            + $"The change since is {difference.Show(total.Change)}{(chapter.Measure.IsProportion ? " percentage points" : "")}";
        var verdict = total.Lower is null
            ? "."
            : $" ({chapter.IntervalName} {difference.Limits(total.Lower, total.Upper)}), which is "
                + (IsClear(total) ? "more than sampling error would explain." : "within what sampling error could explain.");
        var differ = change.Rows.Any(row => row.Level == Level.Area && (row.Before is null || row.After is null));
        return Sentences(words + verdict, differ ? $"The two rounds do not cover the same {chapter.Places}." : null);
    }

    private static bool IsClear(EstimateChange row) => row.Lower > 0 || row.Upper < 0;

    private static Html Of(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        var areas = change.Rows.Where(row => row.Level == Level.Area).ToList();
        var words = Sentences(
            Overall(chapter, change, earlierRound),
            change.NoIntervalBecause is { } reason ? $"The changes have no intervals. {reason}" : null,
            Tally(chapter, areas.FindAll(row => row.Lower is not null)));

        // The areas of a sample that feeds a model are compared once, as the model estimates them.
        var modelled = chapter.Run.Analyses.Any(
            other => other.Result is not null && other.Upstream.Contains(chapter.Analysis.Id));
        var level = areas.Count > 0 && !modelled ? Level.Area : Level.Stratum;
        var rows = change.Rows.Where(row => row.Level == level
            || (row.Level == Level.Total && (row.After ?? row.Before) is not SaeEstimateRow { Estimate: null })).ToList();
        return $"""
            <h3>{chapter.Title}</h3><p>{words}</p>
            {Maps(chapter, change, areas, earlierRound)}{Table(chapter, rows, level, earlierRound)}
            """;
    }

    private static string? Tally(Chapter chapter, List<EstimateChange> tested)
    {
        var byChance = tested.Count * (1 - chapter.Analysis.Confidence());
        return tested.Count < 2 ? null
            : $"Of {chapter.CountOfPlaces(tested.Count)}, {Some(tested.Count(row => row.Lower > 0))} rose and "
                + $"{Some(tested.Count(row => row.Upper < 0))} fell by more than sampling error would explain. With no real "
                + $"change, {(byChance < 1 ? "fewer than 1" : $"about {Whole(byChance)}")} would be expected to by chance.";
    }

    private static Html? Maps(Chapter chapter, AnalysisChange change, List<EstimateChange> areas, string earlierRound)
    {
        if (chapter.Atlas is not { } atlas || !areas.Exists(row => row.Change is not null)) return null;
        var difference = chapter.Measure.Difference;
        var values = areas.ToDictionary(row => row.Id, row => new MapValue(
            chapter.NameOf(row.Level, row.Id), row.Change, () => difference.Show(row.Change),
            Hatched: row.Lower is not null && !IsClear(row)));
        var classes = ColourClasses.AroundZero(areas.Select(row => row.Change), difference);
        var shifts = atlas.Shaded(difference.Name, values, classes, "within sampling error", Naming.None);
        var rounds = new ModelMaps(chapter, atlas)
            .Rounds([(earlierRound, change.Before.Estimates()), (chapter.Run.Round, chapter.Estimates)]);
        return Parts.Thirds([.. rounds, Parts.Figure(difference.Name, shifts)]);
    }

    private static Html Table(Chapter chapter, List<EstimateChange> rows, string level, string earlierRound)
    {
        var difference = chapter.Measure.Difference;
        static Interval? Change(EstimateChange row) => Interval.Of(row.Change, row.Lower, row.Upper);
        Html Side(IPrevalenceRow? row) => chapter.DirectCell(Interval.Of(row?.Estimate, null, null), row as IDirectRow);

        var name = rows.Exists(row => row.Level == level) ? chapter.LevelName(level) : "sample";
        var heading = rows.Exists(row => row.Lower is not null) ? $"{difference.Name} ({chapter.IntervalName})" : difference.Name;
        var sides = rows.SelectMany(row => new[] { row.Before, row.After }).OfType<IDirectRow>();
        var table = new IntervalTable(
            $"Change by {name}", Capitalised(name), difference, [heading, $"Round {earlierRound}", $"Round {chapter.Run.Round}"])
        {
            Reference = 0,
            Note = Sentences(
                "Changes are taken before rounding.", chapter.DisclosureNote(sides.Select(row => row.Respondents()))),
            FullTable = "the output of hivpipe compare",
        };
        return table.Draw(rows.Select(row => new IntervalRow(
            chapter.NameOf(row.Level, row.Id), Change(row),
            () => [Chapter.Cell(difference, Change(row)), Side(row.Before), Side(row.After)],
            IsTotal: row.Level == Level.Total)));
    }
}

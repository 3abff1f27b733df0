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
            content.Change!.Analyses.Where(change => change.After.Id == chapter.Analysis.Id && change.NoChangeBecause is null),
            change => Of(chapter, change, content.EarlierRound!))),
        Html.Each(content.Change!.NotCompared, sentence => $"<p>{Parts.Prose(Retold(sentence))}</p>"));

    /// <summary>The change in the total, or why it has none. Null if a round lacks one.</summary>
    public static string? Overall(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        if (change.NoChangeBecause is { } reason) return Tr($"It is not compared with round {earlierRound}. {Retold(reason)}");
        var total = change.Rows.FirstOrDefault(row => row.Level == Level.Total);
        if (total?.Change is null) return Retold(total?.NoChangeBecause);
        var difference = chapter.Measure.Difference;
        var size = difference.Show(total.Change);
        if (chapter.Measure.IsProportion) size = Tr($"{size} percentage points");
        var limits = chapter.IntervalOf(difference.Limits(total.Lower, total.Upper));
        var verdict = total.Lower is null ? Tr($"The change since is {size}.")
            : IsClear(total) ? Tr($"The change since is {size} ({limits}), which is more than sampling error would explain.")
            : Tr($"The change since is {size} ({limits}), which is within what sampling error could explain.");
        var differ = change.Rows.Any(row => row.Level == Level.Area && (row.Before is null || row.After is null));
        return Sentences(
            Tr($"In round {earlierRound} the overall estimate was {chapter.Measure.Show(total.Before!.Estimate)}."),
            verdict,
            differ ? Tr($"The two rounds do not cover the same {chapter.Places}.") : null);
    }

    private static string About(Chapter chapter, string earlierRound) =>
        Tr($"{chapter.Subject.WhoInWords()}, from round {earlierRound} to round {chapter.Run.Round}");

    private static bool IsClear(EstimateChange row) => row.Lower > 0 || row.Upper < 0;

    private static Html Of(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        var areas = change.Rows.Where(row => row.Level == Level.Area).ToList();
        var words = Sentences(
            Overall(chapter, change, earlierRound),
            change.NoIntervalBecause is { } reason ? Tr($"The changes have no intervals. {Retold(reason)}") : null,
            Tally(chapter, areas.FindAll(row => row.Lower is not null)));

        // The areas of a sample that feeds a model are compared once, as the model estimates them.
        var modelled = chapter.Total is IDirectRow && chapter.Run.Analyses.Any(other =>
            other.Result is not null && KindReport.Of(other.Kind).IsModel && other.Upstream.Contains(chapter.Analysis.Id));
        var level = areas.Count > 0 && !modelled ? Level.Area : Level.Stratum;
        var rows = change.Rows.Where(row => row.Level == level
            || (row.Level == Level.Total && (row.After ?? row.Before) is not SaeEstimateRow { Estimate: null })).ToList();
        return $"""
            <h3>{chapter.Title}</h3><p class="about">{About(chapter, earlierRound)}</p><p>{words}</p>
            {Maps(chapter, change, areas, earlierRound)}{Table(chapter, rows, level, earlierRound)}
            {GroupTable(chapter, change, earlierRound)}
            """;
    }

    private static string? Tally(Chapter chapter, List<EstimateChange> tested)
    {
        var byChance = tested.Count * (1 - chapter.Subject.Confidence);
        var expected = byChance < 1 ? Tr($"fewer than 1") : Tr($"about {Whole(byChance)}");
        var (rose, fell) = (Some(tested.Count(row => row.Lower > 0)), Some(tested.Count(row => row.Upper < 0)));
        return tested.Count < 2 ? null
            : Tr($"Of {chapter.CountOfPlaces(tested.Count)}, {rose} rose and {fell} fell by more than sampling error would "
                + $"explain. With no real change, {expected} would be expected to by chance.");
    }

    private static Html? Maps(Chapter chapter, AnalysisChange change, List<EstimateChange> areas, string earlierRound)
    {
        if (chapter.Atlas is not { } atlas || !areas.Exists(row => row.Change is not null)) return null;
        var difference = chapter.Measure.Difference;
        var values = areas.ToDictionary(row => row.Id, row => new MapValue(
            chapter.NameOf(row.Level, row.Id), row.Change, () => difference.Show(row.Change),
            Hatched: row.Lower is not null && !IsClear(row)));
        var classes = ColourClasses.AroundZero(areas.Select(row => row.Change), difference);
        var shifts = atlas.Shaded(difference.Name, values, classes, Tr($"within sampling error"), Naming.None);
        var rounds = new ModelMaps(chapter, atlas)
            .Rounds([(earlierRound, change.Before.Estimates()), (chapter.Run.Round, chapter.Estimates)]);
        return Parts.Thirds([.. rounds, Parts.Figure(difference.Name, shifts, About(chapter, earlierRound))]);
    }

    private static Html Table(Chapter chapter, List<EstimateChange> rows, string level, string earlierRound)
    {
        var name = rows.Exists(row => row.Level == level) ? chapter.LevelName(level) : Tr($"sample");
        return Layout(chapter, rows, name, earlierRound).Draw(rows.Select(row =>
            Row(chapter, row, chapter.NameOf(row.Level, row.Id)) with { IsTotal = row.Level == Level.Total }));
    }

    /// <summary>Each indicator as a whole, and by one column of groups at a time.</summary>
    private static Html? GroupTable(Chapter chapter, AnalysisChange change, string earlierRound)
    {
        var rows = change.Domains.Except(change.Rows)
            .Where(row => row is { Level: Level.Total, Change: not null } && row.Domain.Groups.Chosen.Count() <= 1)
            .Take(IntervalTable.MostDrawn).ToList();
        if (rows.Count == 0) return null;
        var table = Layout(chapter, rows, Tr($"indicator and group"), earlierRound) with { KeepsOrder = true };
        return table.Draw(rows.Select(row => Row(chapter, row, GroupSection.NameOf(chapter, row.Domain))));
    }

    private static IntervalTable Layout(Chapter chapter, List<EstimateChange> rows, string name, string earlierRound)
    {
        var difference = chapter.Measure.Difference;
        var heading = rows.Exists(row => row.Lower is not null) ? $"{difference.Name} ({chapter.IntervalName})" : difference.Name;
        var sides = rows.SelectMany(row => new[] { row.Before, row.After }).OfType<IDirectRow>();
        return new IntervalTable(
            Tr($"Change by {name}"), Capitalised(name), difference,
            [heading, Tr($"Round {earlierRound}"), Tr($"Round {chapter.Run.Round}")])
        {
            Reference = 0,
            Note = Sentences(Tr($"Changes are taken before rounding."), chapter.DisclosureNote(sides)),
            FullTable = Tr($"the output of hivpipe compare"),
        };
    }

    private static IntervalRow Row(Chapter chapter, EstimateChange row, string name)
    {
        var change = Interval.Of(row.Change, row.Lower, row.Upper);
        Html Side(IPrevalenceRow? side) => chapter.DirectCell(Interval.Of(side?.Estimate, null, null), side as IDirectRow);
        return new(name, change, () => [Chapter.Cell(chapter.Measure.Difference, change), Side(row.Before), Side(row.After)]);
    }
}

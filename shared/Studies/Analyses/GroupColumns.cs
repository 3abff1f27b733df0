using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses;

/// <summary>Reads <c>by</c>.</summary>
internal static class GroupColumns
{
    private const int MostColumns = 3;

    /// <summary>The columns of groups. Call it before reading any column, as it leaves out their rows of totals.</summary>
    public static IReadOnlyList<Column> Open(AnalysisReading reading, SourceRows rows)
    {
        var keys = reading.Keys;
        var columns = keys.List("by").Select(name => rows.Table.Find(name, "by", rows.Problems)).OfType<Column>().ToList();
        if (columns.Count > MostColumns)
            keys.Refuse("by", $"`by` takes up to {MostColumns} columns.", "Make one column of two, or add an analysis.");
        if (columns.Distinct().Count() < columns.Count) keys.Refuse("by", "A column is listed twice.", "Remove one.");

        foreach (var column in columns.Where(column => IsOfResults(column, reading.Kind)))
        {
            keys.Refuse(
                "by", $"{Spelling.Quote(column.Name)} is already a column of the results.",
                "Rename that column, in the file or with `rename` in one of `tables`.");
        }

        // A person who answered "all" or "total" is still a respondent.
        if (!rows.OfPeople) columns.ForEach(rows.LeaveOutTotals);
        return keys.Refused.Contains("by") ? [] : columns;
    }

    private static bool IsOfResults(Column column, AnalysisKind kind) => TableSchema.Of(kind)
        .Where(table => table.Columns.Any(own => own.Type == typeof(Groups)))
        .Any(table => table.Columns.Any(own => Spelling.Key(own.Name) == Spelling.Key(column.Name)));

    /// <summary>What to estimate beyond the analysis's own outcome for everyone; null if nothing.</summary>
    /// <param name="places">The rows of <c>estimates</c>.</param>
    public static BreakdownPlan? Plan(
        AnalysisReading reading, SourceRows rows, IReadOnlyList<Column> by, Indicator[] indicators, long places)
    {
        if (by.Count == 0 && reading.Keys.Node("indicators") is not MapNode { Entries.Count: > 0 }) return null;
        foreach (var column in by.Where(column => reading.Indicators.Any(indicator => indicator.Column == column.Name)))
        {
            reading.Keys.Refuse(
                "by",
                $"{Spelling.Quote(column.Name)} is also an outcome, so the sizes of its groups would give away small counts.",
                $"Take it out of `by`, and give the other indicators `among: {{{column.Name}: ...}}`.");
        }

        GroupColumn[] groups = [.. by.Select(column => Read(column, rows))];
        var size = groups.Aggregate((double)places * indicators.Length, (n, each) => n * (each.Labels.Names.Length + 1));
        if (size > Limits.BreakdownRows.Most && !rows.Problems.Any)
            reading.Keys.Refuse(by.Count > 0 ? "by" : "indicators", Limits.BreakdownRows, "Use fewer groups or indicators.");
        return new BreakdownPlan(groups, indicators, reading.Period);
    }

    /// <summary>The group of each kept row.</summary>
    public static GroupColumn Read(Column column, SourceRows rows)
    {
        var labels = column.Group(rows);
        if (labels.Names.Length > Limits.GroupLevels.Most)
        {
            rows.Problems.Add(Limits.GroupLevels.Exceeded(
                column.File, "Group its values first, as ages into bands, with `recode` in one of `tables`.",
                column: column.Name));
        }

        foreach (var (name, row) in labels.Names.Zip(labels.FirstRows))
        {
            if (Spelling.Key(name) == Spelling.Key(Level.All))
                rows.Problems.Add(column.ProblemAt(row, "'all' stands for every group together.", "Rename that group."));
        }

        if (labels.Labels.Index.Count(level => level < 0) is > 0 and var ungrouped)
        {
            rows.Problems.Warn(Warning.Safe(
                "rows-without-group",
                $"{column.Name} is empty or NA in {Spelling.Count(ungrouped, "row")}, counted under `all` but in no group.",
                $"Fill in the groups if they are known."));
        }

        return new GroupColumn(column.Name, labels.InNaturalOrder());
    }
}

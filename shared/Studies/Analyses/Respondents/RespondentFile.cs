using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Studies.Tables;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Opens <c>data</c>, adds the columns of <c>join</c>, and applies <c>where</c>.</summary>
internal static class RespondentFile
{
    /// <summary>Null after a problem.</summary>
    public static SourceRows? Open(AnalysisReading reading)
    {
        var keys = reading.Keys;
        var on = JoinStep.Pairs(keys, "join_on");
        var indicators = IndicatorColumns.Named(keys);
        var table = SourceRows.Read(reading, "data", [.. on.Select(pair => pair.Left), .. indicators]);
        if (keys.Has("join") || on.Count > 0) table = Join(reading, table, on);
        if (table is null) return null;
        var rows = new SourceRows(reading, "data", table) { OfPeople = true };
        return rows.Filter() ? rows : null;
    }

    private static Table? Join(AnalysisReading reading, Table? left, List<(string Left, string Right)> on)
    {
        if (reading.Keys.Refused.Overlaps(["join", "join_on"])) return null;
        if (!reading.Keys.Has("join") || on.Count == 0)
        {
            reading.Keys.Refuse(
                on.Count == 0 ? "join" : "join_on",
                "`join` and `join_on` go together.",
                "Name the second file, and the columns that match its rows.");
            return null;
        }
        var right = SourceRows.Read(
            reading, "join", [.. on.Select(pair => pair.Right), .. IndicatorColumns.Named(reading.Keys)]);
        if (left is null || right is null || TableJoin.Left(left, right, on, reading.Problems) is not { } join) return null;

        reading.Keys.Settings["join_on"] = JoinStep.Describe(on);
        Dictionary<string, int> leftOut = join.UnmatchedRight > 0
            ? new() { [$"no match in {left.File}"] = join.UnmatchedRight }
            : [];
        reading.Files.Add(new FileUse(
            "join", right.File, right.Sha256, right.RowCount, right.RowCount - join.UnmatchedRight, leftOut));
        return join.Table;
    }
}

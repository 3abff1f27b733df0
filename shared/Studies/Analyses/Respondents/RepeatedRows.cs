using HivPipeline.Contracts.Notices;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Respondents;

/// <summary>Finds respondents who are in a file twice.</summary>
internal static class RepeatedRows
{
    private const int MostCandidates = 4, ColumnsAtOnce = 64;

    // With more rows than this to a value, a column holds groups and not ids.
    private const int MostCopies = 4;

    /// <summary>A column called <c>id</c> is not taken for that key unasked, as it may number households.</summary>
    public static void Check(SourceRows rows)
    {
        if (!rows.Keys.Has("id")) Warn(rows);
        else if (rows.Optional("id") is { } id) Refuse(id, rows);
    }

    private static void Refuse(Column id, SourceRows rows)
    {
        foreach (var (row, first) in Repeats(id, rows))
        {
            rows.Problems.Add(id.ProblemAt(
                row,
                $"The id {Spelling.Quote(id[row].Text)} is also in {rows.Table.RowName(first, row)}.",
                "Give each respondent one row; if ids repeat between clusters or households, list those columns too."));
        }
    }

    /// <summary>
    /// Two people may agree in every answer, but not in their ids. So rows count as repeats where some column is unique but for
    /// them, and each agrees with its twin in every cell.
    /// </summary>
    private static void Warn(SourceRows rows)
    {
        var table = rows.Table;
        int[] candidates =
            [.. Enumerable.Range(0, table.Names.Count).Where(i => i == 0 || MayBeId(table.Names[i])).Take(MostCandidates)];
        foreach (var id in table.ColumnsAt(candidates))
        {
            if ((long)id.Values.Count * MostCopies < rows.Kept.Length) continue;
            var repeats = Repeats(id, rows);
            var distinct = rows.Kept.Count(row => !id[row].IsMissing) - repeats.Count;
            if (repeats.Count == 0 || (long)distinct * MostCopies < rows.Kept.Length) continue;
            if (!AgreeInEveryCell(repeats, table)) continue;
            rows.Problems.Warn(Warning.Safe(
                "repeated-rows",
                $"{table.File} has {Spelling.Count(repeats.Count, "row")} identical to an earlier one in every cell, "
                + $"{id.Name} included. The first repeat is row {table.RowNumber(repeats[0].Row)} of "
                + $"{table.PlaceOf(repeats[0].Row).File}. Each counts as a person.",
                $"Remove the repeats, which a file added twice or a faulty merge leaves."));
            return;
        }
    }

    private static bool MayBeId(string name) =>
        Spelling.Letters(name) is var letters
        && (letters.StartsWith("id", StringComparison.Ordinal) || letters.EndsWith("id", StringComparison.Ordinal)
            || letters is "key" or "barcode" or "serial" or "respondent" or "person" or "participant");

    private static List<(int Row, int First)> Repeats(Column id, SourceRows rows)
    {
        // A whole number or a text has one code, so equal ids have equal codes.
        var (firstOfCode, missing) = (new int[id.Values.Count], id.MissingByCode());
        List<(int, int)> repeats = [];
        foreach (var row in rows.Kept)
        {
            ref var first = ref firstOfCode[id.Codes[row]];
            if (first == 0) first = row + 1;
            else if (!missing[id.Codes[row]]) repeats.Add((row, first - 1));
        }

        return repeats;
    }

    // A download may have thousands of columns, and different people differ within the first few.
    private static bool AgreeInEveryCell(List<(int Row, int First)> repeats, Table table) =>
        Enumerable.Range(0, table.Names.Count).Chunk(ColumnsAtOnce).SelectMany(table.ColumnsAt).All(column =>
            repeats.TrueForAll(pair => column[pair.Row].Text == column[pair.First].Text));
}

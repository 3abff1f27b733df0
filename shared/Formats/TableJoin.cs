using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>A table with the columns of a second one beside it, as when test results come in a file of their own.</summary>
/// <param name="Table">Every row of the first table, once. Where nothing matches, the second table's columns are blank.</param>
/// <param name="Matched">Rows of the first table that have a match.</param>
/// <param name="UnmatchedLeft">Rows of the first table that have none.</param>
/// <param name="UnmatchedRight">Rows of the second table that are not used.</param>
internal sealed record TableJoin(Table Table, int Matched, int UnmatchedLeft, int UnmatchedRight)
{
    private const int None = RowKeys.None;

    /// <summary>Null after a problem. Keys match as area names do, and a row with a blank key matches nothing.</summary>
    /// <param name="key">The study key that names the columns.</param>
    /// <param name="sharedMatches">Whether several rows are expected to share a match, as a cluster's people do.</param>
    public static TableJoin? Left(
        Table left, Table right, IReadOnlyList<(string Left, string Right)> on, Problems problems, string key = "join_on",
        bool sharedMatches = false)
    {
        var before = problems.Count;
        left.Load(on.Select(pair => pair.Left));
        right.Load(on.Select(pair => pair.Right));
        var pairs = on.Select(pair => (Left: left.Find(pair.Left, key, problems), Right: right.Find(pair.Right, key, problems)))
            .ToList();
        if (left.Names.Count + right.Names.Count > Limits.Columns.Most)
            problems.Add(Limits.Columns.Exceeded(left.File, StudyFiles.ShrinkRemedy));
        if (problems.Count > before)
            return null;

        var (leftKeys, rightKeys, keyCount) = (new int[left.RowCount], new int[right.RowCount], 1);
        foreach (var (ours, theirs) in pairs)
        {
            var byLabel = ByLabel(ours!, theirs!);
            keyCount = RowKeys.Refine(
                cell => cell.IsBlank ? null : byLabel ? cell.Name : cell.Text, (leftKeys, ours!), (rightKeys, theirs!));
        }
        var uses = new int[keyCount];
        foreach (var id in leftKeys.Where(id => id != None))
            uses[id]++;

        var columns = string.Join(", ", on.Select(pair => pair.Right));
        var rowOfKey = RowOfEachKey(right, rightKeys, uses, columns, key, problems);
        var matches = Array.ConvertAll(leftKeys, id => id == None ? None : rowOfKey[id]);
        var matched = matches.Count(row => row != None);
        if (matched < left.RowCount)
            RefuseRespeltKeys([.. pairs.Select(pair => (pair.Left!, pair.Right!))], problems);
        if (matched == 0 && problems.Count == before)
        {
            problems.Add(right.File, null, columns, $"No row matches a row of {left.File}.", $"Check the columns of `{key}`.");
        }
        if (problems.Count > before)
            return null;

        var used = rightKeys.Count(id => id != None && uses[id] > 0);
        var join = new TableJoin(Beside(left, right, matches, on), matched, left.RowCount - matched, right.RowCount - used);
        if (join.Describe(left.File, right.File, sharedMatches ? 0 : matched - used, key) is { } warning)
            problems.Warn(warning);
        return join;
    }

    /// <summary>The first row whose id another column has only with other zeros, as 001 or 1.0 for 1; null if none.</summary>
    public static int? RespeltRow(Column column, Column other)
    {
        static HashSet<string> TextsOf(Column column) =>
            [.. column.Values.Where(cell => !cell.IsBlank).Select(cell => cell.Text)];
        static string Plain(string id) => Cell.FormatId(id).TrimStart('0');

        var (ours, theirs) = (TextsOf(column), TextsOf(other));
        var spare = theirs.Except(ours).Select(Plain).Where(id => !id.Contains('.')).ToHashSet();
        var respelt = ours.Except(theirs).Where(id => spare.Contains(Plain(id))).ToHashSet();
        for (var row = 0; respelt.Count > 0 && row < column.Codes.Length; row++)
        {
            if (respelt.Contains(column[row].Text)) return row;
        }
        return null;
    }

    /// <summary>
    /// Whether to match by labels: two files may number the same regions differently, or one may hold only their names.
    /// </summary>
    private static bool ByLabel(Column left, Column right)
    {
        static bool IsLabelled(Column column) => column.Values.Any(cell => !cell.IsBlank && cell.Label is not null);
        int Shared(Func<Cell, string> text) => left.Values.Where(cell => !cell.IsBlank).Select(text).Select(Spelling.Key)
            .Intersect(right.Values.Where(cell => !cell.IsBlank).Select(text).Select(Spelling.Key)).Count();
        if (!IsLabelled(left) && !IsLabelled(right)) return false;
        return left.Sources.Concat(right.Sources).Any(source => source.LabelsAreNumbers)
            || Shared(cell => cell.Name) > Shared(cell => cell.Text)
            || ValueLabels.Clash([left, right]) is not null;
    }

    /// <summary>
    /// Where one file has 001 and the other 1, the ids from 100 on would match, and the rest pass for untested.
    /// </summary>
    private static void RefuseRespeltKeys(IEnumerable<(Column Left, Column Right)> pairs, Problems problems)
    {
        foreach (var (left, right) in pairs)
        {
            if (RespeltRow(left, right) is { } row)
            {
                problems.Add(left.ProblemAt(
                    row,
                    $"This id differs from one in {right.File} only by zeros, as 001 or 1.0 differs from 1, "
                    + "so the two do not match.",
                    "Write the ids alike in both files."));
            }
        }
    }

    /// <summary>The message quotes no key, since a key identifies a respondent.</summary>
    private static int[] RowOfEachKey(Table right, int[] keys, int[] uses, string columns, string key, Problems problems)
    {
        var rowOfKey = new int[uses.Length];
        Array.Fill(rowOfKey, None);
        foreach (var (row, id) in keys.Index().Where(pair => pair.Item != None && uses[pair.Item] > 0))
        {
            if (rowOfKey[id] == None)
            {
                rowOfKey[id] = row;
                continue;
            }
            problems.Add((right.PlaceOf(row) with { Column = columns }).Problem(
                $"This row is a duplicate: {right.RowName(rowOfKey[id], row)} has the same key.",
                $"Remove one of the two, or add the column that tells them apart to `{key}`."));
        }
        return rowOfKey;
    }

    private static Table Beside(Table left, Table right, int[] matches, IReadOnlyList<(string Left, string Right)> on)
    {
        // A key column of the same name in both files is one column.
        var sharedKeys = on.Where(pair => left.Has(pair.Right)).Select(pair => HeaderFinder.Key(pair.Right)).ToHashSet();
        string[] names = [.. left.Names, .. right.Names.Select(name => sharedKeys.Contains(HeaderFinder.Key(name)) ? "" : name)];
        var width = left.Names.Count;
        Column Matched(Column column) => column.Rows(matches, row =>
            left.PlaceOf(row) with { Column = column.Name, Remark = $"No row of {right.File} matches this one." });
        return left.WithColumns(names, places =>
        {
            var ours = new Queue<Column>(left.ColumnsAt([.. places.Where(place => place < width)]));
            var theirs = new Queue<Column>(right.ColumnsAt([.. places.Where(place => place >= width).Select(p => p - width)]));
            return [.. places.Select(place => place < width ? ours.Dequeue() : Matched(theirs.Dequeue()))];
        });
    }

    private Warning? Describe(string left, string right, int shared, string key)
    {
        if (UnmatchedLeft + UnmatchedRight + shared == 0) return null;
        Phrase repeats = $" Duplicate keys: {Spelling.Count(shared, "row")} of {left} took the same match as an earlier row.";
        return Warning.Safe(
            "unmatched-join",
            $"Joining {right} to {left}: {Spelling.Count(Matched, "row")} matched. Unmatched: "
            + $"{Spelling.Count(UnmatchedLeft, "row")} of {left}, kept with empty values, "
            + $"and {Spelling.Count(UnmatchedRight, "row")} of {right}, not used.{(shared == 0 ? null : repeats)}",
            $"Check that the counts are what you expect, and otherwise the columns of `{key}`.");
    }
}

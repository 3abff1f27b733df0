using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>A table with the columns of a second one beside it, as when test results come in a file of their own.</summary>
/// <param name="Table">Every row of the first table, once. Where nothing matches, the second table's columns are blank.</param>
/// <param name="Matched">Rows of the first table that have a match.</param>
/// <param name="UnmatchedLeft">Rows of the first table that have none.</param>
/// <param name="UnmatchedRight">Rows of the second table that are not used.</param>
internal sealed record TableJoin(Table Table, int Matched, int UnmatchedLeft, int UnmatchedRight)
{
    private const string Key = "join_on";
    private const int None = -1;

    /// <summary>Null after a problem. Keys match as area names do, and a row with a blank key matches nothing.</summary>
    public static TableJoin? Left(Table left, Table right, IReadOnlyList<(string Left, string Right)> on, Problems problems)
    {
        var before = problems.Count;
        left.Load(on.Select(pair => pair.Left));
        right.Load(on.Select(pair => pair.Right));
        var pairs = on.Select(pair => (Left: left.Find(pair.Left, Key, problems), Right: right.Find(pair.Right, Key, problems)))
            .ToList();
        if (problems.Count > before)
            return null;

        var (leftKeys, rightKeys, keyCount) = (new int[left.RowCount], new int[right.RowCount], 1);
        foreach (var pair in pairs)
            keyCount = Refine((leftKeys, pair.Left!), (rightKeys, pair.Right!));
        var uses = new int[keyCount];
        foreach (var key in leftKeys.Where(key => key != None))
            uses[key]++;

        var columns = string.Join(", ", on.Select(pair => pair.Right));
        var rowOfKey = RowOfEachKey(right, rightKeys, uses, columns, problems);
        int[] matches = [.. leftKeys.Select(key => key == None ? None : rowOfKey[key])];
        var matched = matches.Count(row => row != None);
        if (matched < left.RowCount)
            RefuseRespeltKeys([.. pairs.Select(pair => (pair.Left!, pair.Right!))], problems);
        if (matched == 0 && problems.Count == before)
        {
            problems.Add(right.File, null, columns, $"No row matches a row of {left.File}.", $"Check the columns of `{Key}`.");
        }
        if (problems.Count > before)
            return null;

        var used = rightKeys.Count(key => key != None && uses[key] > 0);
        var join = new TableJoin(Beside(left, right, matches, on), matched, left.RowCount - matched, right.RowCount - used);
        if (join.Describe(left.File, right.File, shared: matched - used) is { } warning)
            problems.Warn(warning);
        return join;
    }

    /// <summary>
    /// Renumbers both tables' keys from 0 so that they also tell one more column apart, and returns their count.
    /// </summary>
    private static int Refine(params (int[] Keys, Column Column)[] sides)
    {
        var (texts, keys) = (new Dictionary<string, int>(), new Dictionary<(int, int), int>());
        foreach (var (rowKeys, column) in sides)
        {
            int[] textOfCode = [.. column.Values.Select(cell => cell.IsBlank ? None : NumberOf(texts, Spelling.Key(cell.Text)))];
            for (var row = 0; row < rowKeys.Length; row++)
            {
                var text = textOfCode[column.Codes[row]];
                rowKeys[row] = rowKeys[row] == None || text == None ? None : NumberOf(keys, (rowKeys[row], text));
            }
        }
        return keys.Count;

        static int NumberOf<T>(Dictionary<T, int> known, T value)
            where T : notnull => known.TryAdd(value, known.Count) ? known.Count - 1 : known[value];
    }

    /// <summary>
    /// Where one file has 001 and the other 1, the ids from 100 on would match, and the rest pass for untested.
    /// </summary>
    private static void RefuseRespeltKeys(IEnumerable<(Column Left, Column Right)> pairs, Problems problems)
    {
        static HashSet<string> TextsOf(Column column) =>
            [.. column.Values.Where(cell => !cell.IsBlank).Select(cell => cell.Text)];
        static string Plain(string id) => Cell.FormatId(id).TrimStart('0');
        foreach (var (left, right) in pairs)
        {
            var (ours, theirs) = (TextsOf(left), TextsOf(right));
            var spare = theirs.Except(ours).Select(Plain).ToHashSet();
            var respelt = ours.Except(theirs).Where(id => spare.Contains(Plain(id))).ToHashSet();
            var row = respelt.Count == 0
                ? None
                : Enumerable.Range(0, left.Codes.Length).FirstOrDefault(at => respelt.Contains(left[at].Text), None);
            if (row != None)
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
    private static int[] RowOfEachKey(Table right, int[] keys, int[] uses, string columns, Problems problems)
    {
        var rowOfKey = new int[uses.Length];
        Array.Fill(rowOfKey, None);
        foreach (var (row, key) in keys.Index().Where(pair => pair.Item != None && uses[pair.Item] > 0))
        {
            if (rowOfKey[key] == None)
            {
                rowOfKey[key] = row;
                continue;
            }
            problems.Add(right.File, right.RowNumber(
                row), columns, $"This row is a duplicate: row {right.RowNumber(rowOfKey[key])} has the same key.",
                $"Remove one of the two, or add the column that tells them apart to `{Key}`.");
        }
        return rowOfKey;
    }

    private static Table Beside(Table left, Table right, int[] matches, IReadOnlyList<(string Left, string Right)> on)
    {
        // A key column of the same name in both files is one column.
        var sharedKeys = on.Where(pair => left.Has(pair.Right)).Select(pair => HeaderFinder.Key(pair.Right)).ToHashSet();
        string[] names = [.. left.Names, .. right.Names.Select(name => sharedKeys.Contains(HeaderFinder.Key(name)) ? "" : name)];
        int[] rightNumbers = [.. matches.Select(row => row == None ? 0 : right.RowNumber(row))];
        var width = left.Names.Count;
        IEnumerable<Column> Load(IReadOnlyList<int> places) => places.Select(place =>
            place < width ? left.ColumnsAt([place])[0] : right.ColumnsAt([place - width])[0].Beside(left, matches, rightNumbers));
        return new Table(left.File, left.Sha256, names, [.. left.AllRows().Select(left.RowNumber)], Load) { Rds = left.Rds };
    }

    private Warning? Describe(string left, string right, int shared)
    {
        if (UnmatchedLeft + UnmatchedRight + shared == 0) return null;
        Phrase repeats = $" Duplicate keys: {Spelling.Count(shared, "row")} of {left} took the same match as an earlier row.";
        return Warning.Safe(
            "unmatched-join",
            $"Joining {right} to {left}: {Spelling.Count(Matched, "row")} matched. Unmatched: "
            + $"{Spelling.Count(UnmatchedLeft, "row")} of {left}, kept with empty values, "
            + $"and {Spelling.Count(UnmatchedRight, "row")} of {right}, not used.{(shared == 0 ? null : repeats)}",
            $"Check that the counts are what you expect, and otherwise the columns of `{Key}`.");
    }
}

using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Analyses;

/// <summary>A key of several columns as one, whose values are theirs joined: North / Bassa.</summary>
internal static class CombinedColumn
{
    public const string Separator = AreaNames.Separator;

    /// <summary>A row that lacks any part has no value.</summary>
    public static Column Of(Column[] parts, SourceRows rows)
    {
        var codes = parts[0].Codes.ToArray();
        List<Cell> values = [.. parts[0].Values];
        foreach (var part in parts[1..])
        {
            List<Cell> joined = [default];
            Dictionary<(int, int), int> known = [];
            for (var row = 0; row < codes.Length; row++)
            {
                var pair = (Head: codes[row], Tail: part.Codes[row]);
                if (!known.TryGetValue(pair, out codes[row]))
                {
                    codes[row] = known[pair] = joined.Count;
                    joined.Add(Join(values[pair.Head], part.Values[pair.Tail]));
                }
            }

            values = joined;
        }

        var name = string.Join(Separator, parts.Select(part => part.Name));
        var column = new Column(
            name, rows.Table.File, new CodedCells(codes, values), row => parts[0].PlaceOf(row) with { Column = name });
        RefuseCollisions(column, parts, rows);
        return column;
    }

    private static Cell Join(Cell head, Cell tail) =>
        head.IsError ? head
        : tail.IsError ? tail
        : head.IsMissing || tail.IsMissing ? default
        : Cell.OfText(head.Text + Separator + tail.Text) with
        {
            Label = (head.Label ?? tail.Label) is null ? null : head.Name + Separator + tail.Name,
        };

    /// <summary>"a / b" with "c" and "a" with "b / c" would become one place.</summary>
    private static void RefuseCollisions(Column column, Column[] parts, SourceRows rows)
    {
        if (!parts.Any(part => part.Values.Any(cell => cell.Text.Contains(Separator, StringComparison.Ordinal)))) return;
        var ambiguous = rows.Kept.Where(row => !column[row].IsMissing)
            .DistinctBy(row => string.Join('\n', parts.Select(part => Spelling.Key(part[row].Text))))
            .GroupBy(row => Spelling.Key(column[row].Text)).SelectMany(same => same.Skip(1));
        foreach (var row in ambiguous)
        {
            rows.Problems.Add(column.ProblemAt(
                row,
                $"{Spelling.Quote(column[row].Text)} is also what the different values of an earlier row make when joined.",
                "Take the ' / ' out of those values."));
        }
    }
}

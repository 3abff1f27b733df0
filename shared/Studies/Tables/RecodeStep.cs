using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary>One entry of <c>recode</c>: a column that names groups of another's values.</summary>
internal sealed class RecodeStep(Keys keys, string name, string from, List<(string Label, ValueSet Values)> groups) : ITableStep
{
    /// <summary>Warnings are stored, and a rarer value could be someone's name or id.</summary>
    private const int FewestRowsOfQuotedValue = 5;

    public static IEnumerable<ITableStep> Read(Keys table)
    {
        foreach (var entry in table.Entries("recode"))
        {
            if (table.Section(entry, TableKeys.Recode) is not { } keys || keys.Text("from") is not { } from) continue;
            var groups = keys.Entries("to").Select(group => (group.Key, Values: ValueSet.Of(group, keys)));
            yield return new RecodeStep(
                keys, entry.Key, from, [.. groups.Where(g => g.Values is not null).Select(g => (g.Key, g.Values!))]);
        }
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) => [from, .. after.Except([name])];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        if (table.Find(from, "from", making.Problems) is not { } column) return null;
        var counts = column.Counts();
        if (GroupOfEachCode(column, table.AllRows(), counts, making.Problems) is not { } groupOfCode) return null;

        List<int> others =
        [
            .. Enumerable.Range(0, counts.Length)
                .Where(code => counts[code] > 0 && groupOfCode[code] == CodedCells.Blank && !column.Values[code].IsMissing),
        ];
        var unlisted = others.Sum(code => counts[code]);
        if (!counts.Where((_, code) => groupOfCode[code] != CodedCells.Blank).Any(count => count > 0))
        {
            keys.Refuse(
                "to", $"No row of {column.Name} has any of these values.", "Write each new value first: {young: 15..24}.");
            return null;
        }
        if (unlisted > 0) making.Problems.Warn(Unlisted(column, others, counts, making.Title));

        var codes = new int[table.RowCount];
        for (var row = 0; row < codes.Length; row++)
            codes[row] = groupOfCode[column.Codes[row]];
        Place PlaceOf(int row) => column.PlaceOf(row) with
        {
            Remark = codes[row] == CodedCells.Blank && !column[row].IsMissing
                ? (Phrase)$"{name} is recoded from this cell, and `to` does not list {Spelling.Quote(column[row].Name)}."
                : (Phrase)$"{name} is recoded from this cell.",
        };
        var cells = new CodedCells(codes, [default, .. groups.Select(group => Cell.OfText(Spelling.Clean(group.Label)))]);
        return making.Account(
            "recode", $"{name} from {from}: {string.Join("; ", groups.Select(group => $"{group.Label}: {group.Values}"))}",
            table.RowCount, table.With(new Column(name, column.File, cells, PlaceOf)),
            new RowCount($"with another value, left empty", unlisted));
    }

    /// <summary>By code, the place of its group from 1, or blank. Null after a problem.</summary>
    private int[]? GroupOfEachCode(Column column, int[] rows, int[] counts, Problems problems)
    {
        var (groupOfCode, before) = (new int[counts.Length], problems.Count);
        foreach (var (group, (label, values)) in groups.Index())
        {
            var holds = values.Holds(column, rows, problems, groups.SelectMany(other => other.Values.Plain));
            if (problems.Count > before) return null;
            foreach (var code in Enumerable.Range(0, counts.Length).Where(code => holds[code] && counts[code] > 0))
            {
                if (groupOfCode[code] != CodedCells.Blank)
                {
                    keys.Refuse(
                        "to",
                        $"{Spelling.Quote(column.Values[code].Name)} belongs to both "
                        + $"{Spelling.Quote(groups[groupOfCode[code] - 1].Label)} and {Spelling.Quote(label)}.",
                        "Give each value one group. A range includes both its ends.");
                    return null;
                }
                groupOfCode[code] = group + 1;
            }
        }
        return groupOfCode;
    }

    private Warning Unlisted(Column column, List<int> others, int[] counts, string title)
    {
        var rows = Spelling.Count(others.Sum(code => counts[code]), "row");
        var quoted = others.Where(code => counts[code] >= FewestRowsOfQuotedValue)
            .Select(code => column.Values[code].Name).Distinct().ToList();
        return Warning.Safe(
            "not-recoded",
            quoted.Count == 0
                ? (Phrase)$"In {title}, {name} is empty on {rows} whose {column.Name} `to` does not list."
                : (Phrase)($"In {title}, {name} is empty on {rows} whose {column.Name} `to` does not list, such as "
                    + $"{Spelling.List(quoted, most: 5)}."),
            $"If they belong to a group, add their values to it.");
    }
}

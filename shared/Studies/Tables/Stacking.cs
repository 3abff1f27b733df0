using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary><c>stack</c>: tables one under another, with columns matched by name.</summary>
internal static class Stacking
{
    private const string RecodeRemedy = "Give the column the same values in every part, with `recode` in each one's own table.";

    /// <summary>Null after a problem. No row is copied until its column is wanted.</summary>
    public static Table? Of(List<Table> parts, Keys keys, TableMaking making)
    {
        var (names, placesInParts) = MatchColumns(parts);
        var rows = parts.Sum(part => (long)part.RowCount);
        if (rows > Limits.Rows.Most || names.Count > Limits.Columns.Most)
        {
            keys.Refuse("stack", rows > Limits.Rows.Most ? Limits.Rows : Limits.Columns, StudyFiles.ShrinkRemedy);
            return null;
        }
        if (parts.GroupBy(part => (part.Sha256, StudyPath.Parse(part.File).Sheet))
            .FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            making.Problems.Warn(Warning.Safe(
                "stacked-twice",
                $"In {making.Title}, {twice.First().File} and {twice.Last().File} are the same, so their rows count twice.",
                $"Remove one of them from `stack`."));
        }

        var starts = new int[parts.Count + 1];
        for (var i = 0; i < parts.Count; i++)
            starts[i + 1] = starts[i] + parts[i].RowCount;
        IEnumerable<Column> Load(IReadOnlyList<int> places)
        {
            foreach (var (i, part) in parts.Index())
                part.ColumnsAt([.. places.Select(place => placesInParts[place][i]).OfType<int>()]);
            return places.Select(place => Stack(names[place], parts, placesInParts[place], making.Title));
        }
        var stacked = new Table(
            making.Title, "", names, (int)rows, Column.Stacked(starts, [.. parts.Select(p => p.PlaceOf)]), Load)
        {
            Rds = parts.MaxBy(part => part.Rds?.Coupons.Count ?? -1)!.Rds,
        };
        return making.Account(
            "stack", string.Join(", ", parts.Select(part => part.File)), stacked.RowCount, stacked,
            parts.Select(part => new RowCount($"from {part.File}", part.RowCount)));
    }

    /// <summary>Each name, and its place in each part. Columns of one name within a part stay apart.</summary>
    private static (List<string> Names, List<int?[]> Places) MatchColumns(List<Table> parts)
    {
        var (names, places, known) = (new List<string>(), new List<int?[]>(), new Dictionary<(string, int), int>());
        foreach (var (i, part) in parts.Index())
        {
            var namesakes = part.Names.Index().Where(name => name.Item != "").GroupBy(name => HeaderFinder.Key(name.Item));
            foreach (var same in namesakes)
            {
                foreach (var (nth, (place, name)) in same.OrderBy(name => name.Item, StringComparer.Ordinal).Index())
                {
                    if (known.TryAdd((same.Key, nth), names.Count))
                    {
                        names.Add(name);
                        places.Add(new int?[parts.Count]);
                    }
                    places[known[(same.Key, nth)]][i] = place;
                }
            }
        }
        return (names, places);
    }

    private static Column Stack(string name, List<Table> parts, int?[] places, string title)
    {
        Column Empty(Table part) => new(
            name, part.File, new CodedCells(new int[part.RowCount], [default]),
            row => part.PlaceOf(row) with { Column = name, Remark = $"There is no such column in {part.File}." });
        Column[] columns = [.. parts.Zip(places, (part, place) => place is { } at ? part.ColumnsAt([at])[0] : Empty(part))];

        var (faults, warnings) = (new List<Problem>(), new List<Warning>());
        if (parts.Where((_, i) => places[i] is null).Select(part => part.File).ToList() is [_, ..] lacking)
        {
            warnings.Add(Warning.Safe(
                "column-not-in-every-part",
                $"In {title}, the rows of {Spelling.List(lacking)} have no value of {name}, since they have no such column.",
                $"If it has another name there, `rename` it before stacking."));
        }
        if (ValueLabels.Clash(columns) is var (first, second))
        {
            faults.Add(new Problem(
                second.Column.File, null, name,
                $"{Spelling.Quote(first.Cell.Name)} is stored as {Spelling.Quote(second.Cell.Text)} here, but as "
                + $"{Spelling.Quote(first.Cell.Text)} in {first.Column.File}.",
                RecodeRemedy));
        }
        else if (ValueLabels.Relabelled(columns) is var (one, other))
        {
            warnings.Add(Warning.Safe(
                "labels-differ",
                $"In {name}, the code {one.Cell.Text} is {Spelling.Quote(one.Cell.Name)} in {one.Column.File} and "
                + $"{Spelling.Quote(other.Cell.Name)} in {other.Column.File}. They were taken for one group.",
                $"If they are different groups, `recode` the column in each part's own table."));
        }
        // Measurements such as weights are no ids, however they are written.
        if (!columns[0].Values.Any(cell => WrittenNumber.In(cell).WithPoint % 1 is > 0 or < 0)
            && columns.Skip(1).FirstOrDefault(column => TableJoin.RespeltRow(column, columns[0]) is not null) is { } respelt)
        {
            warnings.Add(Warning.Safe(
                "ids-differ-by-zeros",
                $"Values of {name} in {columns[0].File} and {respelt.File} differ only by zeros, as 001 or 1.0 differs from 1. "
                + $"As ids, they are kept apart.",
                $"If they are the same ids, write them alike in both files."));
        }
        return Column.Stack(name, title, columns).With(faults, warnings);
    }
}

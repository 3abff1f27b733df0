using HivPipeline.Formats;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Studies.Tables;

/// <summary><c>lengthen</c>: gives each row a row for each of some columns.</summary>
internal sealed class LengthenStep(Keys keys, IReadOnlyList<string> columns, string names, string values) : ITableStep
{
    public static IEnumerable<ITableStep> Read(Keys table)
    {
        if (table.Section("lengthen", TableKeys.Lengthen) is not { } keys) return [];
        var (names, values) = (keys.Text("names")!, keys.Text("values")!);
        if (HeaderFinder.Key(names) == HeaderFinder.Key(values))
            keys.Refuse("values", "`names` and `values` are the same column.", "Give each a name of its own.");
        if (keys.Has("columns") && keys.List("columns").Count == 0)
            keys.Refuse("columns", "`columns` is an empty list.", "List the columns to turn into rows.");
        return [new LengthenStep(keys, keys.List("columns"), names, values)];
    }

    public IEnumerable<string> Needs(IEnumerable<string> after) => [.. columns, .. after.Except([names, values])];

    public Table? Apply(Table table, TableMaking making, IReadOnlyList<string> wanted)
    {
        if (NamePattern.Places(table, columns, "columns", making.Problems) is not { } places) return null;
        if ((long)table.RowCount * places.Length > Limits.Rows.Most)
        {
            keys.Refuse("columns", Limits.Rows, "Lengthen fewer columns, or first keep fewer rows in a table of its own.");
            return null;
        }
        int[] others = [.. Enumerable.Range(0, table.Names.Count).Except(places)];
        var rest = table.WithColumns(
            [.. others.Select(place => table.Names[place])], asked => table.ColumnsAt([.. asked.Select(at => others[at])]));
        foreach (var (key, name) in (IEnumerable<(string, string)>)[("names", names), ("values", values)])
        {
            if (rest.Has(name))
                keys.Refuse(key, $"There is already a column {Spelling.Quote(name)}.", $"Set `{key}` to a new name.");
        }

        var (wide, width) = (table.ColumnsAt(places), places.Length);
        int[] ByRow(Func<int, int> of) => [.. Enumerable.Range(0, table.RowCount * width).Select(of)];
        var cells = Column.Stack(values, table.File, wide).Rows(ByRow(row => (row % width * table.RowCount) + (row / width)));
        var headings = new CodedCells(ByRow(row => 1 + (row % width)), [default, .. wide.Select(each => Cell.OfText(each.Name))]);
        var longer = rest.Rows(ByRow(row => row / width))
            .With(new Column(names, table.File, headings, cells.PlaceOf)).With(cells);
        return making.Account("lengthen", $"{string.Join(", ", columns)} → {names}, {values}", table.RowCount, longer);
    }
}

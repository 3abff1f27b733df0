using ExcelDataReader;
using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Workbooks;

/// <summary>A worksheet's table. Every column is coded at once, since a second pass over the XML would cost more.</summary>
internal sealed class SheetTable : ITableSource
{
    private readonly CodedCells[] columns;

    public SheetTable(SheetRows sheet, string file, HeaderFinder finder, List<Warning> warnings)
    {
        using var rows = sheet.From(finder.FirstRow).GetEnumerator();
        IEnumerable<SheetRow> Rest()
        {
            while (rows.MoveNext())
                yield return rows.Current;
        }
        var top = Rest().Take(HeaderFinder.RowsSearched).ToList();
        var header = finder.Find([.. top.Select(row => row.AsText())]) ?? throw finder.NotFound(file);
        var firstNamed = Array.FindIndex(header.Cells, name => name != "");

        var body = new TableBody(file, header, finder);
        CellCoder[] coders = [.. header.Cells.Select(_ => new CellCoder())];
        var previous = header.Number;
        foreach (var (number, all) in top.Where(row => row.Number > header.Number).Concat(Rest()))
        {
            // What stands to the right of the last heading is a remark beside the table.
            var cells = all.AsSpan(0, Math.Min(all.Length, coders.Length));
            var (first, last) = Filled(cells);
            if (last < 0)
                continue;
            if (number > previous + 1)
                body.AddEmptyRow();
            previous = number;
            ReadOnlySpan<char> TextAt(int column) => column < all.Length ? all[column].Text : "";
            if (body.IsTagRow(TextAt))
                continue;
            if (cells[first].Kind == CellKind.Text && body.RepeatsHeader(TextAt))
                throw body.RepeatedHeader(number);
            body.AddRow(number, first == firstNamed && last == firstNamed ? cells[last].Text : null);
            for (var column = 0; column < coders.Length; column++)
                coders[column].Add(column < cells.Length ? cells[column] : default);
        }

        (Names, RowNumbers, Warnings) = (header.Cells, body.Finish(warnings), warnings);
        columns = [.. coders.Select(coder => coder.Finish(..RowNumbers.Length))];
        FillMerged(sheet.Merged, file, warnings);
    }

    public IReadOnlyList<string> Names { get; }

    public int[] RowNumbers { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> places) => [.. places.Select(place => columns[place])];

    public MarksSeen FindDecimalMarks() => WrittenNumber.MarksIn(columns.SelectMany(column => column.Values));

    private static (int First, int Last) Filled(ReadOnlySpan<Cell> cells)
    {
        var (first, last) = (0, cells.Length - 1);
        while (last >= 0 && cells[last].IsBlank)
            last--;
        while (first < last && cells[first].IsBlank)
            first++;
        return (first, last);
    }

    /// <summary>A cell merged down several rows, such as a province beside its districts, belongs to each of them.</summary>
    private void FillMerged(IReadOnlyList<CellRange> merged, string file, List<Warning> warnings)
    {
        var filled = new SortedSet<int>();
        foreach (var range in merged.Where(range => range.FromColumn < columns.Length))
        {
            var (codes, top) = (columns[range.FromColumn].Codes, Array.BinarySearch(RowNumbers, range.FromRow + 1));
            for (var row = top + 1; top >= 0 && row < codes.Length && RowNumbers[row] <= range.ToRow + 1; row++)
            {
                if (codes[row] != CodedCells.Blank || codes[top] == CodedCells.Blank)
                    break;
                codes[row] = codes[top];
                filled.Add(range.FromColumn);
            }
        }
        if (filled.Count > 0)
        {
            warnings.Add(Warning.Safe(
                "merged-cells",
                $"{file}: a cell merged over several rows was read as the value of each, "
                + $"in {Spelling.List([.. filled.Select(c => Names[c])])}.",
                $"If the value is a sum over those rows, unmerge the cell and give each row its own."));
        }
    }
}

using HivPipeline.Contracts.Notices;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Text;

/// <summary>
/// A CSV file or one of its kin. One pass checks every row and codes the expected columns; any other column costs another
/// pass, so memory does not grow with the columns that a study leaves alone.
/// </summary>
internal sealed class DelimitedTable(EncodedText text, string file, TextLayout layout) : ITableSource
{
    private readonly List<Warning> warnings = [];
    private readonly Dictionary<int, CodedCells> coded = [];
    private readonly Dictionary<int, PlainNumbers> plain = [];

    public IReadOnlyList<string> Names => layout.Header.Cells;

    public int[] RowNumbers { get; private set; } = [];

    public IReadOnlyList<Warning> Warnings => warnings;

    public bool PointIsUsual => layout.Dialect.Delimiter == ',';

    private int FirstLine => layout.Header.Number + 1;

    public static DelimitedTable Read(EncodedText text, string file, ReadOptions options, HeaderFinder finder)
    {
        int? firstStray = null;
        foreach (var quoted in (bool[])[true, false])
        {
            var table = new DelimitedTable(text, file, TextLayout.Detect(text, file, options.Delimiter, quoted, finder));
            if (table.Scan(finder, options.Decimal) is not { } stray)
                return table;
            firstStray ??= stray;
        }
        throw new InputException(
            file,
            firstStray,
            "A quote mark on this row is not closed, so it is unclear where its cells end.",
            "Remove the mark, or put the whole cell in quotes and double the mark inside it.");
    }

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> columns)
    {
        var coders = columns.Where(column => !coded.ContainsKey(column))
            .Select(column => (column, new CellCoder(RowNumbers.Length)));
        if (coders.ToArray() is [_, ..] wanted)
        {
            using var rows = new DelimitedRows(text, layout.Dialect, file);
            foreach (var line in RowNumbers)
            {
                rows.MoveNext(line);
                Code(rows, wanted);
            }
            Keep(wanted);
        }
        return [.. columns.Select(column => coded[column])];
    }

    public PlainNumbers? Plain(int column) => plain.GetValueOrDefault(column);

    public MarksSeen FindDecimalMarks()
    {
        var seen = MarksSeen.None;
        using var rows = new DelimitedRows(text, layout.Dialect, file);
        while (seen != MarksSeen.Both && rows.MoveNext(FirstLine))
        {
            for (var column = 0; column < rows.Count; column++)
            {
                var cell = rows[column];
                if (cell.ContainsAny('.', ','))
                    seen |= WrittenNumber.Parse(cell).Proves;
            }
        }
        return seen;
    }

    private static void Code(DelimitedRows rows, (int Column, CellCoder Coder)[] coders)
    {
        foreach (var (column, coder) in coders)
            coder.Add(rows[column]);
    }

    private void Keep((int Column, CellCoder Coder)[] coders)
    {
        foreach (var (column, coder) in coders)
            coded[column] = coder.Finish(..RowNumbers.Length);
    }

    /// <returns>The line of a stray quote mark, which ends the scan; null if there is none.</returns>
    private int? Scan(HeaderFinder finder, DecimalMark? declared)
    {
        var header = layout.Header.Cells;
        var (firstNamed, lastNamed) = (
            Array.FindIndex(header, name => name != ""), Array.FindLastIndex(header, name => name != ""));
        // A row takes at least a byte a column, so a file of empty lines reserves little.
        var lines = Math.Min(
            text.Bytes.AsSpan().Count((byte)'\n'), Math.Min(text.Bytes.Count / header.Length, (int)Limits.Rows.Most));
        (int, CellCoder)[] coders =
            [.. header.Index().Where(name => finder.Expects(name.Item)).Select(name => (name.Index, new CellCoder(lines)))];
        (int Column, PlainNumbers Numbers)[] series =
        [
            .. header.Index().Where(name => declared != DecimalMark.Comma && finder.ExpectsInSeries(name.Item))
                .Select(name => (name.Index, new PlainNumbers(lines, PointIsUsual || declared == DecimalMark.Point))),
        ];
        var body = new TableBody(file, layout.Header, finder);
        var (shortLines, paddedLines) = (new List<int>(), new List<int>());

        using var rows = new DelimitedRows(text, layout.Dialect, file);
        Func<int, ReadOnlySpan<char>> cellAt = column => rows[column];
        while (rows.MoveNext())
        {
            if (rows.HasStrayQuote())
                return rows.Line;
            if (rows.Line < FirstLine)
                continue;
            var last = rows.LastFilled();
            if (last < 0)
            {
                body.AddEmptyRow();
                continue;
            }
            if (last >= header.Length)
                throw TooManyCells(rows.Line, last + 1);
            if (body.IsTagRow(cellAt))
                continue;
            if (last == lastNamed && body.RepeatsHeader(cellAt))
                throw body.RepeatedHeader(rows.Line);
            if (rows.Count <= lastNamed || rows.Count > header.Length)
                (rows.Count > header.Length ? paddedLines : shortLines).Add(rows.Line);
            body.AddRow(rows.Line, last == firstNamed ? rows[last].ToString() : null);
            Code(rows, coders);
            foreach (var (column, numbers) in series)
                numbers.Add(rows[column]);
        }

        RowNumbers = body.Finish(warnings);
        Keep(coders);
        foreach (var (column, numbers) in series.Where(each => each.Numbers.IsWhole))
            plain[column] = numbers;
        WarnOfUnevenRows(shortLines, "fewer cells than the header; those lacking were read as empty");
        if (paddedLines.Count < RowNumbers.Length)
            WarnOfUnevenRows(paddedLines, "more cells than the header; the extra ones are empty");
        return null;
    }

    private InputException TooManyCells(int line, int cells) => new(
        file,
        line,
        $"This row has {cells} cells, but the header on row {layout.Header.Number} has {Names.Count}.",
        $"Put quotes round any value that holds a {TextLayout.NameOf(layout.Dialect.Delimiter)}, and give every column a name. "
        + "If the header or the delimiter was mistaken, set `header_row` or `delimiter`.");

    private void WarnOfUnevenRows(List<int> lines, string fault)
    {
        lines.RemoveAll(line => RowNumbers.Length == 0 || line > RowNumbers[^1]);
        if (lines.Count == 0)
            return;
        var which = lines.Count == 1
            ? (Phrase)$"row {lines[0]} has"
            : (Phrase)$"{Spelling.Count(lines.Count, "row")}, from row {lines[0]} on, have";
        warnings.Add(Warning.Safe(
            "ragged-rows",
            $"{file}: {which} {fault}.",
            $"Check that the file is whole, and that no value has slipped a column."));
    }
}

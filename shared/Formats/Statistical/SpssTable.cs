using System.Text;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Statistical;

/// <summary>The values of an SPSS file, with their labels. System-missing and user-missing values are blank.</summary>
internal sealed class SpssTable : ITableSource
{
    private readonly ByteCursor file;
    private readonly SpssDictionary dictionary;
    private readonly ReadOnlyMemory<byte> data;

    public SpssTable(byte[] bytes, string name, Encoding? fallback)
    {
        file = new ByteCursor(bytes, name, "SPSS file");
        dictionary = new SpssDictionary(file, fallback);
        data = dictionary.Compression switch
        {
            0 or 1 => file.Take(file.Left),
            2 => SpssCases.Inflate(file),
            _ => throw file.Damaged("its compression is unknown"),
        };

        var rows = 0;
        for (var cases = Cases(); cases.MoveNext();)
            Limits.Rows.Check(++rows, name, StudyFiles.ShrinkRemedy);
        if (dictionary.Cases > 0 && rows != dictionary.Cases)
        {
            throw file.Damaged(
                $"it should hold {Spelling.Count(dictionary.Cases, "case")}, but has {Spelling.Count(rows, "case")}");
        }
        Names = [.. dictionary.Variables.Select(variable => variable.Name)];
        RowNumbers = [.. Enumerable.Range(1, rows)];
    }

    public IReadOnlyList<string> Names { get; }

    public int[] RowNumbers { get; }

    public bool PointIsUsual => true;

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> columns)
    {
        (SpssVariable Variable, CellCoder Coder)[] coders =
            [.. columns.Select(column => (dictionary.Variables[column], new CellCoder(RowNumbers.Length)))];
        for (var cases = Cases(); cases.MoveNext();)
        {
            foreach (var (variable, coder) in coders)
                coder.Add(CellIn(FieldOf(variable, cases.Current), variable));
        }
        return [.. coders.Select(pair => Annotated(pair.Coder.Finish(), pair.Variable))];
    }

    private static ReadOnlySpan<byte> FieldOf(SpssVariable variable, ReadOnlySpan<byte> row)
    {
        if (variable.Segments is [var only])
            return row.Slice(only.Offset, only.Width);
        var joined = new List<byte>();
        foreach (var (offset, width) in variable.Segments)
            joined.AddRange(row.Slice(offset, width));
        return joined.ToArray();
    }

    private SpssCases Cases() => new(file.Over(data), dictionary);

    private Cell CellIn(ReadOnlySpan<byte> field, SpssVariable variable)
    {
        if (!variable.IsNumeric)
            return Cell.OfText(Spelling.Clean(dictionary.Decode(field)));
        var number = ByteCursor.Double(field, file.BigEndian);
        return number == SpssCases.SystemMissing ? default : Cell.OfNumber(number);
    }

    private CodedCells Annotated(CodedCells cells, SpssVariable variable)
    {
        var missing = variable.MissingValues.Select(value => CellIn(value.Span, variable).Text).ToHashSet();
        var labels = variable.Labels.ToLookup(label => CellIn(label.Value.Span, variable).Text, label => label.Label);
        Cell AsDeclared(Cell cell) =>
            (missing.Count > 0 && missing.Contains(cell.Text))
            || (cell.Kind == CellKind.Number && variable.MissingRange is var (low, high) && cell.Number >= low
                && cell.Number <= high)
                ? Cell.OfMissingCode(cell.Text)
                : cell.Kind == CellKind.Number && variable.IsPercentage ? Cell.OfPercentage(WrittenNumber.Proportion(cell.Number))
                : cell;
        cells = cells with { Values = cells.Values.ConvertAll(AsDeclared) };
        return labels.Count == 0
            ? cells
            : cells.WithLabels(cell => labels[cell.Text].Select(label => dictionary.Decode(label.Span)).FirstOrDefault());
    }
}

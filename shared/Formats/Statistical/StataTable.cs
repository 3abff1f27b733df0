using System.Globalization;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Statistical;

/// <summary>
/// The values of a Stata file, with their labels. The 27 missing values <c>.</c> and <c>.a</c> to <c>.z</c> are blank.
/// </summary>
internal sealed class StataTable : ITableSource
{
    /// <summary>
    /// The value under which a label set holds the label of <c>.</c>; those of <c>.a</c> to <c>.z</c> follow it.
    /// </summary>
    private const int FirstMissingLong = 2_147_483_621;

    private readonly StataLayout layout;

    /// <summary>How many of the 8 bytes that refer to a long text give its variable; the rest give its observation.</summary>
    private readonly int keySplit;

    public StataTable(StataLayout layout)
    {
        this.layout = layout;
        Names = [.. layout.Variables.Select(variable => Spelling.Clean(variable.Name))];
        RowNumbers = [.. Enumerable.Range(1, layout.Rows)];
        keySplit = layout.Release switch { 117 => 4, 118 => 2, _ => 3 };
        // R's haven writes format 119 with the keys of 118.
        if (layout.Release == 119 && !FindsEveryLongText())
            keySplit = 2;
        if (!FindsEveryLongText())
            throw layout.Damaged("a long text is lost");
    }

    public IReadOnlyList<string> Names { get; }

    public int[] RowNumbers { get; }

    public bool PointIsUsual => true;

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> columns) =>
        [.. columns.Select(column => Load(layout.Variables[column]))];

    private static Cell Missing(long letter) =>
        letter is >= 1 and <= 26 ? Cell.OfMissingCode($".{(char)('a' + letter - 1)}") : default;

    /// <summary>The number that Stata shows: the float nearest 0.1 is 0.1, and not 0.10000000149.</summary>
    private static double Widen(float value)
    {
        Span<char> digits = stackalloc char[32];
        return float.IsInteger(value) || !value.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture)
            ? value
            : double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    private CodedCells Load(StataVariable variable)
    {
        var coder = new CellCoder(layout.Rows);
        var longTexts = new Dictionary<(long, long), int> { [(0, 0)] = CodedCells.Blank };
        for (var row = 0; row < layout.Rows; row++)
        {
            var field = Field(variable, row);
            if (variable.Type == StataType.Text)
                coder.Add(layout.Decode(field));
            else if (variable.Type != StataType.LongText)
                coder.Add(NumberIn(field, variable.Type));
            else if (longTexts.TryGetValue(LongTextKey(field), out var code))
                coder.Repeat(code);
            else
                longTexts[LongTextKey(field)] = coder.Add(layout.Decode(layout.LongTexts[LongTextKey(field)].Span));
        }
        var cells = coder.Finish();
        return layout.LabelSets.TryGetValue(variable.LabelSet, out var labels)
            ? cells.WithLabels(cell =>
                LabelKey(cell) is { } key && labels.TryGetValue(key, out var text) ? layout.Decode(text.Span) : null)
            : cells;
    }

    private static int? LabelKey(Cell cell) => cell switch
    {
        { Kind: CellKind.Number, Number: >= int.MinValue and < FirstMissingLong and var number } when double.IsInteger(number) =>
            (int)number,
        { Kind: CellKind.Blank, Text: ['.', var letter] } => FirstMissingLong + (letter - 'a' + 1),
        _ => null,
    };

    /// <summary>Each type gives up its largest values to the missing ones, of which there was one before format 113.</summary>
    private Cell NumberIn(ReadOnlySpan<byte> field, StataType type)
    {
        var bits = ByteCursor.Signed(field, layout.BigEndian);
        var (firstMissing, step) = (type, field.Length) switch
        {
            (StataType.Float, _) => (0x7F00_0000L, 0x800L),
            (StataType.Double, _) => (0x7FE0_0000_0000_0000, 0x100_0000_0000),
            _ when layout.Release < 113 => ((1L << (8 * field.Length - 1)) - 1, 1),
            (_, 1) => (101, 1),
            (_, 2) => (32_741, 1),
            _ => (FirstMissingLong, 1),
        };
        if (bits >= firstMissing)
            return Missing(layout.Release < 113 ? 0 : (bits - firstMissing) / step);
        return Cell.OfNumber(type switch
        {
            StataType.Float => Widen(BitConverter.Int32BitsToSingle((int)bits)),
            StataType.Double => BitConverter.Int64BitsToDouble(bits),
            _ => bits,
        });
    }

    private bool FindsEveryLongText() => layout.Variables
        .Where(variable => variable.Type == StataType.LongText)
        .SelectMany(variable => Enumerable.Range(0, layout.Rows).Select(row => LongTextKey(Field(variable, row))))
        .All(key => key is (0, 0) || layout.LongTexts.ContainsKey(key));

    private (long, long) LongTextKey(ReadOnlySpan<byte> field) =>
        (ByteCursor.Unsigned(field[..keySplit], layout.BigEndian), ByteCursor.Unsigned(field[keySplit..], layout.BigEndian));

    private ReadOnlySpan<byte> Field(StataVariable variable, int row) =>
        layout.Data.Span.Slice(row * layout.RowWidth + variable.Offset, variable.Width);
}

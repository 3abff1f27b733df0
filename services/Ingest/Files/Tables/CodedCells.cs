using System.Runtime.InteropServices;

namespace HivPipeline.Ingest.Files.Tables;

/// <param name="Codes">By row, a place in <paramref name="Values"/>.</param>
internal sealed record CodedCells(int[] Codes, Cell[] Values)
{
    /// <summary>The code of an empty cell, in every column.</summary>
    public const int Blank = 0;

    public CodedCells WithLabels(Func<Cell, string?> labelOf) => this with
    {
        Values = Array.ConvertAll(Values, cell => Spelling.Clean(labelOf(cell) ?? "") is not "" and var label ? cell with { Label = label } : cell),
    };
}

/// <summary>Builds a column row by row, keeping each distinct value once.</summary>
internal sealed class CellCoder
{
    private readonly List<int> codes;
    private readonly List<Cell> values = [default];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> texts =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<(double, CellKind), int> numbers = [];
    private readonly Dictionary<string, int> missingCodes = [];

    public CellCoder(int rows = 0) => codes = new List<int>(rows);

    /// <summary>Adds a row with a code that an earlier row was given.</summary>
    public void Repeat(int code) => codes.Add(code);

    /// <returns>The row's code.</returns>
    public int Add(ReadOnlySpan<char> text)
    {
        text = Spelling.Trim(text);
        var code = CodedCells.Blank;
        if (!text.IsEmpty && !texts.TryGetValue(text, out code))
        {
            var raw = text.ToString();
            var clean = Spelling.Clean(raw);
            code = CodeOf(texts.Dictionary, clean, Cell.OfText(clean));
            if (!ReferenceEquals(clean, raw))
                texts.Dictionary[raw] = code;
        }
        codes.Add(code);
        return code;
    }

    public void Add(Cell cell)
    {
        if (cell.Kind is CellKind.Number or CellKind.Percentage)
            codes.Add(CodeOf(numbers, (cell.Number, cell.Kind), cell));
        else if (cell.IsBlank && cell.Text.Length > 0)
            codes.Add(CodeOf(missingCodes, cell.Text, cell));
        else
            Add(cell.Text);
    }

    /// <param name="rows">The rows to keep, if not all.</param>
    public CodedCells Finish(Range? rows = null) => new([.. CollectionsMarshal.AsSpan(codes)[rows ?? Range.All]], [.. values]);

    private int CodeOf<TKey>(Dictionary<TKey, int> known, TKey key, Cell cell)
        where TKey : notnull
    {
        ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out var exists);
        if (!exists)
        {
            code = values.Count;
            values.Add(cell);
        }
        return code;
    }
}

using System.Runtime.InteropServices;

namespace HivPipeline.Formats.Tables;

/// <param name="Codes">By row, a place in <paramref name="Values"/>.</param>
internal sealed record CodedCells(int[] Codes, List<Cell> Values)
{
    /// <summary>The code of an empty cell, in every column.</summary>
    public const int Blank = 0;

    public CodedCells WithLabels(Func<Cell, string?> labelOf) => this with
    {
        Values = Values.ConvertAll(cell =>
            Spelling.Clean(labelOf(cell) ?? "") is not "" and var label ? cell with { Label = label } : cell),
    };

    /// <summary>Among numbers or answers, Nan means no value. Among names it is one.</summary>
    public CodedCells WithPlaceNames()
    {
        static bool IsDoubtful(Cell cell) => cell.Kind == CellKind.Text && Vocabulary.MayBePlaceName(cell.Text);
        static bool IsName(Cell cell) => cell.Kind == CellKind.Text
            && !WrittenNumber.Parse(cell.Text).IsNumber && Vocabulary.YesNo(cell.Text) is null;
        return Values.Exists(IsDoubtful) && Values.Where(cell => !cell.IsMissing).Sum(cell => IsName(cell) ? 1 : -1) > 0
            ? this with { Values = Values.ConvertAll(cell => IsDoubtful(cell) ? cell with { IsPlaceName = true } : cell) }
            : this;
    }
}

/// <summary>Builds a column row by row, keeping each distinct value once, but for measurements that seldom repeat.</summary>
/// <param name="rows">About how many will come, if that is known.</param>
internal sealed class CellCoder(int rows = 0)
{
    /// <summary>Past this many values, looking up one more weight or coordinate costs more than keeping it twice.</summary>
    private const int MostFractionsShared = 1 << 15;

    private readonly List<int> codes = new(rows);
    private readonly List<Cell> values = [default];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> texts =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<(double, CellKind), int> numbers = [];
    private readonly Dictionary<string, int> missingCodes = [];

    private bool SharesFractions => values.Count < MostFractionsShared;

    /// <summary>Adds a row with a code that an earlier row was given.</summary>
    public void Repeat(int code) => codes.Add(code);

    /// <returns>The row's code.</returns>
    public int Add(ReadOnlySpan<char> text)
    {
        // Surveys come sorted by area and cluster, so most cells repeat the one above.
        if (codes is [.., var above] && values[above] is { Kind: CellKind.Text } same && text.SequenceEqual(same.Text))
        {
            codes.Add(above);
            return above;
        }
        text = Spelling.Trim(text);
        if (!SharesFractions && text.Contains('.') != text.Contains(',') && !text.ContainsAnyExceptInRange(',', '9'))
            return AddUnshared(Cell.OfDigits(text));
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
        if (cell.Kind == CellKind.Number && !SharesFractions && !double.IsInteger(cell.Number))
            AddUnshared(cell);
        else if (cell.Kind is CellKind.Number or CellKind.Percentage)
            codes.Add(CodeOf(numbers, (cell.Number, cell.Kind), cell));
        else if (cell.IsBlank && cell.Text.Length > 0)
            codes.Add(CodeOf(missingCodes, cell.Text, cell));
        else
            Add(cell.Text);
    }

    /// <param name="kept">The rows to keep, if not all.</param>
    public CodedCells Finish(Range? kept = null) => new([.. CollectionsMarshal.AsSpan(codes)[kept ?? Range.All]], values);

    private int AddUnshared(Cell cell)
    {
        values.EnsureCapacity(rows + 1);
        codes.Add(values.Count);
        values.Add(cell);
        return values.Count - 1;
    }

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

using System.Collections;
using System.Globalization;

namespace HivPipeline.Formats.Tables;

/// <summary>
/// A column of text that holds only unsigned numbers with a decimal point, and marks of no value, kept as numbers. Hundreds of
/// replicate weights would otherwise cost a string and a lookup a cell. Row r has the code r + 1.
/// </summary>
/// <param name="rows">About how many will come.</param>
/// <param name="pointIsUsual">Whether <c>1.234</c> is known to have a decimal point.</param>
internal sealed class PlainNumbers(int rows, bool pointIsUsual) : IReadOnlyList<Cell>
{
    private const int MostExactDigits = 15, MostMarks = 16;
    private const byte Rounded = byte.MaxValue;

    private readonly List<double> numbers = [double.NaN];

    /// <summary>By code, a number's decimals, or else the place of its mark.</summary>
    private readonly List<byte> forms = [0];
    private readonly List<string> marks = [""];

    /// <summary>False once any other cell has come. The column must then be read as any other is.</summary>
    public bool IsWhole { get; private set; } = true;

    public int Count => numbers.Count;

    public Cell this[int code] => double.IsNaN(numbers[code]) ? Cell.OfText(marks[forms[code]])
        : forms[code] is 0 or Rounded ? Cell.OfNumber(numbers[code])
        : Cell.OfDecimal(numbers[code], forms[code]);

    /// <summary>NaN for no value.</summary>
    public double NumberAt(int code) => numbers[code];

    public void Add(ReadOnlySpan<char> text)
    {
        if (!IsWhole) return;
        var (digits, scale, point) = (0L, 1L, -1);
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]) && at < MostExactDigits)
                (digits, scale) = (10 * digits + text[at] - '0', point < 0 ? 1 : 10 * scale);
            else if (text[at] == '.' && point < 0 && at > 0 && at < text.Length - 1)
                point = at;
            else
            {
                AddOther(text);
                return;
            }
        }

        var decimals = point < 0 ? 0 : text.Length - 1 - point;
        if (text.IsEmpty) AddOther(text);
        else if (text is ['0', not '.', ..] || (decimals == 3 && !pointIsUsual)) IsWhole = false;
        else Keep((double)digits / scale, decimals);
    }

    public IEnumerator<Cell> GetEnumerator() => Enumerable.Range(0, Count).Select(code => this[code]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A long run of digits is an id, which a double would round. With a point or an exponent, it is a number.</summary>
    private void AddOther(ReadOnlySpan<char> text)
    {
        var mark = 0;
        while (mark < marks.Count && !text.SequenceEqual(marks[mark]))
            mark++;
        if (mark == marks.Count && mark < MostMarks && Vocabulary.IsMissing(text.ToString())) marks.Add(text.ToString());

        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (mark < marks.Count)
            Keep(double.NaN, mark);
        else if (text.ContainsAny('.', '+', '-') && double.TryParse(text, Unsigned, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
            Keep(number, Rounded);
        else
            IsWhole = false;
    }

    private void Keep(double number, int form)
    {
        if (numbers.Count == 1) (numbers.Capacity, forms.Capacity) = (rows + 2, rows + 2);
        numbers.Add(number);
        forms.Add((byte)form);
    }
}

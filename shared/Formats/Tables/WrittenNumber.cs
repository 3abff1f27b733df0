using System.Globalization;

namespace HivPipeline.Formats.Tables;

[Flags]
internal enum MarksSeen { None = 0, Point = 1, Comma = 2, Both = Point | Comma }

/// <summary>What a text is worth under each decimal mark: NaN where it is no number under that mark.</summary>
/// <param name="Percentage">Whether it ends in <c>%</c>. The values are as written, not yet divided.</param>
internal readonly record struct WrittenNumber(double WithPoint, double WithComma, bool Percentage)
{
    private const int Longest = 400;

    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>Whether it has two readings, as <c>1,234</c> has.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The mark that it proves, by being a number under that one alone.</summary>
    public MarksSeen Proves =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma)
            ? MarksSeen.None
            : double.IsNaN(WithComma) ? MarksSeen.Point : MarksSeen.Comma;

    public static WrittenNumber Parse(ReadOnlySpan<char> text)
    {
        if (ShortDecimal(text) is { } plain)
            return new WrittenNumber(plain, double.NaN, false);
        var percentage = text is [.., '%'];
        if (percentage)
            text = Spelling.Trim(text[..^1]);
        if (text.IsEmpty || text.Length > Longest)
            return new WrittenNumber(double.NaN, double.NaN, false);
        var withPoint = Read(text, '.', ',');
        return new WrittenNumber(withPoint, text.ContainsAny('.', ',') ? Read(text, ',', '.') : withPoint, percentage);
    }

    public static MarksSeen MarksIn(IEnumerable<Cell> cells) =>
        cells.Aggregate(MarksSeen.None, (seen, cell) => seen | In(cell).Proves);

    public static WrittenNumber In(Cell cell) => cell.Kind switch
    {
        CellKind.Text => Parse(cell.Text),
        CellKind.PointDecimal => new WrittenNumber(cell.Number, double.NaN, false),
        _ => new WrittenNumber(cell.Number, cell.Number, cell.Kind == CellKind.Percentage),
    };

    /// <summary>Divides by 100 in decimal, so that 14.154% is the very number that 0.14154 is.</summary>
    public static double Proportion(double percentage)
    {
        var parts = percentage.ToString("R", CultureInfo.InvariantCulture).Split('E');
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return double.Parse(
            string.Create(CultureInfo.InvariantCulture, $"{parts[0]}E{exponent - 2}"), CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Whether a number typed in a study is a cell's. Leading zeros, or more digits than a double holds, make an id.
    /// </summary>
    public static bool SameQuantity(string typed, string cell)
    {
        if (IsId(typed) || IsId(cell) || !double.TryParse(typed, Plain, CultureInfo.InvariantCulture, out var wanted))
            return false;
        var written = Parse(cell);
        return !written.Percentage && (written.WithPoint == wanted || written.WithComma == wanted);

        static bool IsId(string text) => text is ['0', >= '0' and <= '9', ..] || text.AsSpan().TrimEnd('0').Length > 15;
    }

    /// <summary>
    /// The commonest form, quickly: digits with a point that cannot separate thousands. Up to 15 digits and their power of ten
    /// are exact doubles, so one division rounds correctly (Clinger 1990).
    /// </summary>
    public static double? ShortDecimal(ReadOnlySpan<char> text)
    {
        var point = text.Length is > 1 and <= 16 ? text.IndexOf('.') : -1;
        if (point < 0 || point == text.Length - 4)
            return null;
        var (digits, scale) = (0L, 1L);
        for (var at = 0; at < text.Length; at++)
        {
            if (at == point)
                continue;
            if (!char.IsAsciiDigit(text[at]))
                return null;
            (digits, scale) = (10 * digits + text[at] - '0', at > point ? 10 * scale : scale);
        }
        return (double)digits / scale;
    }

    private static double Read(ReadOnlySpan<char> text, char mark, char grouping)
    {
        Span<char> plain = stackalloc char[text.Length];
        var (length, at) = (0, 0);
        if (text[0] is '-' or '+' or '\u2212')
            plain[length++] = text[at++] == '+' ? '+' : '-';

        // Groups are of three digits, or of two before the last as in India, and the first has no leading zero.
        var (first, digits, separator) = (at, 0, '\0');
        for (; at < text.Length; at++)
        {
            var c = text[at];
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                digits++;
                continue;
            }
            if (c != grouping && c is not (' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019'))
                break;
            var fits = separator == '\0'
                ? digits is >= 1 and <= 3 && text[first] != '0'
                : c == separator && (digits == 3 || (digits == 2 && c == ','));
            if (!fits)
                return double.NaN;
            (separator, digits) = (c, 0);
        }
        if (separator != '\0' && (digits != 3 || text[at..].ContainsAny('e', 'E')))
            return double.NaN;

        for (; at < text.Length; at++)
        {
            if (text[at] == grouping || text[at] == '\0')
                return double.NaN;
            plain[length++] = text[at] == mark ? '.' : text[at];
        }
        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}

using System.Globalization;
using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

internal enum CellKind : byte
{
    /// <summary>Empty, or a missing code that the file itself declares.</summary>
    Blank,
    Text,
    Number,

    /// <summary>A number shown as a percentage, and held as a proportion.</summary>
    Percentage,

    /// <summary>
    /// Text such as 12.50, which can only be a number with a decimal point, held as that number and its decimals.
    /// </summary>
    PointDecimal,
}

/// <summary>One of a column's distinct values.</summary>
internal readonly struct Cell
{
    private readonly string? text;
    private readonly byte decimals;

    private Cell(CellKind kind, string? text, double number, int decimals = 0) =>
        (Kind, this.text, Number, this.decimals) = (kind, text, number, (byte)decimals);

    public CellKind Kind { get; }

    /// <summary>
    /// Only for a cell that the file stores as a number. Use <see cref="Column.Numbers"/> to read any cell as one.
    /// </summary>
    public double Number { get; }

    /// <summary>Trimmed and in the composed normal form. A stored whole number has no decimals.</summary>
    public string Text => text ?? Kind switch
    {
        CellKind.Blank => "",
        CellKind.PointDecimal => Number.ToString($"F{decimals}", CultureInfo.InvariantCulture),
        _ => Format(Number),
    };

    /// <summary>The value label of a Stata or SPSS file.</summary>
    public string? Label { get; init; }

    /// <summary>The label where there is one, and otherwise the text.</summary>
    public string Name => Label ?? Text;

    /// <summary>Empty, or missing by the file's own declaration. For ids, where <c>NA</c> may be Namibia.</summary>
    public bool IsBlank => Kind == CellKind.Blank;

    /// <summary>Blank, or a usual mark of no value: <c>NA</c>, <c>.</c>, <c>#N/A</c> and the like.</summary>
    public bool IsMissing => Kind switch
    {
        CellKind.Text => !IsPlaceName && Vocabulary.IsMissing(Text),
        CellKind.Number => Number == Vocabulary.Unanswered,
        _ => IsBlank,
    };

    /// <summary>Whether it is a name, such as Thailand's province of Nan, although it reads like a mark of no value.</summary>
    public bool IsPlaceName { get; init; }

    /// <summary>A spreadsheet's error, such as <c>#REF!</c>, which is neither a result nor a sign that there is none.</summary>
    public bool IsError => Kind == CellKind.Text && Vocabulary.IsSpreadsheetError(Text);

    public static Cell OfText(string text) => new(text.Length == 0 ? CellKind.Blank : CellKind.Text, text, 0);

    /// <summary>
    /// As <see cref="OfText"/>, but a plain decimal needs no string: a million of them would burden the collector.
    /// </summary>
    public static Cell OfDigits(ReadOnlySpan<char> digits) =>
        digits is ([>= '1' and <= '9', ..] or ['0', '.', ..]) and not [.., '.']
            && WrittenNumber.ShortDecimal(digits) is { } number
            ? OfDecimal(number, digits.Length - 1 - digits.IndexOf('.'))
            : OfText(digits.ToString());

    public static Cell OfDecimal(double number, int decimals) => new(CellKind.PointDecimal, null, number, decimals);

    public static Cell OfNumber(double number) => Stored(CellKind.Number, number);

    public static Cell OfPercentage(double proportion) => Stored(CellKind.Percentage, proportion);

    public static Cell OfMissingCode(string code) => new(CellKind.Blank, code, 0);

    public static string Format(double number) => number == 0
        ? "0"
        : number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e21 ? "F0" : "R", CultureInfo.InvariantCulture);

    /// <summary>A stored number as an id: <c>7.000</c> is <c>7</c>, and a long run of digits keeps every one.</summary>
    public static string FormatId(string digits) =>
        digits.AsSpan().ContainsAny(".eE") && double.TryParse(digits, CultureInfo.InvariantCulture, out var number)
            ? Format(number)
            : digits;

    /// <summary>
    /// Whether a value typed in a study means this cell: its text or its label despite case, or the same number written another
    /// way. <c>1.0</c> is 1, but <c>001</c> is an id of its own.
    /// </summary>
    public bool Matches(string typed)
    {
        var key = Spelling.Key(typed);
        return key == Spelling.Key(Text)
            || HasLabel(typed)
            || WrittenNumber.SameQuantity(key, Text);
    }

    public bool HasLabel(string typed) => Label is not null && HeaderFinder.Key(typed) == HeaderFinder.Key(Label);

    /// <summary>NaN and infinity become text, so that the first is missing and the second is refused as no number.</summary>
    private static Cell Stored(CellKind kind, double number) =>
        double.IsFinite(number) ? new(kind, null, number) : OfText(Format(number));
}

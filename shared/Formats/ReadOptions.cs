using System.Globalization;
using System.Text;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats;

internal enum DecimalMark { Point, Comma }

/// <summary>The study keys that settle an ambiguous file. What is null is detected.</summary>
/// <param name="HeaderRow">The line or worksheet row of the header, from 1.</param>
internal sealed record ReadOptions(
    Encoding? Encoding = null, char? Delimiter = null, DecimalMark? Decimal = null, int? HeaderRow = null)
{
    public static ReadOptions Detect { get; } = new();

    /// <summary>Each key, and what it takes in words that can follow "Use ".</summary>
    public static IReadOnlyDictionary<string, string> Keys { get; } = new Dictionary<string, string>
    {
        ["encoding"] = "the name of an encoding, such as utf-8, utf-16, windows-1252, macintosh or ibm850",
        ["delimiter"] = "comma, semicolon, tab or pipe",
        ["decimal"] = "point or comma",
        ["header_row"] = "the number of the row that holds the column names, from 1",
    };

    /// <summary>These options, and another's where these say nothing.</summary>
    public ReadOptions Or(ReadOptions other) =>
        new(Encoding ?? other.Encoding, Delimiter ?? other.Delimiter, Decimal ?? other.Decimal, HeaderRow ?? other.HeaderRow);

    /// <summary>These options with one of <see cref="Keys"/> set, or null if the key does not take that value.</summary>
    public ReadOptions? With(string key, string value) => (key, value == "\t" ? "tab" : value.Trim().ToLowerInvariant()) switch
    {
        ("encoding", var name) when EncodedText.Named(name) is { } encoding => this with { Encoding = encoding },
        ("delimiter", "comma" or ",") => this with { Delimiter = ',' },
        ("delimiter", "semicolon" or ";") => this with { Delimiter = ';' },
        ("delimiter", "tab" or "\\t") => this with { Delimiter = '\t' },
        ("delimiter", "pipe" or "|") => this with { Delimiter = '|' },
        ("decimal", "point" or "dot" or ".") => this with { Decimal = DecimalMark.Point },
        ("decimal", "comma" or ",") => this with { Decimal = DecimalMark.Comma },
        ("header_row", var text) when int.TryParse(text, CultureInfo.InvariantCulture, out var row) && row > 0 =>
            this with { HeaderRow = row },
        _ => null,
    };
}

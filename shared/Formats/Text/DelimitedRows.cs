using nietras.SeparatedValues;

namespace HivPipeline.Formats.Text;

/// <summary>How a text file is cut into cells.</summary>
/// <param name="Quoted">False where a stray quote mark, as in <c>5'6"</c>, would swallow the rows after it.</param>
internal sealed record Dialect(char Delimiter, bool Quoted = true);

/// <summary>A cursor over the rows of a text file, which gives cells trimmed and without their quotes.</summary>
internal sealed class DelimitedRows(EncodedText text, Dialect dialect, string file) : IDisposable
{
    private SepReader? reader;
    private bool hasQuotes;
    private int nextLine = 1;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = column < Count ? Raw(column) : [];
            return hasQuotes ? Unquote(cell) : cell;
        }
    }

    /// <summary>Moves to the first row that starts on or after a line.</summary>
    public bool MoveNext(int fromLine = 1)
    {
        try
        {
            reader ??= new SepReaderOptions(new Sep(dialect.Delimiter))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableQuotesParsing = !dialect.Quoted,
            }.From(text.Open());
            while (reader.MoveNext())
            {
                var row = reader.Current;
                // Without a header, Sep's LineNumberFrom is wrong for the first row.
                (Line, nextLine) = (nextLine, row.LineNumberToExcl);
                (Count, hasQuotes) = (row.ColCount, row.Span.Contains('"'));
                if (Line >= fromLine)
                    return true;
            }
            return false;
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                file, nextLine, "This row runs on for millions of characters.", "Look for a quote mark that is never closed.");
        }
    }

    /// <summary>The place of the last cell that is not empty, or -1.</summary>
    public int LastFilled()
    {
        var last = Count - 1;
        while (last >= 0 && this[last].IsEmpty)
            last--;
        return last;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => Spelling.Clean(this[column].ToString()))];

    /// <summary>
    /// Whether a quote mark has joined cells or rows that are apart or, without quoting, whether it should have.
    /// </summary>
    public bool HasStrayQuote()
    {
        for (var column = 0; hasQuotes && column < Count; column++)
        {
            var cell = Raw(column);
            if (!cell.Contains('"'))
                continue;
            var stray = !dialect.Quoted ? cell is ['"', _, ..] && cell.Count('"') % 2 == 1
                : IsQuoted(cell) ? AreDittoMarks(cell[1..^1])
                : cell.ContainsAny(dialect.Delimiter, '\r', '\n') || cell.Count('"') % 2 == 1;
            if (stray)
                return true;
        }
        return false;
    }

    public void Dispose() => reader?.Dispose();

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        // ="001" is how exports keep Excel from dropping leading zeros.
        var quoted = cell is ['=', '"', ..] ? cell[1..] : cell;
        if (!IsQuoted(quoted))
            return cell;
        var inner = Spelling.Trim(quoted[1..^1]);
        if (!inner.Contains('"'))
            return inner;
        var plain = inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
        return plain is ['=', '"', .., '"'] ? plain.AsSpan()[2..^1] : plain;
    }

    /// <summary>Two cells on different rows that each hold a lone quote mark look like one quoted cell.</summary>
    private bool AreDittoMarks(ReadOnlySpan<char> inner) =>
        inner.Contains(dialect.Delimiter) && inner.ContainsAny('\r', '\n') && IsBreak(inner[0]) && IsBreak(inner[^1]);

    private bool IsBreak(char c) => c == dialect.Delimiter || c is '\r' or '\n';

    private ReadOnlySpan<char> Raw(int column) => Spelling.Trim(reader!.Current[column].Span);
}

using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats.Text;

/// <summary>A text file's delimiter and header, judged from its first rows.</summary>
/// <param name="Fit">The share of the rows under the header that have as many cells as it.</param>
internal sealed record TextLayout(Dialect Dialect, TopRow Header, int Hits, double Fit)
{
    private const string Delimiters = ",;\t|";

    private (int, bool, double, bool, int, int) Rank =>
        (Hits, Header.Filled > 1, Fit, IsCutCleanly, Header.Filled, -Header.Number);

    private bool IsCutCleanly => !Array.Exists(Header.Cells, name => name.AsSpan().ContainsAny(Delimiters));

    public static TextLayout Detect(EncodedText text, string file, char? declared, bool quoted, HeaderFinder finder)
    {
        var stated = StatedDelimiter(text);
        var firstLine = Math.Max(finder.FirstRow, stated is null ? 1 : 2);
        var layouts = ((stated ?? declared)?.ToString() ?? Delimiters)
            .Select(delimiter => Try(text, file, new Dialect(delimiter, quoted), firstLine, finder))
            .OfType<TextLayout>()
            .OrderByDescending(layout => layout.Rank)
            .ToList();
        if (layouts is [var best, var next, ..] && best.Rank == next.Rank && best.Header.Filled > 1)
        {
            throw new InputException(
                file,
                best.Header.Number,
                $"The columns may be separated by a {NameOf(best.Dialect.Delimiter)} or by a {NameOf(next.Dialect.Delimiter)}.",
                "Set `delimiter` to the right one.");
        }
        return layouts.FirstOrDefault() ?? throw finder.NotFound(file);
    }

    public static string NameOf(char delimiter) =>
        delimiter switch { ',' => "comma", ';' => "semicolon", '\t' => "tab", _ => "pipe" };

    /// <summary>Excel's first line <c>sep=;</c>.</summary>
    private static char? StatedDelimiter(EncodedText text) =>
        text.Start().TrimStart('"').ToUpperInvariant() is ['S', 'E', 'P', '=', var stated, ..] && Delimiters.Contains(stated)
            ? stated
            : null;

    private static TextLayout? Try(EncodedText text, string file, Dialect dialect, int firstLine, HeaderFinder finder)
    {
        var top = new List<TopRow>();
        using var rows = new DelimitedRows(text, dialect, file);
        while (top.Count < HeaderFinder.RowsSearched && rows.MoveNext(firstLine))
        {
            Limits.Columns.Check(rows.Count, file, StudyFiles.ShrinkRemedy);
            if (rows.LastFilled() >= 0)
                top.Add(new TopRow(rows.Line, rows.ToArray()));
        }
        if (finder.Find(top) is not { } header)
            return null;
        var body = top.FindAll(row => row.Number > header.Number);
        var fit = body.Count == 0 ? 0 : body.Count(row => row.Cells.Length == header.Cells.Length) / (double)body.Count;
        return new TextLayout(dialect, header, finder.Hits(header), fit);
    }
}

using System.IO.Enumeration;

namespace HivPipeline.Formats.Tables;

/// <summary>A row near the top of a file, as trimmed text.</summary>
internal sealed record TopRow(int Number, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
}

/// <summary>Tells the row of column names from the titles above it.</summary>
/// <param name="declaredRow">The study's <c>header_row</c>.</param>
internal sealed class HeaderFinder(IEnumerable<string> expected, int? declaredRow)
{
    /// <summary>How many rows that are not empty are looked at.</summary>
    public const int RowsSearched = 50;

    private readonly HashSet<string> keys = [.. expected.Select(Key)];
    private readonly string[] patterns = [.. expected.Where(IsPattern)];

    /// <summary>Rows above this one need not be looked at.</summary>
    public int FirstRow => declaredRow ?? 1;

    /// <summary>Equal for headings that differ only in case, normal form, or spaces and line breaks.</summary>
    public static string Key(string name) =>
        string.Join(' ', Spelling.Key(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Whether a name holds * for any text, or ? for any one character.</summary>
    public static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');

    public static bool Fits(string pattern, string name) =>
        name != ""
        && FileSystemName.MatchesSimpleExpression(Key(pattern).Replace(@"\", @"\\", StringComparison.Ordinal), Key(name));

    public bool Expects(string name) => keys.Contains(Key(name));

    /// <summary>Whether a column is expected only as one of a series, which is usually of numbers.</summary>
    public bool ExpectsInSeries(string name) => !Expects(name) && Array.Exists(patterns, pattern => Fits(pattern, name));

    /// <summary>
    /// How many expected names a row holds. A tally's <c>yes</c> and <c>n</c> are answers too, so they prove nothing.
    /// </summary>
    public int Hits(TopRow row) =>
        row.Cells.Where(cell => Expects(cell) && Vocabulary.YesNo(cell) is null).DistinctBy(Key).Count();

    /// <summary>Null if there is no row, or the declared one is empty.</summary>
    /// <param name="rows">The first rows that are not empty, from <see cref="FirstRow"/> on.</param>
    public TopRow? Find(IReadOnlyList<TopRow> rows)
    {
        if (declaredRow is not null || rows.Count == 0)
            return rows.FirstOrDefault(row => row.Number == declaredRow);

        var widths = rows.Select(row => row.Filled).Order().ToList();
        var usualWidth = widths[widths.Count * 3 / 4];
        bool IsWide(TopRow row) => row.Filled * 2 > usualWidth;
        var best = rows.MaxBy(row => (Hits(row), IsWide(row)))!;
        if (Hits(best) > 0)
            return best;
        // A title may hold a comma or two, so words across the usual width are the better guess, if no numbers come first.
        return rows.Where(IsWide).TakeWhile(row => !HasNumber(row))
            .FirstOrDefault(row => row.Filled >= usualWidth - 1 && row.Cells.Length >= usualWidth) ?? best;
    }

    public InputException NotFound(string file) => declaredRow is null
        ? new InputException(file, null, "There is no table here: every row is empty.", "Check that this is the right file.")
        : new InputException(file, declaredRow, "This row holds no column names.", "Correct `header_row`, which counts from 1.");

    private static bool HasNumber(TopRow row) => row.Cells.Any(cell => WrittenNumber.Parse(cell).IsNumber);
}

using HivPipeline.Formats.Tables;

namespace HivPipeline.Formats;

/// <summary>Finds areas by name despite case, outer spaces and normal form. Anything further is only suggested.</summary>
internal sealed class AreaNames
{
    /// <summary>Joins the parts of an id that takes several columns: North / Bassa.</summary>
    public const string Separator = " / ";

    // A suggestion compares with every area, and only the first few problems of a kind are shown.
    private const int MostSuggestions = 100;

    private readonly Dictionary<string, int> byKey = [];
    private int suggestions;

    /// <param name="names">Where two match each other, the first is the one found.</param>
    public AreaNames(IReadOnlyList<string> names)
    {
        Names = names;
        for (var i = 0; i < names.Count; i++)
            byKey.TryAdd(Key(names[i]), i);
    }

    public IReadOnlyList<string> Names { get; }

    public int Count => Names.Count;

    /// <summary>Equal for two spellings of one area.</summary>
    public static string Key(string name) => Spelling.Key(name);

    /// <summary>Whether a name may be that of a row of totals, in English, French, Portuguese or Spanish.</summary>
    public static bool IsTotal(string name) => Vocabulary.SignOfTotal(name) != TotalSign.None;

    /// <summary>
    /// The names that differ from another only in accents, spaces or punctuation. Codes such as 1.1 and 11 do not count.
    /// </summary>
    public static List<string> Lookalikes(IEnumerable<string> names) =>
    [
        .. names.Where(name => name.Any(char.IsLetter))
            .GroupBy(name => (Spelling.Letters(name), FirstToLastDigit(name)))
            .Where(alike => alike.Count() > 1)
            .SelectMany(alike => alike),
    ];

    /// <summary>The area's place, or -1.</summary>
    public int IndexOf(string name) => byKey.GetValueOrDefault(Key(name), -1);

    /// <summary>The place of the area that a cell's label names, or else its code; -1 if neither does.</summary>
    public int IndexOf(Cell cell) => cell.Label is { } label && IndexOf(label) is >= 0 and var area ? area : IndexOf(cell.Text);

    /// <summary>" Did you mean 'x'?", to end a message, or nothing.</summary>
    public string Suggest(string name)
    {
        if (++suggestions > MostSuggestions)
            return "";
        // Spreadsheets drop the leading zeros of codes, and then another code is nearer by spelling than the right one.
        var padded = Names.FirstOrDefault(other => other.TrimStart('0') == name.TrimStart('0'));
        return padded is null ? Spelling.Suggest(name, Names) : $" Did you mean {Spelling.Quote(padded)}?";
    }

    private static string FirstToLastDigit(string name) =>
        name.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and var first
            ? name[first..(name.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)]
            : "";
}

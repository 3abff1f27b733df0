namespace HivPipeline.Formats.Tables;

/// <summary>The words that the reader knows, in English, French, Portuguese and Spanish.</summary>
internal static class Vocabulary
{
    /// <summary>Stands for a formula that a workbook holds no result of.</summary>
    public const string NotCalculated = "#NOT CALCULATED!";

    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "<NA>", "NaN", "NULL", ".", "#N/A", "#N/D", "#NULL!",
    };

    private static readonly HashSet<string> Yes = Words(
        "yes y oui sim si true vrai verdadeiro verdadero positive positif positivo positiva pos");

    private static readonly HashSet<string> No = Words("no n non nao false faux falso negative negatif negativo negativa neg");

    private static readonly HashSet<string> Totals = Words(
        "total totals totale totaux totais totales grandtotal totalgeneral totalgeral grantotal subtotal soustotal "
        + "national nacional nationaltotal totalnational totalnacional overall all allareas alldistricts allregions "
        + "ensemble ensembledupays totalpays totalpais totaldopais totaldelpais todos todas sum somme soma suma");

    private static readonly string[] NoteOpenings = ["source", "note", "nota", "fonte", "fuente", "*", "#"];

    /// <summary>Stata exports its extended missing values as <c>.a</c> to <c>.z</c>.</summary>
    public static bool IsMissing(string text) =>
        text.Length <= 6 && (text is ['.', >= 'a' and <= 'z'] || (text is not [>= '0' and <= '9', ..] && Missing.Contains(text)));

    public static bool IsSpreadsheetError(string text) => text is ['#', _, _, .., '!' or '?' or '#'] && !IsMissing(text);

    public static bool? YesNo(string text)
    {
        if (text is ['0' or '1', ..])
        {
            return text.Length == 1 || (text is [_, '.' or ',', _, ..] && !text.AsSpan(2).ContainsAnyExcept('0'))
                ? text[0] == '1'
                : null;
        }
        // Punctuation can turn a word round, as in "positive?" or "+/-", so only a final full stop is overlooked.
        if (!text.TrimEnd('.').All(c => char.IsLetter(c) || c is ' ' or '-'))
            return null;
        var word = Spelling.Letters(text);
        // DHS labels its results "hiv negative" and "hiv positive".
        if (word.Length > 9 && word[..3] is "hiv" or "vih")
            word = word[3..];
        return Yes.Contains(word) ? true : No.Contains(word) ? false : null;
    }

    public static bool IsTotal(string name) =>
        Totals.Contains(Spelling.Letters(name))
        || Spelling.Key(name)
            .Split([' ', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries) is ["TOTAL", ..] or [.., "TOTAL"];

    public static bool OpensNote(string text) =>
        Array.Exists(NoteOpenings, opening => text.StartsWith(opening, StringComparison.OrdinalIgnoreCase));

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];
}

using System.Text.RegularExpressions;

namespace HivPipeline.Formats.Tables;

/// <summary>How surely a name is that of a row of totals.</summary>
internal enum TotalSign
{
    None,

    /// <summary>A word for a sum that also names places.</summary>
    Doubtful,

    /// <summary>A word for the whole country, which may also name a stratum of respondents.</summary>
    Usual,
    Sure,
}

/// <summary>The words that the reader knows, in English, French, Portuguese and Spanish.</summary>
internal static partial class Vocabulary
{
    /// <summary>Stands for a formula that a workbook holds no result of.</summary>
    public const string NotCalculated = "#NOT CALCULATED!";

    /// <summary>Survey Solutions' number for a question that was not answered. Its text is ##N/A##.</summary>
    public const double Unanswered = -999_999_999;

    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "N.A.", "<NA>", "NaN", "NULL", ".", "..", "---", "#N/A", "#N/D", "#NULL!", "##N/A##", "-999999999",
        "-999999999.0",
    };

    private static readonly HashSet<string> Yes = Words(
        "yes y oui sim si true vrai verdadeiro verdadero positive positif positivo positiva pos "
        + "seropositive seropositif seropositivo soropositivo reactive reactif reactivo reativo reagente");

    private static readonly HashSet<string> No = Words(
        "no n non nao false faux falso negative negatif negativo negativa neg seronegative seronegatif seronegativo "
        + "soronegativo nonreactive nonreactif noreactivo naoreactivo naoreativo naoreagente");

    private static readonly HashSet<string> SureTotals = Words(
        "total totals totale totaux totais totales grandtotal totalgeneral totalgeral grantotal subtotal soustotal "
        + "nationaltotal totalnational totalnacional allareas alldistricts allregions ensembledupays totalpays totalpais "
        + "totaldopais totaldelpais");

    private static readonly HashSet<string> UsualTotals = Words(
        "national nacional overall all ensemble todos todas allages bothsexes tousages lesdeuxsexes ambossexos");

    private static readonly HashSet<string> DoubtfulTotals = Words("sum somme soma suma");

    private static readonly string[] NoteOpenings = ["source", "note", "nota", "fonte", "fuente", "*", "#"];

    /// <summary>Stata exports its extended missing values as <c>.a</c> to <c>.z</c>.</summary>
    public static bool IsMissing(string text) =>
        text is ['.', >= 'a' and <= 'z'] || (text is { Length: <= 12 } and not [>= '0' and <= '9', ..] && Missing.Contains(text));

    /// <summary>The marks of no value, spelt as names are and as programs seldom do.</summary>
    public static bool MayBePlaceName(string text) => text is "Nan" or "NAN" or "Na" or "Null";

    public static bool IsSpreadsheetError(string text) => text is ['#', _, _, .., '!' or '?' or '#'] && !IsMissing(text);

    public static bool? YesNo(string text)
    {
        if (text is ['0' or '1', ..])
        {
            return text.Length == 1 || (text is [_, '.' or ',', _, ..] && !text.AsSpan(2).ContainsAnyExcept('0'))
                ? text[0] == '1'
                : null;
        }
        if (SignedStatus().Match(text) is { Success: true } status)
            return status.Groups[1].Value == "+";
        // Punctuation can turn a word round, as in "positive?" or "+/-", so only a final full stop is overlooked.
        if (!text.TrimEnd('.').All(c => char.IsLetter(c) || c is ' ' or '-'))
            return null;
        var word = Spelling.Letters(text);
        // DHS labels its results "hiv negative" and "hiv positive".
        if (word.Length > 5 && word[..3] is "hiv" or "vih" && word[3..6] is "pos" or "neg")
            word = word[3..];
        return Yes.Contains(word) ? true : No.Contains(word) ? false : null;
    }

    public static TotalSign SignOfTotal(string name)
    {
        var letters = Spelling.Letters(name);
        return SureTotals.Contains(letters)
            || Spelling.Key(name).Split([' ', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
                is ["TOTAL", ..] or [.., "TOTAL"]
            ? TotalSign.Sure
            : UsualTotals.Contains(letters) ? TotalSign.Usual
            : DoubtfulTotals.Contains(letters) ? TotalSign.Doubtful
            : TotalSign.None;
    }

    /// <summary>A hashtag of the Humanitarian Exchange Language, with any attributes: #adm1+name.</summary>
    [GeneratedRegex(@"^#[a-z]\w*( *\+ *[a-z]\w*)*\z", RegexOptions.IgnoreCase)]
    public static partial Regex HxlTag();

    public static bool OpensNote(string text) =>
        Array.Exists(NoteOpenings, opening => text.StartsWith(opening, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"^(?:hiv|vih) ?([-+\u2013\u2212])(?:ve)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex SignedStatus();

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];
}

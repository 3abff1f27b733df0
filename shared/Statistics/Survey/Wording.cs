namespace HivPipeline.Statistics.Survey;

/// <summary>Pieces of the notes and warnings of direct estimates.</summary>
internal static class Wording
{
    private const int MostNames = 20;

    /// <summary>The start of a sentence: "Stratum 'a' has", or "Strata 'a', 'b' have".</summary>
    public static string Named(string one, string many, IReadOnlyList<string> names)
    {
        var listed = string.Join(", ", names.Take(MostNames).Select(name => $"'{name}'"));
        var rest = names.Count > MostNames ? $" and {names.Count - MostNames} more" : "";
        return names.Count == 1 ? $"{one} {listed} has" : $"{many} {listed}{rest} have";
    }

    /// <summary>The sentences that are not null, as one note; null if there are none.</summary>
    public static string? Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } note ? note : null;
}

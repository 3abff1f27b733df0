namespace HivPipeline.Statistics.Survey;

/// <summary>Pieces of the notes and warnings of direct estimates.</summary>
internal static class Wording
{
    private const int MostNames = 20;

    /// <summary>"'a', 'b' and 3 more".</summary>
    public static string Names(IReadOnlyList<string> names)
    {
        var listed = string.Join(", ", names.Take(MostNames).Select(name => $"'{name}'"));
        return names.Count > MostNames ? $"{listed} and {names.Count - MostNames} more" : listed;
    }

    /// <summary>The start of a sentence: "Stratum 'a' has", or "Strata 'a', 'b' have".</summary>
    public static string StrataHave(IReadOnlyList<string> names) =>
        names.Count == 1 ? $"Stratum {Names(names)} has" : $"Strata {Names(names)} have";

    /// <summary>The same of sites.</summary>
    public static string SitesHave(IReadOnlyList<string> names) =>
        names.Count == 1 ? $"Site {Names(names)} has" : $"Sites {Names(names)} have";

    /// <summary>The sentences that are not null, as one note; null if there are none.</summary>
    public static string? Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } note ? note : null;
}

using HivPipeline.Reporting.Markup;
using static System.Uri;

namespace HivPipeline.Ingest.Pages;

/// <summary>The address of each page. Names of studies and rounds are free text, so they go in the query.</summary>
internal static class Links
{
    public const string Home = "/";
    public const string Upload = "/upload";
    public const string NewStudy = "/new";
    public const string Compare = "/compare";
    public const string SignIn = "/sign-in";
    public const string SignOut = "/sign-out";
    public const string StudyPath = "/study";
    public const string RunsPath = "/runs";

    public static Html To(string address, string text) => $"""<a href="{address}">{text}</a>""";

    public static Html ToStudy(string study) => To($"{StudyPath}?name={EscapeDataString(study)}", study);

    public static string Runs(string? study, string? round = null, int offset = 0)
    {
        (string Key, string? Value)[] filters = [("study", study), ("round", round), ("offset", offset > 0 ? $"{offset}" : null)];
        var query = string.Join(
            '&', filters.Where(f => f.Value is not null).Select(f => $"{f.Key}={EscapeDataString(f.Value!)}"));
        return query == "" ? RunsPath : $"{RunsPath}?{query}";
    }

    public static string Run(string runId) => $"{RunsPath}/{EscapeDataString(runId)}";

    public static string File(string runId, string path) =>
        $"{Run(runId)}/files/{string.Join('/', path.Split('/').Select(part => EscapeDataString(part)))}";
}

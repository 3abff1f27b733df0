using System.Text.RegularExpressions;
using HivPipeline.Contracts;
using HivPipeline.Contracts.Runs;
using HivPipeline.Formats;
using HivPipeline.Studies.Analyses;

namespace HivPipeline.Studies;

/// <param name="Problems">This analysis's own, since its warnings are stored with it.</param>
internal sealed record AnalysisSection(string Id, AnalysisReader Reader, Keys Keys, Problems Problems);

/// <summary>Splits <c>analyses</c> into sections, each with a safe id and a known kind.</summary>
internal static partial class AnalysisSections
{
    public static IReadOnlyList<AnalysisSection> Of(Keys study, Problems problems)
    {
        if (study.Node("analyses") is not MapNode { Entries: var entries }) return [];
        if (entries.Count == 0) study.Refuse("analyses", "The study has no analysis.", "Add one, under an id of your choice.");
        if (entries.Count > Limits.Analyses.Most)
        {
            study.Refuse("analyses", Limits.Analyses, "Split the study.");
            return [];
        }

        HashSet<string> folders = [];
        List<AnalysisSection> sections = [];
        foreach (var entry in entries)
        {
            if (!FolderName().IsMatch(entry.Key) || ReservedByWindows().IsMatch(entry.Key) || OutputNames.IsTopLevel(entry.Key))
                study.Refuse(
                    entry,
                    $"{Spelling.Quote(entry.Key)} cannot name an output folder.",
                    "Use up to 64 letters, digits, - and _.");
            else if (!folders.Add(Spelling.Key(entry.Key)))
                study.Refuse(
                    entry,
                    $"{Spelling.Quote(entry.Key)} differs from another id only in case.",
                    "Rename one, as their folders would collide.");

            if (ReaderOf(entry, study, problems) is not { } reader) continue;
            var own = new Problems();
            sections.Add(new(
                entry.Key, reader, new Keys((MapNode)entry.Value with { Line = entry.Line }, reader.Keys, study.File, own), own));
        }
        return sections;
    }

    private static AnalysisReader? ReaderOf(MapEntry entry, Keys study, Problems problems)
    {
        var given = (entry.Value as MapNode)?.Entries.Where(inner => inner.Key == "kind").ToList() ?? [];
        var kind = new Keys(new MapNode(given, entry.Line), [AnalysisReader.KindKey], study.File, problems).Text("kind");
        return AnalysisReader.All.FirstOrDefault(reader => reader.Kind.Word() == kind);
    }

    [GeneratedRegex(@"^[\p{L}\p{N}]([\p{L}\p{M}\p{N}_. -]{0,62}[\p{L}\p{M}\p{N}_])?\z")]
    private static partial Regex FolderName();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d)(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex ReservedByWindows();
}

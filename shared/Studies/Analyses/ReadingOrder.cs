using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses;

/// <summary>
/// An analysis is read after those that it waits for, since it checks its areas and its people against theirs. It names them
/// under a key of text that is called <c>from</c> or ends in <c>_from</c>.
/// </summary>
internal static class ReadingOrder
{
    /// <summary>Analyses that wait for each other in a circle are refused, and left out.</summary>
    public static List<AnalysisReading> Of(IReadOnlyDictionary<string, AnalysisReading> study)
    {
        List<AnalysisReading> order = [];
        List<(AnalysisReading Reading, string Key)> path = [];
        HashSet<AnalysisReading> seen = [], circular = [];

        void Visit(AnalysisReading reading)
        {
            if (path.FindIndex(step => step.Reading == reading) is >= 0 and var start)
            {
                var ids = path[start..].Select(step => step.Reading.Id).Append(reading.Id);
                var circle = string.Join(" waits for ", ids.Select(Spelling.Quote));
                foreach (var (member, key) in path[start..].Where(step => circular.Add(step.Reading)))
                    member.Keys.Refuse(key, $"{circle}, which is a circle.", $"Name another analysis under `{key}`.");
            }

            if (!seen.Add(reading)) return;
            foreach (var key in reading.Keys.Known)
            {
                path.Add((reading, key.Name));
                foreach (var id in Sources(key, reading.Keys.Node(key.Name)).Where(study.ContainsKey))
                    Visit(study[id]);
                path.RemoveAt(path.Count - 1);
            }

            order.Add(reading);
        }

        foreach (var reading in study.Values)
            Visit(reading);
        return order.FindAll(reading => !circular.Contains(reading));
    }

    public static bool NamesAnalysis(StudyKey key) => key.Entries?.Any(NamesAnalysis)
        ?? (key.Type == KeyType.Text && (key.Name == "from" || key.Name.EndsWith("_from", StringComparison.Ordinal)));

    private static IEnumerable<string> Sources(StudyKey key, StudyNode? node) => (key, node) switch
    {
        ({ Entries: { } known }, MapNode sections) =>
            from section in sections.Entries
            from entry in (section.Value as MapNode)?.Entries ?? []
            from inner in known.Where(each => each.Name == entry.Key)
            from id in Sources(inner, entry.Value)
            select id,
        _ => NamesAnalysis(key) ? Keys.TextsOf(node) : [],
    };
}

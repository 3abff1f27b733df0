using HivPipeline.Contracts;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary>Reads <c>from</c>. Analyses of respondents, and sizes, may feed a model.</summary>
internal static class UpstreamReader
{
    /// <summary>The analyses named that have areas to give.</summary>
    public static IReadOnlyList<AnalysisReading> Resolve(AnalysisReading reading, bool needsAreas = true)
    {
        var keys = reading.Keys;
        if (!keys.Has("from")) return [];
        foreach (var key in ((string[])["direct", "estimate", "se", "variance", "n"]).Where(keys.Has))
            keys.Refuse(key, $"`from` already gives the direct estimates, so `{key}` has no use.", "Remove one of them.");
        if (keys.List("from").Count == 0) keys.Refuse("from", "`from` is an empty list.", "Name an analysis, or remove it.");

        foreach (var id in keys.List("from"))
        {
            if (Fault(reading, id, needsAreas) is var (message, remedy)) keys.Refuse("from", message, remedy);
            else reading.Upstream.Add(id);
        }
        return [.. reading.Upstream.Select(id => reading.Study[id])
            .Where(source => needsAreas ? source.Areas is not null : source.Input is not null)];
    }

    public static UpstreamAreas Match(AnalysisReading source, AreaRows data)
    {
        var areas = source.Areas ?? throw new ArgumentException($"{source.Id} has no areas.", nameof(source));
        var names = new string?[data.Ids.Length];
        foreach (var (place, name) in data.Match(areas).Zip(areas.Names).Where(each => each.First >= 0))
            names[place] = name;
        return new UpstreamAreas(source.Id, names);
    }

    private static (string, string)? Fault(AnalysisReading reading, string id, bool needsAreas)
    {
        var quoted = Spelling.Quote(id);
        if (!reading.Study.TryGetValue(id, out var source))
        {
            return (
                $"The study has no analysis {quoted}.{Spelling.Suggest(id, reading.Study.Keys)}",
                "Name one of its survey, rr, rds or size analyses.");
        }
        if (source.Kind is AnalysisKind.Sae or AnalysisKind.Sweep)
        {
            return (
                $"{quoted} is of kind {source.Kind.Word()}, which gives no direct estimates.",
                "Name a survey, rr, rds or size analysis.");
        }
        if (needsAreas && source.Areas is null && !source.Problems.Any)
            return ($"{quoted} has no area estimates.", "Set `area` in that analysis.");
        return reading.Upstream.Contains(id)
            ? ($"{quoted} is listed twice, which would count its sample twice.", "Remove one.")
            : null;
    }
}

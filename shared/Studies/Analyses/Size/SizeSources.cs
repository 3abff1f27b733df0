using HivPipeline.Contracts;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.Size;

/// <summary>Checks the analyses that a size waits for: they must be about its people, and have its level of confidence.</summary>
internal static class SizeSources
{
    /// <summary>The analysis that a key names. Null if the key is absent, and after a problem in either analysis.</summary>
    public static AnalysisReading? Resolve(AnalysisReading reading, Keys keys, string key, params AnalysisKind[] kinds)
    {
        if (keys.Text(key) is not { } id) return null;
        var quoted = Spelling.Quote(id);
        var remedy = $"Name an analysis of kind {string.Join(" or ", kinds.Select(kind => kind.Word()))}.";
        if (!reading.Study.TryGetValue(id, out var source))
        {
            keys.Refuse(key, $"The study has no analysis {quoted}.{Spelling.Suggest(id, reading.Study.Keys)}", remedy);
            return null;
        }

        if (!kinds.Contains(source.Kind))
        {
            keys.Refuse(key, $"{quoted} is of kind {source.Kind.Word()}.", remedy);
            return null;
        }

        if (!reading.Upstream.Contains(id)) reading.Upstream.Add(id);
        if (source.Problems.Any) return null;
        var (own, theirs) = (reading.Subject(), source.Subject());
        if (own.Who is not null && theirs.Who is not null && !own.IsAboutSamePeopleAs(theirs))
        {
            keys.Refuse(
                key,
                $"{quoted} is about {Spelling.Quote(theirs.Who)}, and this size about {Spelling.Quote(own.Who)}.",
                "Use a survey of the same people, and give both the same `who`.");
        }

        if (theirs.Confidence != own.Confidence)
            keys.Refuse(key, $"{quoted} has another `confidence`, and its limits go into these.", "Give both the same one.");
        return source;
    }

    /// <summary>Matches the size's areas to those of <c>prevalence_from</c>.</summary>
    public static UpstreamAreas? Prevalence(AnalysisReading reading, AnalysisReading source, RowLabels? areas)
    {
        const string Key = "prevalence_from";
        var (keys, quoted, subject) = (reading.Keys, Spelling.Quote(source.Id), source.Subject());
        if (subject.Quantity != Quantity.Share || subject.Indicators is [{ Among: [_, ..] }, ..])
            keys.Refuse(Key, $"The estimates of {quoted} are not a share of everyone in it.", "Name an analysis of prevalence.");
        else if (source.Kind != AnalysisKind.Rds && subject.Who is null)
            reading.Problems.Warn(Warning.Safe(
                "prevalence-of-others",
                $"{Spelling.Quote(source.Id)} does not say who it is about. A general population's prevalence would give a key "
                + $"population far too few people living with HIV.",
                $"If it is about the same people, give it their `who`."));

        reading.Indicators = [.. source.Indicators.Take(1), .. reading.Indicators];
        if (source.Areas is not { } sites)
        {
            if (areas is not { Names.Length: > 1 }) return new UpstreamAreas(source.Id, [Level.All]);
            keys.Refuse(Key, $"{quoted} has one prevalence, and there are {areas.Names.Length} areas.", "Set `area` in it.");
            return null;
        }

        if (areas is null)
        {
            if (sites.Names is [var only]) return new UpstreamAreas(source.Id, [only]);
            keys.Refuse(Key, $"{quoted} has {sites.Names.Length} areas, and the sizes name none.", "Give the sizes an `area`.");
            return null;
        }

        var finder = new AreaFinder(sites);
        string?[] matched = [.. areas.Names.Select((_, label) => finder.Find(areas, label))];
        string[] lacking = [.. areas.Names.Where((_, label) => matched[label] is null)];
        if (lacking.Length == matched.Length)
        {
            var message = $"{quoted} has none of the areas, such as {Spelling.Quote(lacking[0])}.{finder.Suggest(lacking[0])}";
            keys.Refuse(Key, message, "Spell each area alike in both.");
        }
        else if (lacking.Length > 0 && sites.Names.Except(matched).Any())
        {
            // Sizes are often known in more places than were surveyed. With a site left over too, one may be misspelt.
            reading.Problems.Warn(Warning.Safe(
                "areas-without-prevalence",
                $"{Spelling.Quote(source.Id)} has no prevalence for {Spelling.List(lacking)}, so `plhiv` is empty there.",
                $"Check that each area is spelt alike in both."));
        }

        return new UpstreamAreas(source.Id, matched);
    }
}

using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Analyses.SmallArea;

/// <summary><c>indicator</c>: which of its sources' indicators a model is of.</summary>
/// <param name="Name">Null for each source's own outcome.</param>
/// <param name="Subject">Null without sources.</param>
/// <param name="IsStatus">
/// Whether it is taken for HIV status: an analysis's first indicator, unless that is among positives.
/// </param>
internal sealed record SourceIndicator(string? Name, IndicatorSubject? Subject, bool IsStatus)
{
    private const string Key = "indicator";

    public static SourceIndicator Read(AnalysisReading reading, IReadOnlyList<AnalysisReading> sources)
    {
        var (keys, name) = (reading.Keys, reading.Keys.Text(Key));
        if (name is not null && !keys.Mentions("from"))
            keys.Refuse(
                Key, "`indicator` picks from the analyses under `from`, which is not set.", "In a file, pick rows with `where`.");

        List<IndicatorSubject> picked = [];
        var isStatus = true;
        foreach (var source in sources.Where(source => source.Indicators.Count > 0))
        {
            if ((name is null ? source.Indicators[0] : source.Subject().IndicatorNamed(name)) is { } own)
            {
                picked.Add(own);
                isStatus &= own == source.Indicators[0] && own.Of is null;
                continue;
            }

            var known = source.Indicators.Select(each => each.Name).ToList();
            keys.Refuse(
                Key,
                $"{Spelling.Quote(source.Id)} has no indicator {Spelling.Quote(name!)}.{Spelling.Suggest(name!, known)}",
                $"Use one of {Spelling.List(known)}, or add it to that analysis's `indicators`.");
        }

        if (picked.Find(each => each.Of is not null) is { } share && name is not null && keys.Has("population")
            && !keys.Has("who"))
        {
            reading.Problems.Warn(Warning.Safe(
                "population-not-among",
                $"'{share.Name}' is a share of those positive on '{share.Of}', but `population` may count others too. The total "
                + $"and the numbers of people would then be wrong.",
                $"Name the model of '{share.Of}' under `population_from`. If `population` does count them, say so under `who`."));
        }

        (reading.Indicators, reading.IndicatorOfSources) = ([.. picked.Take(1)], name);
        return new SourceIndicator(name, picked.FirstOrDefault(), isStatus);
    }
}

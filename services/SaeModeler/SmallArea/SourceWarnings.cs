using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Contracts.Results;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Direct;

namespace HivPipeline.SaeModeler.SmallArea;

/// <summary>What an analyst should know of the analyses under <c>from</c>.</summary>
internal static class SourceWarnings
{
    private const int FewClusters = 10, VeryFewClusters = 5;
    private const double BeyondChance = 0.001;

    public static IEnumerable<Warning> Of(SaeInput input, DirectData direct)
    {
        var sources = direct.Upstream.GroupBy(each => each.Source).ToList();

        // The arcsine's variances, like those of counts, come from the effective sizes.
        var usesOwnVariances = input.Likelihood == "normal" && input.Transform != "arcsine";
        var few = usesOwnVariances ? sources.Select(source => OfClusters(input, source)) : [];
        var pairs = sources.SelectMany((one, place) => sources.Skip(place + 1), (one, other) => OfDisagreement(
            one.Key, other.Key, [.. one.Join(other, a => a.Sample.Area, b => b.Sample.Area, (a, b) => (a.Sample, b.Sample))]));
        return few.Concat(pairs).OfType<Warning>();
    }

    private static Warning? OfClusters(SaeInput input, IGrouping<string, UpstreamSample> source)
    {
        var few = source.Count(area => area.Units < FewClusters);
        if (few * 5 < source.Count() && source.All(area => area.Units >= VeryFewClusters)) return null;
        return Warning.Safe(
            "few-clusters",
            $"In {few} of {source.Count()} areas, the variance from '{source.Key}' rests on fewer than {FewClusters} clusters. "
            + $"The normal likelihood takes it as known, so its intervals are too narrow.",
            input is { Transform: "logit", Method: "reml", Bootstrap: 0 }
                ? (Phrase)$"Use `likelihood: binomial`."
                : (Phrase)$"Use `likelihood: binomial`, without `transform`, `method` or `bootstrap`.");
    }

    /// <param name="shared">The two sources' estimates of the same people.</param>
    public static Warning? OfDisagreement(string one, string other, List<(AreaSample, AreaSample)> shared)
    {
        if (shared is [] || Pooling.Agreement(shared) >= BeyondChance) return null;
        return Warning.About(
            [Domain.Total],
            "sources-disagree",
            $"'{one}' and '{other}' are pooled, but differ beyond chance (p < {BeyondChance}) in the areas that they "
            + $"share. They may be about different people or times, or one may be biased.",
            $"Check `who` and `where` of each. If they differ, give each a model of its own.");
    }
}

using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Rds;

/// <summary>The total over independent sites, each weighted by its people in the domain.</summary>
internal static class RdsTotal
{
    public static RdsEstimate Of(
        IReadOnlyList<(string Name, double? Population, RdsEstimate Estimate)> sites, RdsIntervalSettings settings)
    {
        var total = new RdsEstimate(sites.Sum(site => site.Estimate.N)) { Interval = sites[0].Estimate.Interval };
        var answered = sites.Where(site => site.Estimate.N > 0).ToArray();
        string[] failed = [.. answered.Where(site => site.Estimate.Estimate is null).Select(site => site.Name)];
        if (answered.Length == 0) return total with { Note = sites[0].Estimate.Note };
        if (failed.Length > 0)
        {
            // Where one site has no estimate for a group, none has.
            var reason = answered[0].Estimate is { Part: not null } group ? group.Note : null;
            return total with { Note = reason ?? $"{Wording.SitesHave(failed)} no estimate." };
        }

        var byPopulation = sites.All(site => site.Population is not null);
        var parts = Array.ConvertAll(
            answered, site => (People: People(site.Estimate, byPopulation ? site.Population : null), Site: site.Estimate));
        var people = parts.Sum(part => part.People);
        double SumOfSquares(Func<RdsEstimate, double?> term) =>
            parts.Sum(part => part.People / people * (part.People / people) * term(part.Site)!.Value);
        double Combined(Func<RdsEstimate, double?> distance) => Math.Sqrt(SumOfSquares(site => distance(site) * distance(site)));

        var estimate = parts.Sum(part => part.People * part.Site.Estimate!.Value) / people;
        var interval = RdsInterval.Wilson(
            estimate,
            Combined(site => site.Se),
            1 / SumOfSquares(site => 1 / site.Limits.EffectiveSize),
            Distributions.NormalCritical(settings.Confidence));

        // Summed variances take a site with no positives as certain, so the sites' own limits are combined instead (Zou and
        // Donner, 2008). `bootstrap` keeps the summed variances as long as every site's variance says what that site knows.
        var variancesSuffice = settings.Method == RdsIntervalMethod.Bootstrap
            && parts.All(part => part.Site is { Part: null, Limits: { IsBorrowed: false, IsWidened: false } });
        if (!variancesSuffice)
        {
            interval = interval with
            {
                Lower = Math.Max(0, estimate - Combined(site => site.Estimate - site.Lower)),
                Upper = Math.Min(1, estimate + Combined(site => site.Upper - site.Estimate)),
            };
        }

        string[] silent = [.. sites.Where(site => site.Estimate is { N: 0, Part: not { Share: 0 } }).Select(site => site.Name)];
        total = total with
        {
            SeTree = parts.All(part => part.Site.SeTree is not null) ? Combined(site => site.SeTree) : null,
            Note = Wording.Sentences(
                byPopulation || parts.Length == 1
                    ? null
                    : "With no population given, the sites are weighted by their respondents.",
                silent.Length > 0 ? $"{Wording.SitesHave(silent)} no results, and no part in the total." : null),
        };
        return total.With(estimate, interval);
    }

    private static double People(RdsEstimate site, double? population) =>
        site.Part is var (rows, share) ? (population ?? rows) * share : population ?? site.N;
}

using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Reporting.SmallCells;

/// <summary>The domains of one analysis whose direct estimates may not be shown.</summary>
internal sealed class WithheldDomains
{
    /// <summary>Below this, a modelled estimate's distance from the regression's shows whether someone is positive.</summary>
    private const int FewestModelled = 5;

    // An outcome that this share of another's respondents have was not asked only of some of them.
    private const double NearlyAll = 0.9;

    private readonly AnalysisOutcome analysis;
    private readonly Func<Domain, Domain> relative;
    private readonly HashSet<Domain> withheld = [], uncounted = [];
    private readonly HashSet<string> smallAreas = [], tooFewToModel = [], areasWithheldWithin = [];

    /// <param name="sources">Those of the analyses that it waited for.</param>
    public WithheldDomains(AnalysisOutcome analysis, Disclosure rule, IReadOnlyList<WithheldDomains> sources)
    {
        (this.analysis, relative) = (analysis, analysis.RelativeDomains());
        var estimates = analysis.ByDomain();
        AddDirect([.. estimates.Where(row => row.Figures is IDirectRow)], rule);
        AddDerived([.. estimates.Where(row => row.Figures is not IDirectRow)], rule, sources);

        // A sum of counts, less those that are shown, is that of the others.
        if (analysis.Provenance.Subject?.Quantity == Quantity.Count && areasWithheldWithin.Count > 0)
            withheld.Add(Domain.Total.Key());
        HasGroups = estimates.Any(row => !row.Domain.Groups.IsEveryone);
    }

    public bool Any => withheld.Count > 0;

    private bool HasGroups { get; }

    private double? Period => analysis.Provenance.Subject?.Period;

    public bool Contains(Domain domain) => withheld.Contains(relative(domain).Key());

    /// <summary>Whether even its number of respondents is withheld, as that is another indicator's number of positives.</summary>
    public bool IsUncounted(Domain domain) => uncounted.Contains(relative(domain).Key());

    /// <summary>Whether a note on this domain names one of its areas that is withheld.</summary>
    public bool IsNamedIn(string note, Domain domain) =>
        note.Contains('\'', StringComparison.Ordinal) && relative(domain) is var whole && withheld.Any(area =>
            area == whole with { Level = Level.Area, Id = area.Id }
            && note.Normalize().Contains($"'{area.Id}'", StringComparison.OrdinalIgnoreCase));

    public bool IsTooFewToModel(Domain domain) => domain.Level == Level.Area && tooFewToModel.Contains(domain.Key().Id);

    /// <summary>Whether a model's direct estimate for it is a mean of others, of which some are withheld.</summary>
    public bool SumsWithheld(Domain domain) => domain.Level != Level.Area
        ? areasWithheldWithin.Count > 0
        : HasGroups && (domain.Groups.IsEveryone || domain.Groups.Levels.Any(each => each.Level == Level.All))
            && areasWithheldWithin.Contains(domain.Key().Id);

    /// <summary>Of its sources' indicators. None stands for their own.</summary>
    private HashSet<string> IndicatorsUsed() =>
    [
        .. analysis.Indicators().Select(indicator => indicator.Name),
        .. (analysis.Result?.Breakdown() ?? []).Take(1).Select(row => row.Domain.Indicator).OfType<string>(),
    ];

    /// <summary>Those of its domains that are of the indicators named, as a model of them would have them.</summary>
    private IEnumerable<Domain> For(HashSet<string> names, HashSet<Domain> domains)
    {
        var takesOwn = !analysis.Indicators().Skip(1).Any(other => names.Contains(other.Name))
            || names.Contains(analysis.OwnIndicator() ?? "");
        return domains.Where(domain => domain.Indicator is null ? takesOwn : names.Contains(domain.Indicator))
            .Select(domain => domain with { Indicator = null });
    }

    /// <summary>
    /// A question may be put only to the positives of another, whether or not <c>among</c> says so. Its respondents are then
    /// that one's positives, so a domain that is withheld for an indicator is withheld for those with fewer respondents.
    /// </summary>
    private void AddDirect(IReadOnlyList<IDomainEstimate> estimates, Disclosure rule)
    {
        var overlaps = analysis.Provenance.Subject?.Overlaps ?? [];
        var indicators = estimates.GroupBy(row => row.Domain.Indicator, row => (row.Domain, N: (long)row.Respondents!.Value))
            .Select(rows => (Name: rows.Key, Counts: rows.ToList(), Total: rows.Max(row => row.N)))
            .OrderByDescending(indicator => indicator.Total).ThenBy(indicator => IsConditional(indicator.Name));

        List<(long Total, HashSet<Domain> Withheld)> done = [];
        foreach (var (name, counts, total) in indicators)
        {
            bool Follows(long other) => IsConditional(name) || total < (name is null ? NearlyAll * other : other);
            var inherited = done.Where(other => Follows(other.Total)).SelectMany(other => other.Withheld).ToHashSet();
            bool Inherits(Domain domain) => inherited.Contains(domain with { Indicator = null });

            var own = SecondarySuppression.Of(new CountTable(counts, overlaps), rule.WithholdBelow, Inherits).ToList();
            withheld.UnionWith(own.Select(domain => domain.Key()));
            uncounted.UnionWith(own.Where(Inherits).Select(domain => domain.Key()));
            if (done is [])
            {
                smallAreas.UnionWith(counts
                    .Where(row => row.Domain is { Level: Level.Area, Groups.IsEveryone: true } && rule.Withholds(row.N))
                    .Select(row => row.Domain.Key().Id));
            }

            done.Add((total, [.. own.Select(domain => domain with { Indicator = null })]));
        }
    }

    /// <summary>
    /// A model's direct estimate is that of its source, or a mean of its sources', from which the others could be taken away.
    /// Where its respondents are another indicator's positives, no choice here may turn on a number of them that is withheld.
    /// </summary>
    private void AddDerived(IReadOnlyList<IDomainEstimate> estimates, Disclosure rule, IReadOnlyList<WithheldDomains> sources)
    {
        var names = IndicatorsUsed();
        withheld.UnionWith(sources.SelectMany(source => source.For(names, source.withheld)));
        uncounted.UnionWith(sources.SelectMany(source => source.For(names, source.uncounted)));
        var isOfPositives = analysis.Indicators() is [{ Of: not null }, ..];
        var surveyed = estimates.Where(row => row.Respondents > 0).Select(row => row.Domain.Period).ToHashSet();
        foreach (var row in estimates)
        {
            var key = row.Domain.Key();
            var unvetted = sources.Count > 0 && key.Period is { } period && surveyed.Contains(period)
                && (withheld.Contains(key with { Period = null }) || !sources.Any(source => source.Period == period));
            if (unvetted && isOfPositives) uncounted.Add(key);
            if (rule.Withholds(row.Respondents) || (unvetted && (isOfPositives || row.Respondents > 0))) withheld.Add(key);
            if (withheld.Contains(key) && key.Level == Level.Area) areasWithheldWithin.Add(key.Id);
        }

        // What is withheld of a source's model would show in this one's people, or in its having a direct estimate at all.
        tooFewToModel.UnionWith(sources.SelectMany(source => source.tooFewToModel));
        if (analysis.Upstream.Count == 0) return;
        var areas = estimates.Where(row => row.Domain is { Level: Level.Area, Groups.IsEveryone: true });
        foreach (var periods in areas.GroupBy(row => row.Domain.Key() with { Period = null }))
        {
            // The last period may be a prediction, which has no respondents.
            var (area, last) = (periods.Key, periods.FirstOrDefault(row => row.Domain.Period is null)?.Respondents);
            if ((uncounted.Contains(area) && sources.Any(source => source.smallAreas.Contains(area.Id)))
                || (periods.Any(row => withheld.Contains(row.Domain.Key()))
                    && (last ?? periods.Max(row => row.Respondents)) < FewestModelled))
                tooFewToModel.Add(area.Id);
        }
    }

    private bool IsConditional(string? name) =>
        analysis.Indicators().FirstOrDefault(each => each.Name == (name ?? analysis.OwnIndicator())) is { } indicator
        && indicator.Among.Any(condition => analysis.Indicators().Any(other => other.Column == condition.Column));
}

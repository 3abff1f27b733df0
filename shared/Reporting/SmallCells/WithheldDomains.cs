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
    private readonly HashSet<string> tooFewToModel = [], areasWithheldWithin = [];

    /// <param name="sources">Those of the analyses that it waited for.</param>
    public WithheldDomains(AnalysisOutcome analysis, Disclosure rule, IReadOnlyList<WithheldDomains> sources)
    {
        (this.analysis, relative) = (analysis, analysis.RelativeDomains());
        var estimates = analysis.ByDomain();
        AddDirect([.. estimates.Where(row => row.Figures is IDirectRow)], rule);

        // A model's direct estimate is that of its source, or a mean of its sources', from which the others could be taken away.
        var names = IndicatorsUsed();
        withheld.UnionWith(sources.SelectMany(source => source.For(names)));
        foreach (var row in estimates.Where(row => row.Figures is not IDirectRow))
        {
            var key = row.Domain.Key();
            var unvetted = sources.Count > 0 && key.Period is { } period
                && (withheld.Contains(key with { Period = null }) || !sources.Any(source => source.Period == period));
            if (rule.Withholds(row.Respondents) || (unvetted && row.Respondents > 0)) withheld.Add(key);
            if (!withheld.Contains(key) || key.Level != Level.Area) continue;
            areasWithheldWithin.Add(key.Id);
            var isWholeArea = key is { Groups.IsEveryone: true, Period: null };
            if (analysis.Upstream.Count > 0 && isWholeArea && row.Respondents < FewestModelled) tooFewToModel.Add(key.Id);
        }

        HasGroups = estimates.Any(row => !row.Domain.Groups.IsEveryone);
    }

    public bool Any => withheld.Count > 0;

    private bool HasGroups { get; }

    private double? Period => analysis.Provenance.Subject?.Period;

    public bool Contains(Domain domain) => withheld.Contains(relative(domain).Key());

    /// <summary>Whether even its number of respondents is withheld, as that is another indicator's number of positives.</summary>
    public bool IsUncounted(Domain domain) => uncounted.Contains(relative(domain).Key());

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

    private IEnumerable<Domain> For(HashSet<string> names)
    {
        var takesOwn = !analysis.Indicators().Skip(1).Any(other => names.Contains(other.Name))
            || names.Contains(analysis.OwnIndicator() ?? "");
        return withheld.Where(domain => domain.Indicator is null ? takesOwn : names.Contains(domain.Indicator))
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
            done.Add((total, [.. own.Select(domain => domain with { Indicator = null })]));
        }
    }

    private bool IsConditional(string? name) =>
        analysis.Indicators().FirstOrDefault(each => each.Name == (name ?? analysis.OwnIndicator())) is { } indicator
        && indicator.Among.Any(condition => analysis.Indicators().Any(other => other.Column == condition.Column));
}

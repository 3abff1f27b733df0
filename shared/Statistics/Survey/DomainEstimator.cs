using System.Collections.Concurrent;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Survey;

/// <summary>The one estimator behind surveys and every randomized-response design: totals in, intervals and notes out.</summary>
internal sealed class DomainEstimator
{
    // How much the whole survey's clustering says about one domain's, in degrees of freedom.
    private const double PriorDegreesOfFreedom = 4;

    private readonly SurveyDesign _design;
    private readonly Linearisation _linearisation;
    private readonly DomainTotals _total;
    private readonly double _confidence, _z;
    private readonly bool _clustered;
    private readonly ConcurrentDictionary<long, double> _studentCritical = new();

    /// <param name="whole">What the domains borrow, where these answers are only a part of the sample's.</param>
    public DomainEstimator(SurveyDesign design, Answers answers, double confidence, Clustering? whole = null)
    {
        (_design, _confidence, _z) = (design, confidence, Distributions.NormalCritical(confidence));
        _clustered = design.Clusters is not null;
        _linearisation = new Linearisation(design, answers.ResponseOfRow, answers.Responses);
        _total = _linearisation.Total();
        Clustering = whole ?? ClusteringOf(_total);
    }

    public Clustering Clustering { get; }

    /// <inheritdoc cref="Linearisation.Answered"/>
    public int[] Answered => _linearisation.Answered;

    /// <summary>The strata whose variance cannot be measured, as they have one cluster.</summary>
    public string[] LoneStrata =>
    [
        .. _linearisation.ClustersInStratum.Index()
            .Where(s => s.Item == 1 && _design.Replicates is null && _linearisation.UnsampledShare(s.Index) > 0)
            .Select(s => _design.StratumName(s.Index)),
    ];

    public static SurveyEstimates Estimate(SurveyDesign design, Answers answers, double confidence)
    {
        var estimator = new DomainEstimator(design, answers, confidence);
        estimator.RequireResults();
        DomainEstimate[] Each(Grouping? groups) => groups is null ? [] : estimator.By(groups);
        return new SurveyEstimates(
            estimator.Total(), Each(design.Strata), Each(design.Areas), [.. LoneClusterWarning(design, estimator.LoneStrata)]);
    }

    /// <exception cref="EstimationException">There is nothing to estimate from.</exception>
    public void RequireResults()
    {
        if (_total.N == 0)
            throw new EstimationException("No respondent has a result. Check the missing codes and the rows that are kept.");
        if (_total.Weighted == 0)
            throw new EstimationException("Every respondent with a result has a weight of 0. Check the weights.");
    }

    public DomainEstimate Total() => Describe(DomainEstimate.All, _total);

    /// <summary>The estimate of each of some domains that share no row. Several threads may call it at once.</summary>
    public DomainEstimate[] By(Grouping domains) => [.. domains.Names.Zip(_linearisation.By(domains), Describe)];

    /// <summary>Kish's deff = 1 + ρ(cluster size − 1), solved for ρ.</summary>
    private static Clustering ClusteringOf(DomainTotals total) => new(
        total.Weighted > total.Clusters && OwnEffectiveSize(total) is { } size
            ? Math.Clamp((total.NKish / size - 1) / ((double)total.Weighted / total.Clusters - 1), 0, 1)
            : 0,
        total.DegreesOfFreedom);

    private static IEnumerable<EstimationWarning> LoneClusterWarning(SurveyDesign design, string[] lone)
    {
        if (lone.Length == 0) yield break;
        var unit = design.Clusters is null ? "respondent" : "cluster";
        yield return design.Strata is null
            ? new($"The sample has one {unit}, so its variance cannot be measured.", "Treat the interval as a lower bound.")
            : new(
                $"{Wording.StrataHave(lone)} one {unit} only, which is centred on the grand mean.",
                "This tends to overstate the variance. Merge each such stratum with a similar one.");
    }

    /// <summary>The size of a simple random sample with the domain's variance, where it shows one.</summary>
    private static double? OwnEffectiveSize(DomainTotals domain) =>
        domain.Variance > 0 && domain.Noise.VarianceAt(domain.Mean) is > 1e-12 and var unit ? unit / domain.Variance : null;

    private DomainEstimate Describe(string id, DomainTotals domain)
    {
        if (domain.Weighted == 0)
            return new DomainEstimate(id, domain.N)
            { WeightedN = 0, Note = domain.N == 0 ? "No respondent has a result." : "Every weight is 0." };

        var ownSize = OwnEffectiveSize(domain);
        var size = ownSize is null ? BorrowedSize(domain) : Math.Min(Steadied(ownSize.Value, domain), domain.Weighted);
        var (lower, upper) = domain.Noise == default
            ? ScoreInterval.Wilson(domain.Mean, size, _z)
            : ScoreInterval.WithNoise(domain.Mean, domain.Noise, size, _confidence);
        return new DomainEstimate(id, domain.N)
        {
            Unbounded = domain.Mean,
            Se = Math.Sqrt(domain.Variance),
            Lower = lower,
            Upper = upper,
            Deff = domain.Variance > 0 && domain.Spread > 0 ? domain.Variance * (domain.Weighted - 1) / domain.Spread : null,
            Clusters = domain.Clusters,
            NKish = domain.NKish,
            WeightedN = domain.Weight * domain.LargestWeight is var sum && double.IsFinite(sum) ? sum : null,
            Noise = domain.Noise,
            Note = Wording.Sentences(
                domain.Mean is < 0 or > 1 ? $"The unbiased estimate is {(domain.Mean < 0 ? "below 0" : "above 1")}." : null,
                ownSize is null ? $"{WhyNoVariance(domain)}: the interval comes from the effective sample size." : null),
        };
    }

    /// <summary>
    /// A variance from a few clusters is unsteady, so it is averaged with the borrowed one by their degrees of freedom, and
    /// the size is then cut by (z/t)² as in Korn and Graubard (1998). The device's noise is known and does not cluster: the
    /// more of the variance it makes up, the more the borrowed size is worth.
    /// </summary>
    private double Steadied(double ownSize, DomainTotals domain)
    {
        if (!_clustered) return ownSize;
        var prevalence = Math.Clamp(domain.Mean, 0, 1);
        var unknownShare = prevalence is 0 or 1 ? 0 : prevalence * (1 - prevalence) / domain.Noise.VarianceAt(prevalence);
        var own = domain.DegreesOfFreedom;
        var lent = (long)Math.Min(
            Math.Round(PriorDegreesOfFreedom / (unknownShare * unknownShare)), Math.Max(Clustering.DegreesOfFreedom - own, 0));
        var ratio = _z / _studentCritical.GetOrAdd(own + lent, freedom => Distributions.StudentCritical(_confidence, freedom));
        return (own + lent) / (own / ownSize + lent / BorrowedSize(domain)) * ratio * ratio;
    }

    private double BorrowedSize(DomainTotals domain) =>
        domain.NKish / (1 + Clustering.Correlation * ((double)domain.Weighted / domain.Clusters - 1));

    private string WhyNoVariance(DomainTotals domain) => domain switch
    {
        { Weighted: 1 } => "One respondent",
        { Mean: 0, Noise: (0, 0) } => "No positives",
        { Mean: 1, Noise: (0, 0) } => "No negatives",
        { Clusters: 1 } => "One cluster",
        _ => _clustered ? "Too little variation between clusters" : "Too little variation between respondents",
    };
}

/// <summary>What a whole survey lends to its domains' intervals.</summary>
/// <param name="Correlation">Of two results in one cluster.</param>
internal sealed record Clustering(double Correlation, long DegreesOfFreedom);

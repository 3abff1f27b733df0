using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Survey;

/// <summary>The one estimator behind surveys and every randomized-response design: totals in, intervals and notes out.</summary>
internal sealed class DomainEstimator
{
    // How much the whole survey's clustering says about one domain's, in degrees of freedom.
    private const double PriorDegreesOfFreedom = 4;

    private readonly double _confidence, _z, _clusterCorrelation;
    private readonly long _degreesOfFreedom;
    private readonly bool _clustered;

    private DomainEstimator(DomainTotals total, bool clustered, double confidence)
    {
        (_confidence, _z, _clustered) = (confidence, Distributions.NormalCritical(confidence), clustered);
        _degreesOfFreedom = total.DegreesOfFreedom;

        // Kish's deff = 1 + ρ(cluster size − 1), solved for ρ over the whole survey and lent to its domains.
        if (total.Weighted > total.Clusters && OwnEffectiveSize(total) is { } size)
            _clusterCorrelation = Math.Clamp((total.NKish / size - 1) / ((double)total.Weighted / total.Clusters - 1), 0, 1);
    }

    /// <param name="responseOfRow">Each row's place in <paramref name="responses"/>.</param>
    public static SurveyEstimates Estimate(SurveyDesign design, int[] responseOfRow, Response[] responses, double confidence)
    {
        var linearisation = new Linearisation(design, responseOfRow, responses);
        var total = linearisation.By(null)[0];
        if (total.N == 0)
            throw new EstimationException("No respondent has a result. Check the missing codes and the rows that are kept.");
        if (total.Weighted == 0)
            throw new EstimationException("Every respondent with a result has a weight of 0. Check the weights.");

        var estimator = new DomainEstimator(total, design.Clusters is not null, confidence);
        DomainEstimate[] Each(Grouping? groups) =>
            groups is null ? [] : [.. groups.Names.Zip(linearisation.By(groups), estimator.Describe)];
        return new SurveyEstimates(
            estimator.Describe(DomainEstimate.All, total),
            Each(design.Strata),
            Each(design.Areas),
            [.. LoneClusterWarning(design, linearisation.ClustersInStratum)]);
    }

    private static IEnumerable<EstimationWarning> LoneClusterWarning(SurveyDesign design, long[] clustersInStratum)
    {
        string[] lone = [.. clustersInStratum.Index().Where(s => s.Item == 1).Select(s => design.StratumName(s.Index))];
        if (lone.Length == 0) yield break;
        var unit = design.Clusters is null ? "respondent" : "cluster";
        yield return design.Strata is null
            ? new($"The sample has one {unit}, so its variance cannot be measured.", "Treat the interval as a lower bound.")
            : new(
                $"{Wording.Named("Stratum", "Strata", lone)} one {unit} only, which is centred on the grand mean.",
                "This tends to overstate the variance. Merge each such stratum with a similar one.");
    }

    /// <summary>The size of a simple random sample with the domain's variance, where it shows one.</summary>
    private static double? OwnEffectiveSize(DomainTotals domain) =>
        domain.Variance > 0 && domain.Noise.VarianceAt(domain.Mean) is > 1e-12 and var unit ? unit / domain.Variance : null;

    private DomainEstimate Describe(string id, DomainTotals domain)
    {
        if (domain.Weighted == 0)
            return new DomainEstimate(id, domain.N)
            { Note = domain.N == 0 ? "No respondent has a result." : "Every weight is 0." };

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
        var lent = (long)Math.Min(Math.Round(PriorDegreesOfFreedom / (unknownShare * unknownShare)), _degreesOfFreedom - own);
        var ratio = _z / Distributions.StudentCritical(_confidence, own + lent);
        return (own + lent) / (own / ownSize + lent / BorrowedSize(domain)) * ratio * ratio;
    }

    private double BorrowedSize(DomainTotals domain) =>
        domain.NKish / (1 + _clusterCorrelation * ((double)domain.Weighted / domain.Clusters - 1));

    private string WhyNoVariance(DomainTotals domain) => domain switch
    {
        { Weighted: 1 } => "One respondent",
        { Mean: 0, Noise: (0, 0) } => "No positives",
        { Mean: 1, Noise: (0, 0) } => "No negatives",
        { Clusters: 1 } => "One cluster",
        _ => _clustered ? "Too little variation between clusters" : "Too little variation between respondents",
    };
}

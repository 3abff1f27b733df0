using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>One site's respondent-driven sample. No result depends on the order of its rows.</summary>
public sealed class RdsSample
{
    private readonly sbyte[] _outcomes;

    /// <summary>Checks and copies a sample. Each list has one entry for each respondent.</summary>
    /// <param name="recruiters">The row of each person's recruiter, counted from 0, or -1 for a seed.</param>
    /// <param name="degrees">Reported network sizes, all above 0.</param>
    /// <param name="outcomes">True for positive, false for negative and null for no result.</param>
    /// <param name="population">The population's size, which <see cref="RdsEstimator.GileSS"/> needs.</param>
    /// <exception cref="ArgumentException">
    /// The lists differ in length, a value is not allowed, or recruiters form a cycle.
    /// </exception>
    public RdsSample(
        IReadOnlyList<int> recruiters, IReadOnlyList<double> degrees, IReadOnlyList<bool?> outcomes, double? population = null)
    {
        Check(recruiters, degrees, outcomes, population);
        (Population, Recruiters, Degrees) = (population, [.. recruiters], [.. degrees]);
        _outcomes = [.. outcomes.Select(outcome => outcome is { } positive ? (sbyte)(positive ? 1 : 0) : Respondents.NoResult)];

        var order = RowOrder.ByValues(Recruiters, Degrees, _outcomes);
        var sorted = order.ArrangeRecruiters(Recruiters);
        Forest = RecruitmentForest.Of(sorted) ?? throw new ArgumentException("The recruiters form a cycle.", nameof(recruiters));
        People.Load(sorted, order.Arrange(Degrees), order.Arrange(_outcomes));
        RowsByWave = [.. order.Index().GroupBy(row => Forest.WaveOf[row.Index], row => row.Item)
            .OrderBy(wave => wave.Key).Select(wave => wave.ToArray())];
    }

    /// <summary>The population's size, if it was given.</summary>
    public double? Population { get; }

    /// <summary>The number of seeds.</summary>
    public int Seeds => Forest.Chains.Count;

    /// <summary>The last wave of the longest chain. A seed is wave 0.</summary>
    public int Waves => Forest.LastWave;

    /// <summary>
    /// Recruitments within an outcome over those expected by chance, so 1 means none; null without recruitments.
    /// </summary>
    public double? RecruitmentHomophily => People.Sums.T.Homophily;

    internal Respondents People { get; } = new();

    internal RecruitmentForest Forest { get; }

    /// <summary>With <see cref="Degrees"/> and <see cref="RowsByWave"/>, by row as given.</summary>
    internal int[] Recruiters { get; }

    internal double[] Degrees { get; }

    internal IReadOnlyList<int[]> RowsByWave { get; }

    /// <summary>Estimates the prevalence, with the tree interval where the estimator has one.</summary>
    /// <param name="estimator">The estimator.</param>
    /// <param name="confidence">The level of the interval, between 0 and 1.</param>
    /// <param name="resamples">Bootstrap resamples, at least 2.</param>
    /// <param name="seed">The same seed gives the same digits on every machine.</param>
    /// <param name="cancellation">Stops the bootstrap.</param>
    /// <exception cref="EstimationException">The estimator needs a population, and the sample has none.</exception>
    public RdsEstimate Estimate(
        RdsEstimator estimator = RdsEstimator.RdsII,
        double confidence = 0.95,
        int resamples = 1000,
        long seed = 1,
        CancellationToken cancellation = default) =>
        EstimateWith(RdsIntervalMethod.Tree, estimator, confidence, resamples, seed, cancellation);

    /// <summary>Estimates the prevalence, with a choice of interval.</summary>
    /// <param name="interval">How to find the limits.</param>
    /// <inheritdoc cref="Estimate(RdsEstimator, double, int, long, CancellationToken)"/>
    public RdsEstimate EstimateWith(
        RdsIntervalMethod interval,
        RdsEstimator estimator = RdsEstimator.RdsII,
        double confidence = 0.95,
        int resamples = 1000,
        long seed = 1,
        CancellationToken cancellation = default)
    {
        if (!Enum.IsDefined(interval)) throw new ArgumentOutOfRangeException(nameof(interval), interval, "No such interval.");
        if (!Enum.IsDefined(estimator)) throw new ArgumentOutOfRangeException(nameof(estimator), estimator, "No such estimator.");
        ArgumentOutOfRangeException.ThrowIfLessThan(resamples, 2);
        return Estimate(estimator, new(confidence, resamples, interval), new RandomStream(seed), cancellation);
    }

    /// <summary>The estimate with both standard errors: a bootstrap's, and the tree interval's.</summary>
    internal RdsEstimate Estimate(
        RdsEstimator estimator, RdsIntervalSettings settings, RandomStream random, CancellationToken cancellation)
    {
        var everyone = Everyone();
        RdsEstimate By(RdsIntervalMethod method) =>
            everyone.Estimate(estimator, settings with { Method = method }, random, cancellation);

        var chosen = By(settings.Method);
        if (!estimator.IsWeightedMean()) return chosen;
        if (settings.Method != RdsIntervalMethod.Tree) return chosen with { SeTree = By(RdsIntervalMethod.Tree).Se };
        var se = By(RdsIntervalMethod.Bootstrap).Se;
        var note = chosen.Note ?? (se == 0 ? "The bootstrap's standard error is 0, but the interval does not rest on it." : null);
        return chosen with { Se = se, Note = note };
    }

    /// <summary>
    /// Whether hcg, which discounts the seeds, lies outside the 95% tree interval of rds-ii, which takes them as typical.
    /// </summary>
    internal bool SeedsSeemBiased()
    {
        if (People.Sums.IsUniform) return false;
        var everyone = Everyone();
        var usual = everyone.Estimate(RdsEstimator.RdsII, new RdsIntervalSettings(0.95, 0), new RandomStream(0), default);
        var discounted = everyone.Value(RdsEstimator.Hcg);
        return discounted < usual.Lower || discounted > usual.Upper;
    }

    /// <summary>Wider than any network, and narrow enough that no sum of degrees or of their inverses overflows.</summary>
    internal static bool IsDegree(double degree) => degree is >= 1e-9 and <= 1e12;

    private RdsDomain Everyone() => new(this, _outcomes, isEveryone: true);

    private static void Check(
        IReadOnlyList<int> recruiters, IReadOnlyList<double> degrees, IReadOnlyList<bool?> outcomes, double? population)
    {
        ArgumentNullException.ThrowIfNull(recruiters);
        ArgumentNullException.ThrowIfNull(degrees);
        ArgumentNullException.ThrowIfNull(outcomes);
        var rows = recruiters.Count;
        if (degrees.Count != rows || outcomes.Count != rows)
            throw new ArgumentException($"There are {rows} recruiters, {degrees.Count} degrees and {outcomes.Count} outcomes.");
        if (recruiters.Any(row => row < -1 || row >= rows))
            throw new ArgumentException($"A recruiter must be a row from 0 to {rows - 1}, or -1 for a seed.", nameof(recruiters));
        if (!degrees.All(IsDegree))
            throw new ArgumentException("Every degree must lie between 1e-9 and 1e12.", nameof(degrees));
        if (population is { } size && !(size >= rows && size <= 1e15))
            throw new ArgumentOutOfRangeException(nameof(population), size, $"It must lie between the {rows} sampled and 1e15.");
    }
}

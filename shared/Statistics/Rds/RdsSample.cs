using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>One site's respondent-driven sample. No result depends on the order of its rows.</summary>
public sealed class RdsSample
{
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
        Population = population;

        // Rows that tie on this key are alike in all that the estimators and bootstraps read, so their order cannot matter.
        var recruits = new int[recruiters.Count];
        foreach (var recruiter in recruiters.Where(row => row >= 0))
            recruits[recruiter]++;
        sbyte Code(int row) => row < 0 || outcomes[row] is not { } positive ? Respondents.NoResult : (sbyte)(positive ? 1 : 0);
        int[] rows = [.. Enumerable.Range(0, recruiters.Count)
            .OrderBy(row => (Code(row), degrees[row], Code(recruiters[row]), recruits[row]))];
        var placeOfRow = new int[rows.Length];
        for (var place = 0; place < rows.Length; place++)
            placeOfRow[rows[place]] = place;

        int[] sorted = [.. rows.Select(row => recruiters[row] < 0 ? -1 : placeOfRow[recruiters[row]])];
        Forest = RecruitmentForest.Of(sorted) ?? throw new ArgumentException("The recruiters form a cycle.", nameof(recruiters));
        People.Load(sorted, [.. rows.Select(row => degrees[row])], [.. rows.Select(Code)]);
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

    /// <summary>Estimates the prevalence, with its bootstrap standard error and Wilson interval.</summary>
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
        Estimate(estimator, confidence, resamples, new RandomStream(seed), cancellation);

    internal RdsEstimate Estimate(
        RdsEstimator estimator, double confidence, int resamples, RandomStream random, CancellationToken cancellation)
    {
        if (!Enum.IsDefined(estimator)) throw new ArgumentOutOfRangeException(nameof(estimator), estimator, "No such estimator.");
        ArgumentOutOfRangeException.ThrowIfLessThan(resamples, 2);
        if (estimator == RdsEstimator.GileSS && Population is null)
            throw new EstimationException("The gile-ss estimator needs the population's size. Give it, or use rds-ii.");
        if (People.Sums.N == 0) return new RdsEstimate(0) { Note = "No respondent has a result." };

        var calculator = new RdsCalculator();
        calculator.Load(People.Recruiter, People.Degree, People.Outcome, Population);
        var estimate = calculator.Estimate(estimator);
        if (double.IsNaN(estimate)) return new RdsEstimate(People.Sums.N) { Note = People.Sums.WhyNoRdsI };
        var interval = calculator.Interval(estimator, confidence, resamples, random, cancellation);
        return RdsEstimate.Of(People.Sums.N, estimate, interval);
    }

    /// <summary>Wider than any network, and narrow enough that no sum of degrees or of their inverses overflows.</summary>
    internal static bool IsDegree(double degree) => degree is >= 1e-9 and <= 1e12;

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

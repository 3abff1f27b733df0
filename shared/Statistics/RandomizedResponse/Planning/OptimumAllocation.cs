namespace HivPipeline.Statistics.RandomizedResponse.Planning;

/// <summary>
/// Neyman's allocation in whole people. Each next respondent goes to the stratum where they cut Σ term / n the most, which is
/// exact because that sum is convex in each n. Rounding the usual formula is not, and may miss the total.
/// </summary>
/// <param name="terms">By stratum, W²φ: its squared share of the population times the variance of one respondent's value.</param>
/// <param name="sizes">By stratum, the most that can be sampled.</param>
internal sealed class OptimumAllocation(double[] terms, double[] sizes)
{
    /// <summary>With fewer, a stratum's variance cannot be estimated.</summary>
    public const int LeastInStratum = 2;

    public const int MostRespondents = 1_000_000;

    public double VarianceOf(int[] allocation) => terms.Zip(allocation, (term, n) => term / n).Sum();

    /// <summary>Null if the strata cannot give exactly that many.</summary>
    public int[]? ForTotal(int n) => n < LeastInStratum * terms.Length ? null : GrowUntil((total, _) => total == n);

    /// <summary>The smallest sample whose variance is at most this; null if there is none.</summary>
    public int[]? ForVariance(double most) => GrowUntil((_, variance) => variance <= most * (1 + 1e-9));

    private int[]? GrowUntil(Func<int, double, bool> isEnough)
    {
        var allocation = Array.ConvertAll(terms, _ => LeastInStratum);
        var next = new PriorityQueue<int, (double Change, int Stratum)>();
        void Offer(int stratum)
        {
            double n = allocation[stratum];
            if (n + 1 <= sizes[stratum]) next.Enqueue(stratum, (-terms[stratum] / (n * (n + 1)), stratum));
        }

        for (var stratum = 0; stratum < terms.Length; stratum++)
            Offer(stratum);
        for (var (total, variance) = (allocation.Sum(), VarianceOf(allocation)); !isEnough(total, variance); total++)
        {
            if (total >= MostRespondents || !next.TryDequeue(out var stratum, out var priority)) return null;
            variance += priority.Change;
            allocation[stratum]++;
            Offer(stratum);
        }

        return allocation;
    }
}

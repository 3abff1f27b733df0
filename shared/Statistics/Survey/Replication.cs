namespace HivPipeline.Statistics.Survey;

/// <summary>
/// Replicate weights, added up over pools of rows that are in the same domains and have the same response. A replicate's mean
/// needs no more, so the work and the storage grow with the pools and not the rows.
/// </summary>
/// <param name="Sums">Pool by pool, the sum of its rows' weights in each replicate. A replicate may have any scale.</param>
/// <param name="Scales">By replicate, the multiplier of its squared deviation.</param>
/// <param name="Paired">Whether the replicates set two clusters of a stratum against each other.</param>
internal sealed record Replication(int[] PoolOfRow, double[] Sums, double[] Scales, bool Paired)
{
    private const int Unseen = -2, Outside = -1;

    /// <summary>Gives the domains the variance Σ scale · (the replicate's mean − the full mean)².</summary>
    public void Restate(DomainTotals[] domains, int[] domainOfRow, Answers answers)
    {
        var (domainOfPool, valueOfPool) = Pools(domainOfRow, answers);
        var (weights, deviations) = (new double[Scales.Length], new double[Scales.Length]);
        foreach (var pools in Enumerable.Range(0, domainOfPool.Length).Where(pool => domainOfPool[pool] >= 0)
            .GroupBy(pool => domainOfPool[pool]))
        {
            var domain = domains[pools.Key];
            Array.Clear(weights);
            Array.Clear(deviations);
            foreach (var pool in pools)
            {
                var sums = Sums.AsSpan(pool * Scales.Length, Scales.Length);
                var deviation = valueOfPool[pool] - domain.Mean;
                for (var r = 0; r < sums.Length; r++)
                {
                    weights[r] += sums[r];
                    deviations[r] += sums[r] * deviation;
                }
            }

            // A replicate that leaves the domain empty has no mean, and adds nothing, as in R's survey.
            var variance = 0.0;
            for (var r = 0; r < Scales.Length; r++)
                variance += weights[r] > 0 ? Scales[r] * (deviations[r] / weights[r]) * (deviations[r] / weights[r]) : 0;
            domain.ScoreVariance = variance * domain.Weight * domain.Weight;
            domain.FreeClusters = Math.Min(Paired ? (domain.Clusters + 1) / 2 : domain.Clusters, Scales.Length);
        }
    }

    private (int[] Domains, double[] Values) Pools(int[] domainOfRow, Answers answers)
    {
        var (domains, values) = (new int[Sums.Length / Scales.Length], new double[Sums.Length / Scales.Length]);
        Array.Fill(domains, Unseen);
        for (var row = 0; row < PoolOfRow.Length; row++)
        {
            var (pool, response) = (PoolOfRow[row], answers.Responses[answers.ResponseOfRow[row]]);
            var (domain, value) = response.HasResult && domainOfRow[row] >= 0 ? (domainOfRow[row], response.Mean) : (Outside, 0);
            if (domains[pool] == Unseen) (domains[pool], values[pool]) = (domain, value);
            if (domains[pool] != domain || values[pool] != value)
                throw new InvalidOperationException("Replicate weights were pooled over rows that an estimate tells apart.");
        }
        return (domains, values);
    }
}

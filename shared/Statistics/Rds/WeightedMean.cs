namespace HivPipeline.Statistics.Rds;

/// <summary>The sums over the people with a result that the intervals need. Each has u = w(y − p) / Σw.</summary>
/// <param name="Squares">Σu².</param>
/// <param name="SharedSquare">The mean, over people, of the squared mean u of their outcome: what two people can share.</param>
/// <param name="KishSize">(Σw)² / Σw².</param>
/// <param name="Unsampled">The finite-population factor, from 0 to 1.</param>
internal readonly record struct WeightedMean(
    double Estimate, double Squares, double SharedSquare, double KishSize, double Unsampled)
{
    /// <summary>The size of a simple random sample from a vast population that knows as much, were people independent.</summary>
    public double Size => KishSize / Unsampled;

    /// <param name="weights">By row.</param>
    /// <param name="population">Given only if the weights are 1 / π, for sampling without replacement.</param>
    public static WeightedMean Of(Respondents people, ReadOnlySpan<double> weights, double? population)
    {
        // By outcome: Σw, Σw², and Σw²(1 − π).
        Span<double> sum = [0, 0], squares = [0, 0], unsampled = [0, 0];
        var outcomes = people.Outcome;
        for (var row = 0; row < outcomes.Length; row++)
        {
            int y = outcomes[row];
            if (y == Respondents.NoResult) continue;
            var weight = weights[row];
            sum[y] += weight;
            squares[y] += weight * weight;
            unsampled[y] += weight * (weight - 1);
        }

        var (sums, total) = (people.Sums, sum[0] + sum[1]);
        var kishSize = total * total / (squares[0] + squares[1]);

        // Even a census knows nothing of those who gave no result.
        double Factor(double bySampling) => population is null ? 1 : Math.Max(bySampling, people.ShareWithoutResult);
        if (sums.IsUniform) return new WeightedMean(sums.Naive, 0, 0, kishSize, Factor(1 - people.Count / population ?? 1));

        double ofNegative = sum[1] / total / total, ofPositive = sum[0] / total / total;
        double OverBoth(Span<double> by) => by[0] * ofNegative * ofNegative + by[1] * ofPositive * ofPositive;
        var outcomeTotal = sum[1] * ofPositive;
        var shared = outcomeTotal * outcomeTotal * (1.0 / sums.Negatives + 1.0 / sums.Positives) / sums.N;
        return new(sum[1] / total, OverBoth(squares), shared, kishSize, Factor(OverBoth(unsampled) / OverBoth(squares)));
    }
}

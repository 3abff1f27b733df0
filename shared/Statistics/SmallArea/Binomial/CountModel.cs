using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Binomial;

/// <summary>The data and the priors of a binomial model.</summary>
/// <param name="Counts">By area; empty for an unsampled one.</param>
/// <param name="Design">X.</param>
/// <param name="Neighbours">Null for independent effects.</param>
internal sealed record CountModel(Count[][] Counts, Design Design, Neighbours? Neighbours)
{
    /// <summary>
    /// A typical area effect's standard deviation has a lognormal prior, with median 0.3 and 95% between 0.11 and 0.80. One that
    /// reaches down to 0 gives intervals that are too narrow, since few positives cannot rule out that areas are alike.
    /// </summary>
    public const double LogSpreadMean = -1.2, LogSpreadSd = 0.5;

    /// <summary>
    /// The prior precisions of the standardised coefficients, about 0. The intercept's standard deviation of 2 is nearly flat in
    /// prevalence from 1% to 99%. A covariate's effect, per standard deviation, has variance 1.
    /// </summary>
    public double[] Ridge { get; private init; } = Vectors.Of(Design.Columns.Length, term => term == 0 ? 0.25 : 1);

    /// <summary>
    /// For maximum likelihood: only enough of the priors to keep β finite where a term sets the zero counts apart.
    /// </summary>
    public CountModel WithVaguePriors() => this with { Ridge = [.. Ridge.Select(precision => precision / 100)] };

    public static CountModel Of(
        int areas, IReadOnlyList<AreaSample> samples, IReadOnlyList<Covariate> covariates, Neighbours? neighbours)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(areas);
        ArgumentNullException.ThrowIfNull(samples);
        foreach (var sample in samples)
        {
            if (FaultOf(sample, areas) is { } fault)
                throw new ArgumentException($"{sample} needs {fault}.", nameof(samples));
        }

        var byArea = samples.ToLookup(sample => sample.Area, sample => new Count(sample));
        Count[][] counts = [.. Enumerable.Range(0, areas).Select(area => byArea[area].ToArray())];
        var design = new Design(covariates, [.. counts.Select(own => own.Length > 0)], neighbours is null ? 1 : 2);
        return new CountModel(counts, design, Neighbours.Checked(neighbours, areas));
    }

    /// <summary>An area's samples pooled by their variances at prevalence p: the estimate and its variance.</summary>
    public (double Estimate, double Variance) Pooled(int area, double p)
    {
        var variance = 1 / Counts[area].Sum(count => 1 / count.Sample.VarianceAt(p));
        return (variance * Counts[area].Sum(count => count.Sample.Estimate / count.Sample.VarianceAt(p)), variance);
    }

    private static string? FaultOf(AreaSample sample, int areas) => sample switch
    {
        _ when sample.Area < 0 || sample.Area >= areas => $"an area from 0 to {areas - 1}",
        { EffectiveSize: not (> 0 and < double.PositiveInfinity) } => "a finite effective size above 0",
        { NoiseIfNegative: not (>= 0 and < double.PositiveInfinity) }
            or { NoiseIfPositive: not (>= 0 and < double.PositiveInfinity) } =>
            "finite noise of at least 0",
        { Estimate: < 0, NoiseIfNegative: 0 } or { Estimate: > 1, NoiseIfPositive: 0 } => "an estimate from 0 to 1, or noise",
        _ => double.IsFinite(sample.Estimate) ? null : "a finite estimate",
    };
}

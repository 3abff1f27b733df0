using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>The Fay-Herriot model without its direct estimates' values: their variances, the covariates and the map.</summary>
internal sealed class NormalModel
{
    private readonly double _constant, _leastVariance, _mostVariance;

    public NormalModel(IReadOnlyList<DirectEstimate?> direct, IReadOnlyList<Covariate> covariates, Neighbours? neighbours)
    {
        double[] variances = [.. direct.OfType<DirectEstimate>().Select(estimate => estimate.Variance)];
        Neighbours = Neighbours.Checked(neighbours, direct.Count);
        Design = new Design(covariates, [.. direct.Select(estimate => estimate is not null)], neighbours is null ? 1 : 2);
        Precision = Vectors.Of(direct.Count, area => 1 / direct[area]?.Variance ?? 0);
        _constant = variances.Length * PortableMath.Log(2 * Math.PI) + variances.Sum(PortableMath.Log);
        (_leastVariance, _mostVariance) = (variances.Min(), Vectors.Median(variances));
    }

    /// <summary>Null for independent effects.</summary>
    public Neighbours? Neighbours { get; }

    public Design Design { get; }

    /// <summary>1/D, or 0 for an unsampled area.</summary>
    public double[] Precision { get; }

    /// <summary>A workspace at the given parameters. At ρ = 0 the effects are independent, which is far cheaper.</summary>
    public AreaSystem SystemAt(Effects effects) => AreaSystem.For(effects.Rho == 0 ? null : Neighbours).Set(effects, Precision);

    public FitCriteria Criteria(AreaSystem system, Blup blup) =>
        Design.Criteria(-(_constant + system.LogDeterminant + blup.WeightedSquares) / 2, system.Effects);

    public Effects Estimate(double[] y, VarianceMethod method, Effects? near, CancellationToken cancellation)
    {
        var mean = y.Where((_, area) => Precision[area] > 0).Average();
        var squares = y.Where((_, area) => Precision[area] > 0).Sum(value => (value - mean) * (value - mean));
        if (method == VarianceMethod.Moments)
            return SolveMoments(y, squares);

        var search = new LikelihoodSearch(
            () => Likelihood(y, method), _leastVariance / 20, 2 * (_mostVariance + squares / Design.SampledAreas), cancellation);
        return near is { } start ? search.MaximiseNear(start, Neighbours is not null) : search.Maximise(Neighbours is not null);
    }

    private Func<Effects, double> Likelihood(double[] y, VarianceMethod method)
    {
        AreaSystem independent = new IndependentSystem(), spatial = AreaSystem.For(Neighbours);
        return effects =>
        {
            var system = (effects.Rho == 0 ? independent : spatial).Set(effects, Precision);
            var blup = new Blup(system, Design, y);
            return -(system.LogDeterminant + blup.WeightedSquares
                + (method == VarianceMethod.Reml ? blup.LogDeterminantOfInformation : 0)) / 2;
        };
    }

    /// <summary>Solves rᵀUr = m − q. The left side falls as A rises, and is below the sum of squares over A.</summary>
    private Effects SolveMoments(double[] y, double squares)
    {
        var (system, freedom) = (new IndependentSystem(), Design.SampledAreas - Design.Columns.Length);
        bool IsTooSmall(double variance) =>
            new Blup(system.Set(new Effects(variance, 0), Precision), Design, y).WeightedSquares > freedom;
        if (!IsTooSmall(0)) return default;

        double low = 0, high = squares / freedom;
        for (var halvings = 0; halvings < 200 && high - low > 1e-13 * high; halvings++)
        {
            var middle = (low + high) / 2;
            (low, high) = IsTooSmall(middle) ? (middle, high) : (low, middle);
        }

        return new Effects((low + high) / 2, 0);
    }
}

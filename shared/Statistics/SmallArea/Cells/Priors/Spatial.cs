using System.Collections.Concurrent;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>SAR effects on a map, scaled so that their variances have a geometric mean of 1 whatever ρ is.</summary>
internal sealed class Spatial : Correlation
{
    private readonly Neighbours _map;
    private readonly ConcurrentDictionary<double, double> _typical = [];

    public Spatial(Neighbours map)
    {
        var (shape, order) = (map.Sar.Precision(0), map.Sar.Order);
        _map = map;
        Entries =
        [
            .. Enumerable.Range(0, shape.Size).SelectMany(
                row => shape.Index[shape.Start[row]..shape.Start[row + 1]].Select(column => (order[row], order[column]))),
        ];
    }

    public override Parameter Parameter { get; } = Parameter.Uniform(LikelihoodSearch.MostRho);

    public override (int Row, int Column)[] Entries { get; }

    public override double[] Precision(double value) =>
        Vectors.Add(new double[Entries.Length], _typical.GetOrAdd(value, TypicalVariance), _map.Sar.Precision(value).Values);

    private double TypicalVariance(double rho)
    {
        var variances = AreaSystem.For(_map).Set(new Effects(0, rho), new double[_map.Areas]).RelativeVariances();
        return PortableMath.Exp(Vectors.LogOfProduct(variances) / _map.Areas);
    }
}

using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>Independent effects: K = I, so everything is diagonal.</summary>
internal sealed class IndependentSystem : AreaSystem
{
    private double[] _diagonal = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[][] Shrink(double[][] columns)
    {
        var results = new double[columns.Length][];
        for (var j = 0; j < columns.Length; j++)
        {
            var (column, result) = (columns[j], results[j] = new double[_diagonal.Length]);
            for (var area = 0; area < result.Length; area++)
                result[area] = column[area] / _diagonal[area];
        }

        return results;
    }

    public override double[] InverseDiagonal() => Vectors.Of(_diagonal.Length, area => 1 / _diagonal[area]);

    public override double[] RelativeVariances() => Vectors.Of(_diagonal.Length, _ => 1);

    public override double[] SumsBetweenAreas(AreaGroups groups, double[] weights) => new double[groups.Count];

    public override double[] Correlate(double[] normals) =>
        Vectors.Of(normals.Length, area => Math.Sqrt(Effects.Variance) * normals[area]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Factor()
    {
        var (variance, precision) = (Effects.Variance, Precision);
        if (_diagonal.Length != precision.Length)
            _diagonal = new double[precision.Length];
        for (var area = 0; area < precision.Length; area++)
            _diagonal[area] = 1 + variance * precision[area];
        return Vectors.LogOfProduct(_diagonal);
    }
}

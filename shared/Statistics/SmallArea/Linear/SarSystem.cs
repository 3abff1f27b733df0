using System.Runtime.CompilerServices;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>Simultaneously autoregressive effects, on the sparse factors of M and K.</summary>
internal sealed class SarSystem(SarStructure structure) : AreaSystem
{
    private readonly Lanes[] _block = new Lanes[structure.Order.Length];
    private SparseMatrix? _k;
    private double _rho, _logDeterminantOfK;

    public SarStructure Structure => structure;

    public SparseFactor FactorOfM { get; } = new(structure.Pattern);

    public SparseFactor FactorOfK { get; } = new(structure.Pattern);

    public SparseMatrix K => _k ?? throw new InvalidOperationException("The effects have not been set.");

    public override double[][] Shrink(double[][] columns) => Apply(columns, K, FactorOfM);

    /// <summary>For each column: <paramref name="factor"/>'s inverse times <paramref name="matrix"/> (null for I) times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Apply(double[][] columns, SparseMatrix? matrix, SparseFactor factor)
    {
        var (results, order) = (new double[columns.Length][], structure.Order);
        for (var first = 0; first < columns.Length; first += Lanes.Count)
        {
            var width = Math.Min(Lanes.Count, columns.Length - first);
            Array.Clear(_block);
            for (var lane = 0; lane < width; lane++)
            {
                var column = structure.ToRows(columns[first + lane]);
                column = matrix?.Multiply(column) ?? column;
                for (var row = 0; row < column.Length; row++)
                    Lanes.At(_block, row, lane) = column[row];
            }

            factor.Solve(_block);
            for (var lane = 0; lane < width; lane++)
            {
                var result = results[first + lane] = new double[order.Length];
                for (var row = 0; row < order.Length; row++)
                    result[order[row]] = Lanes.At(_block, row, lane);
            }
        }

        return results;
    }

    public override double[] InverseDiagonal() => structure.ToAreas(FactorOfM.InverseDiagonal());

    public override double[] SumsBetweenAreas(AreaGroups groups, double[] weights)
    {
        var (sums, diagonal) = (new double[groups.Count], InverseDiagonal());
        for (var first = 0; first < groups.Count; first += Lanes.Count)
        {
            var members = groups.Members.Skip(first).Take(Lanes.Count).ToArray();
            Array.Clear(_block);
            foreach (var (lane, areas) in members.Index())
            {
                foreach (var area in areas)
                    Lanes.At(_block, structure.Place[area], lane) = weights[area];
            }

            FactorOfM.Solve(_block);
            foreach (var (lane, areas) in members.Index())
            {
                sums[first + lane] = areas.Sum(
                    area => weights[area] * (Lanes.At(_block, structure.Place[area], lane) - weights[area] * diagonal[area]));
            }
        }

        return sums;
    }

    /// <summary>√A·B⁻¹z with B = I − ρW, where B⁻¹ = K⁻¹Bᵀ.</summary>
    public override double[] Correlate(double[] normals)
    {
        var z = structure.ToRows(Vectors.Of(normals.Length, area => Math.Sqrt(Effects.Variance) * normals[area]));
        return Apply([structure.ToAreas(Vectors.Add(z, -Effects.Rho, structure.Transposed.Multiply(z)))], null, FactorOfK)[0];
    }

    protected override double Factor()
    {
        if (_k is null || _rho != Effects.Rho)
        {
            (_rho, _k) = (Effects.Rho, structure.Precision(Effects.Rho));
            FactorOfK.Factor(_k, []);
            _logDeterminantOfK = FactorOfK.LogDeterminant;
        }

        FactorOfM.Factor(_k, Vectors.Add(new double[_block.Length], Effects.Variance, structure.ToRows(Precision)));
        return FactorOfM.LogDeterminant - _logDeterminantOfK;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>Simultaneously autoregressive effects, on the sparse factors of M and K.</summary>
internal sealed class SarSystem(SarStructure structure) : AreaSystem
{
    private const int Width = 4;

    private readonly Vector256<double>[] _given = new Vector256<double>[structure.Order.Length];
    private readonly Vector256<double>[] _product = new Vector256<double>[structure.Order.Length];
    private SelectedInverse? _inversionOfM;
    private PatternMatrix? _inverse;
    private SparseMatrix? _k;
    private double _rho, _logDeterminantOfK;

    public SarStructure Structure => structure;

    public SparseFactor FactorOfM { get; } = new(structure.Pattern);

    public SparseFactor FactorOfK { get; } = new(structure.Pattern);

    public SparseMatrix K => _k ?? throw new InvalidOperationException("The effects have not been set.");

    public override double[][] Shrink(double[][] columns) => Apply(columns, K, FactorOfM);

    /// <summary>
    /// For each column: <paramref name="factor"/>'s inverse times <paramref name="matrix"/> (null for I) times it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Apply(double[][] columns, SparseMatrix? matrix, SparseFactor factor)
    {
        var (results, order) = (new double[columns.Length][], structure.Order);
        var solved = matrix is null ? _given : _product;
        Span<double> into = MemoryMarshal.Cast<Vector256<double>, double>(_given.AsSpan());
        Span<double> from = MemoryMarshal.Cast<Vector256<double>, double>(solved.AsSpan());
        for (var first = 0; first < columns.Length; first += Width)
        {
            var lanes = Math.Min(Width, columns.Length - first);
            into.Clear();
            for (var lane = 0; lane < lanes; lane++)
            {
                var column = columns[first + lane];
                for (var row = 0; row < order.Length; row++)
                    into[row * Width + lane] = column[order[row]];
            }

            matrix?.Multiply(_given, _product);
            factor.Solve(solved);
            for (var lane = 0; lane < lanes; lane++)
            {
                var result = results[first + lane] = new double[order.Length];
                for (var row = 0; row < order.Length; row++)
                    result[order[row]] = from[row * Width + lane];
            }
        }

        return results;
    }

    public override double[] InverseDiagonal() => DiagonalBy(_inversionOfM ??= new SelectedInverse(FactorOfM));

    public override double[] RelativeVariances() => DiagonalBy(new SelectedInverse(FactorOfK));

    public override double[] SumsBetweenAreas(AreaGroups groups, double[] weights)
    {
        var diagonal = InverseDiagonal();
        double[] Spread(int[] members)
        {
            var column = new double[weights.Length];
            foreach (var area in members)
                column[area] = weights[area];
            return column;
        }

        return
        [
            .. groups.Members.Chunk(Width).SelectMany(chunk => chunk.Zip(
                Apply(Array.ConvertAll(chunk, Spread), null, FactorOfM),
                (members, solved) => members.Sum(area => weights[area] * (solved[area] - weights[area] * diagonal[area])))),
        ];
    }

    /// <summary>√A·B⁻¹z with B = I − ρW, where B⁻¹ = K⁻¹Bᵀ.</summary>
    public override double[] Correlate(double[] normals)
    {
        var z = Vectors.Of(normals.Length, area => Math.Sqrt(Effects.Variance) * normals[area]);
        return Vectors.Add(Apply([z], null, FactorOfK)[0], -Effects.Rho, Apply([z], structure.Transposed, FactorOfK)[0]);
    }

    protected override double Factor()
    {
        if (_k is null || _rho != Effects.Rho)
        {
            (_rho, _k) = (Effects.Rho, structure.Precision(Effects.Rho));
            FactorOfK.Factor(_k, []);
            _logDeterminantOfK = FactorOfK.LogDeterminant;
        }

        FactorOfM.Factor(_k, Vectors.Add(new double[_given.Length], Effects.Variance, structure.ToRows(Precision)));
        return FactorOfM.LogDeterminant - _logDeterminantOfK;
    }

    private double[] DiagonalBy(SelectedInverse inversion)
    {
        inversion.Compute(_inverse ??= new PatternMatrix(structure.Pattern));
        return structure.ToAreas(_inverse.Diagonal);
    }
}

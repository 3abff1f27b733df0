using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using CSparse.Storage;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// What a map's SAR models share: K(ρ) = I − ρ(W + Wᵀ) + ρ²WᵀW, in an order of the areas that keeps its factor sparse.
/// Every matrix here is in that order.
/// </summary>
internal sealed class SarStructure
{
    private readonly SparseMatrix _identity;
    private readonly double[] _linear, _quadratic;

    public SarStructure(SparseMatrix weights)
    {
        var (shape, _, _) = Expand(weights);
        var symbolic = new SymbolicColumnStorage(shape.Size, shape.Size, shape.Start, shape.Index, false);
        Order = AMD.Generate(symbolic, ColumnOrdering.MinimumDegreeAtPlusA)[..shape.Size];
        Place = new int[shape.Size];
        for (var row = 0; row < Order.Length; row++)
            Place[Order[row]] = row;

        Weights = weights.Reorder(Order, Place);
        Transposed = Weights.Transpose();
        (_identity, _linear, _quadratic) = Expand(Weights);
        Pattern = new FactorPattern(_identity);
    }

    /// <summary>The area in each row.</summary>
    public int[] Order { get; }

    /// <summary>The row of each area.</summary>
    public int[] Place { get; }

    public SparseMatrix Weights { get; }

    public SparseMatrix Transposed { get; }

    public FactorPattern Pattern { get; }

    public SparseMatrix Precision(double rho) => Combine(1, -rho, rho * rho);

    /// <summary>∂K/∂ρ.</summary>
    public SparseMatrix Slope(double rho) => Combine(0, -1, 2 * rho);

    /// <summary>WᵀW.</summary>
    public SparseMatrix Square => _identity with { Values = _quadratic };

    public double[] ToRows(double[] byArea) => Gather(byArea, Order);

    public double[] ToAreas(double[] byRow) => Gather(byRow, Place);

    private static double[] Gather(double[] values, int[] from)
    {
        var result = new double[from.Length];
        for (var i = 0; i < result.Length; i++)
            result[i] = values[from[i]];
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparseMatrix Combine(double identity, double linear, double quadratic)
    {
        var (ones, values) = (_identity.Values, new double[_linear.Length]);
        for (var entry = 0; entry < values.Length; entry++)
            values[entry] = identity * ones[entry] + linear * _linear[entry] + quadratic * _quadratic[entry];
        return _identity with { Values = values };
    }

    /// <summary>I, W + Wᵀ and WᵀW, on the pattern of their sum.</summary>
    private static (SparseMatrix Identity, double[] Linear, double[] Quadratic) Expand(SparseMatrix w)
    {
        var transposed = w.Transpose();
        var (start, entryOf) = (new int[w.Size + 1], new int[w.Size]);
        Array.Fill(entryOf, -1);
        List<int> index = [];
        List<double> identity = [], linear = [], quadratic = [];
        for (var row = 0; row < w.Size; row++)
        {
            Add(identity, row, row, 1);
            for (var link = w.Start[row]; link < w.Start[row + 1]; link++)
                Add(linear, row, w.Index[link], w.Values[link]);
            for (var back = transposed.Start[row]; back < transposed.Start[row + 1]; back++)
            {
                var (middle, weight) = (transposed.Index[back], transposed.Values[back]);
                Add(linear, row, middle, weight);
                for (var link = w.Start[middle]; link < w.Start[middle + 1]; link++)
                    Add(quadratic, row, w.Index[link], weight * w.Values[link]);
            }

            if (index.Count > FactorPattern.MostEntries) throw FactorPattern.TooDense();
            start[row + 1] = index.Count;
        }

        return (new SparseMatrix(start, [.. index], [.. identity]), [.. linear], [.. quadratic]);

        void Add(List<double> values, int row, int column, double value)
        {
            if (entryOf[column] < start[row])
            {
                entryOf[column] = index.Count;
                index.Add(column);
                identity.Add(0);
                linear.Add(0);
                quadratic.Add(0);
            }

            values[entryOf[column]] += value;
        }
    }
}

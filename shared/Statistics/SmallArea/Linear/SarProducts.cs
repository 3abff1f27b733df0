using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// The diagonals and traces of the products of N = M⁻¹, C = K⁻¹, Δ and K′ = ∂K/∂ρ that the MSE needs, by row. Each is a term of
/// the series of a sparse matrix's inverse, so together they cost a few dozen factorisations, and no solve for each area.
/// </summary>
internal sealed class SarProducts
{
    /// <summary>M(A + s, ρ + t) = M + sΔ + tK′ + t²WᵀW, in the terms 1, s, t, s², st and t².</summary>
    private static readonly SeriesTerm[] Taylor =
    [
        new(0, (0, 0)),
        new(1, (0, 1), (1, 0)),
        new(2, (0, 2), (2, 0)),
        new(3, (0, 3), (1, 1), (3, 0)),
        new(4, (0, 4), (1, 2), (2, 1), (4, 0)),
        new(5, (0, 5), (2, 2), (5, 0)),
    ];

    /// <summary>
    /// The block matrix [M + t²WᵀW, tK′; tK′, K + uK′], whose inverse has the products that hold both N and C. The terms are
    /// the constants of the two diagonal blocks, t above and below them, t² in the first and u in the second.
    /// </summary>
    private static readonly SeriesTerm[] Blocks =
    [
        new(0, (0, 0)),
        new(1, (1, 1)),
        new(3, (0, 2), (2, 1)),
        new(2, (1, 3), (3, 0)),
        new(4, (0, 4), (2, 3), (4, 0)),
        new(5, (1, 5), (5, 1)),
    ];

    public SarProducts(SarSystem system, double[] precision, CancellationToken cancellation)
    {
        var (structure, slope) = (system.Structure, system.Structure.Slope(system.Effects.Rho));
        var (pattern, shift) = (structure.Pattern, Vectors.Add(new double[precision.Length], system.Effects.Variance, precision));
        PatternMatrix Term(SparseMatrix? matrix, double[]? diagonal = null) => OnPattern(pattern, matrix, diagonal);

        var inverses = OrderedParallel.Map(2, which =>
        {
            PatternMatrix[] series = which == 0
                ? [Term(system.K, shift), Term(null, precision), Term(slope), Term(null), Term(null), Term(structure.Square)]
                : [Term(system.K, shift), Term(system.K), Term(slope), Term(slope), Term(structure.Square), Term(slope)];
            SeriesInverse.Invert(pattern, which == 0 ? Taylor : Blocks, series, cancellation);
            return series;
        }, cancellation);

        var (taylor, blocks, zeros) = (inverses[0], inverses[1], new double[precision.Length]);
        N = taylor[0].Diagonal;
        NΔN = Vectors.Add(zeros, -1, taylor[1].Diagonal);
        NSlopeN = Vectors.Add(zeros, -1, taylor[2].Diagonal);
        NΔNΔN = taylor[3].Diagonal;
        NΔNSlopeN = Vectors.Add(zeros, 0.5, taylor[4].Diagonal);
        BendThroughN = taylor[5].Diagonal;
        NSlopeC = Vectors.Add(zeros, -1, blocks[2].Diagonal);
        BendThroughC = blocks[4].Diagonal;
        SquareTrace = Trace(pattern, slope, blocks[2], blocks[3], taylor[2], blocks[5]);
    }

    public double[] N { get; }

    public double[] NΔN { get; }

    public double[] NΔNΔN { get; }

    /// <summary>NK′N.</summary>
    public double[] NSlopeN { get; }

    /// <summary>NK′C.</summary>
    public double[] NSlopeC { get; }

    /// <summary>NΔNK′N.</summary>
    public double[] NΔNSlopeN { get; }

    /// <summary>N(K′NK′ − WᵀW)N.</summary>
    public double[] BendThroughN { get; }

    /// <summary>N(K′CK′ − WᵀW)N.</summary>
    public double[] BendThroughC { get; }

    /// <summary>The trace of the square of (C − N)K′.</summary>
    public double SquareTrace { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PatternMatrix OnPattern(FactorPattern pattern, SparseMatrix? matrix, double[]? diagonal)
    {
        var (result, entryOf) = (new PatternMatrix(pattern), new int[pattern.Size]);
        diagonal?.CopyTo(result.Diagonal, 0);
        for (var column = 0; column < matrix?.Size; column++)
        {
            entryOf[column] = ~column;
            for (var entry = pattern.Start[column]; entry < pattern.Start[column + 1]; entry++)
                entryOf[pattern.Rows[entry]] = entry;
            for (var at = matrix.Start[column]; at < matrix.Start[column + 1]; at++)
                if (matrix.Index[at] >= column) result[entryOf[matrix.Index[at]]] += matrix.Values[at];
        }

        return result;
    }

    /// <summary>tr((CK′C − NK′C − CK′N + NK′N)·K′), from the negatives of the four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Trace(
        FactorPattern pattern, SparseMatrix slope, PatternMatrix nc, PatternMatrix cn, PatternMatrix nn, PatternMatrix cc)
    {
        double sum = 0;
        for (var row = 0; row < slope.Size; row++)
        {
            for (var at = slope.Start[row]; at < slope.Start[row + 1]; at++)
            {
                var entry = pattern.Find(row, slope.Index[at]);
                sum += slope.Values[at] * (nc[entry] - nn[entry] + (cn[entry] - cc[entry]));
            }
        }

        return sum;
    }
}

using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// The correction of Singh, Shukla and Kundu (2005), without a dense matrix. With K′ = ∂K/∂ρ and E = CUC = CΔN,
/// ∂G/∂A = C, ∂G/∂ρ = −A·CK′C, RC = N and A·E = C − N. So each diagonal and trace follows from <see cref="SarProducts"/>.
/// </summary>
internal sealed class SarMse(SarSystem system, Blup blup)
{
    private readonly double _variance = system.Effects.Variance;
    private readonly double[] _precision = system.Structure.ToRows(system.Precision);
    private readonly SparseMatrix _slope = system.Structure.Slope(system.Effects.Rho);

    /// <summary>A symmetric matrix over the parameters A and ρ.</summary>
    private readonly record struct Pairs(double AA, double ARho, double RhoRho)
    {
        public double Dot(Pairs other) => AA * other.AA + 2 * ARho * other.ARho + RhoRho * other.RhoRho;
    }

    /// <summary>One area's entries of S(M) = diag(RMRᵀ), and its share of the traces.</summary>
    /// <param name="OfA">S(∂G/∂A).</param>
    /// <param name="OfRho">S(∂G/∂ρ).</param>
    /// <param name="Products">S(GₐUGᵦ).</param>
    /// <param name="Curvatures">S(Gₐᵦ).</param>
    /// <param name="Traces">Of tr(UGₐUGᵦ), but for the pair of ρ with itself.</param>
    private sealed record AreaTerms(double OfA, double OfRho, Pairs Products, Pairs Curvatures, Pairs Traces);

    public MseCorrection Correction(VarianceMethod method, CancellationToken cancellation)
    {
        var size = _precision.Length;
        var products = new SarProducts(system, _precision, cancellation);
        AreaTerms[] byRow = [.. Enumerable.Range(0, size).Select(row => TermsOf(products, row))];

        var (projection, hOfA, hOfRho) = CoefficientTerms();
        var j = Invert(new Pairs(
            (byRow.Sum(terms => terms.Traces.AA) + projection.AA) / 2,
            (byRow.Sum(terms => terms.Traces.ARho) + projection.ARho) / 2,
            (products.SquareTrace + projection.RhoRho) / 2));
        var (biasOfA, biasOfRho) = method == VarianceMethod.Ml
            ? (-(j.AA * hOfA + j.ARho * hOfRho) / 2, -(j.ARho * hOfA + j.RhoRho * hOfRho) / 2)
            : (0, 0);

        double[] ByArea(Func<AreaTerms, double> value) => Vectors.Of(size, area => value(byRow[system.Structure.Place[area]]));
        return new MseCorrection(
            ByArea(terms => 2 * j.Dot(terms.Products)),
            ByArea(terms => -j.Dot(terms.Curvatures) / 2 - biasOfA * terms.OfA - biasOfRho * terms.OfRho));
    }

    /// <summary>Where the data cannot tell ρ from A, ρ is taken as known.</summary>
    private static Pairs Invert(Pairs information)
    {
        var determinant = information.AA * information.RhoRho - information.ARho * information.ARho;
        return determinant > 1e-10 * Math.Abs(information.AA * information.RhoRho)
            ? new Pairs(information.RhoRho / determinant, -information.ARho / determinant, information.AA / determinant)
            : new Pairs(1 / information.AA, 0, 0);
    }

    /// <summary>With NK = I − A·NΔ, and K″ = 2WᵀW.</summary>
    private AreaTerms TermsOf(SarProducts products, int row)
    {
        var (a, δ, nΔn, nSlopeN) = (_variance, _precision[row], products.NΔN[row], products.NSlopeN[row]);
        var bend = products.BendThroughC[row];
        return new AreaTerms(
            products.N[row] - a * nΔn,
            -a * nSlopeN,
            new Pairs(nΔn - a * products.NΔNΔN[row], -a * products.NΔNSlopeN[row], a * (bend - products.BendThroughN[row])),
            new Pairs(0, -nSlopeN, 2 * a * bend),
            new Pairs(δ * nΔn, δ * (nSlopeN - products.NSlopeC[row]), 0));
    }

    /// <summary>What putting P for U adds to tr(UGₐUGᵦ), and hₐ = tr(QHᵀGₐH), where H = UX.</summary>
    private (Pairs Projection, double OfA, double OfRho) CoefficientTerms()
    {
        var (precision, q) = (system.Precision, blup.Q);
        double[][] h = [.. blup.ShrunkX.Select(column => Vectors.Of(column.Length, area => precision[area] * column[area]))];
        var ofA = system.Apply(h, null, system.FactorOfK);
        double[][] ofRho = [.. system.Apply(ofA, _slope, system.FactorOfK)
            .Select(column => Vectors.Add(new double[column.Length], -_variance, column))];

        SmallMatrix First(double[][] g) => q * new SmallMatrix(q.Size, (row, column) => Vectors.Dot(h[row], g[column]));
        double Projection(double[][] left, double[][] right)
        {
            var shrunk = system.Shrink(right);
            var middle = new SmallMatrix(q.Size, (row, column) => Vectors.Dot(left[row], precision, shrunk[column]));
            return (First(left) * First(right)).Trace() - 2 * (q * middle).Trace();
        }

        return (
            new Pairs(Projection(ofA, ofA), Projection(ofA, ofRho), Projection(ofRho, ofRho)),
            First(ofA).Trace(),
            First(ofRho).Trace());
    }
}

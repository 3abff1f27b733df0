using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// The correction of Singh, Shukla and Kundu (2005), without a dense matrix. With K′ = ∂K/∂ρ and E = CUC = CΔN,
/// ∂G/∂A = C, ∂G/∂ρ = −A·CK′C and RC = N, so each diagonal and trace is a sum of inner products of a few solves for each area.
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
    /// <param name="Traces">Of tr(UGₐUGᵦ).</param>
    private sealed record AreaTerms(double OfA, double OfRho, Pairs Products, Pairs Curvatures, Pairs Traces);

    public MseCorrection Correction(VarianceMethod method, CancellationToken cancellation)
    {
        var size = _precision.Length;
        Lanes[][] Workspace() => [new Lanes[size], new Lanes[size], new Lanes[size], new Lanes[size], new Lanes[size]];
        AreaTerms[] byRow = [.. OrderedParallel.Map((size + Lanes.Count - 1) / Lanes.Count, Workspace, TermsOfBlock, cancellation)
            .SelectMany(block => block)];

        var (projection, hOfA, hOfRho) = CoefficientTerms();
        var j = Invert(new Pairs(
            (byRow.Sum(terms => terms.Traces.AA) + projection.AA) / 2,
            (byRow.Sum(terms => terms.Traces.ARho) + projection.ARho) / 2,
            (byRow.Sum(terms => terms.Traces.RhoRho) + projection.RhoRho) / 2));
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

    private AreaTerms[] TermsOfBlock(int block, Lanes[][] workspace)
    {
        var (n, k, weighted, solved, product) = (workspace[0], workspace[1], workspace[2], workspace[3], workspace[4]);
        var (first, a) = (block * Lanes.Count, _variance);
        var terms = new AreaTerms[Math.Min(Lanes.Count, n.Length - first)];

        // For the area's unit vector e: n = Ne and k = K′n.
        Array.Clear(n);
        for (var lane = 0; lane < terms.Length; lane++)
            Lanes.At(n, first + lane, lane) = 1;
        system.FactorOfM.Solve(n);
        _slope.Multiply(n, k);
        Lanes.ScaleRows(_precision, n, weighted);
        var (nk, nΔn) = (Lanes.Dot(n, k), Lanes.Dot(n, weighted));
        system.Structure.Weights.Multiply(n, product);
        var nWWn = Lanes.Dot(product, product);

        // NΔn, then Ee = CΔn in its place, then K′Ce = k + A·K′Ee.
        weighted.CopyTo(solved, 0);
        system.FactorOfM.Solve(solved);
        system.K.Multiply(n, product);
        var (nKn, nUn, kNΔn) = (Lanes.Dot(n, product), Lanes.Dot(solved, product), Lanes.Dot(solved, k));
        system.FactorOfK.Solve(weighted);
        var kEe = Lanes.Dot(k, weighted);
        _slope.Multiply(weighted, product);

        // Nk, then Ek = CΔNk in its place.
        k.CopyTo(solved, 0);
        system.FactorOfM.Solve(solved);
        var kNk = Lanes.Dot(k, solved);
        Lanes.ScaleRows(_precision, solved, solved);
        system.FactorOfK.Solve(solved);
        var (kEk, eEKEk) = (Lanes.Dot(k, solved), Lanes.Dot(product, solved));

        for (var lane = 0; lane < terms.Length; lane++)
        {
            // C = N + A·E, and K″ = 2WᵀW.
            var (δ, kCk) = (_precision[first + lane], kNk[lane] + a * kEk[lane]);
            terms[lane] = new AreaTerms(
                nKn[lane],
                -a * nk[lane],
                new Pairs(nUn[lane], -a * kNΔn[lane], a * a * kEk[lane]),
                new Pairs(0, -nk[lane], 2 * a * (kCk - nWWn[lane])),
                new Pairs(δ * nΔn[lane], -a * δ * kEe[lane], a * a * δ * (kEk[lane] + a * eEKEk[lane])));
        }

        return terms;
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

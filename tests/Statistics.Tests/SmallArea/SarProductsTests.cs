using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Linear;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea;

public class SarProductsTests
{
    [Theory]
    [InlineData(0.3, 0.6)]
    [InlineData(50, -0.9)]
    [InlineData(1e-4, 0.99)]
    public void Each_diagonal_is_the_dense_products(double variance, double rho)
    {
        var areas = WithFarLinks(Areas.Draw(1, 90));
        var (structure, precision) = (areas.Neighbours.Sar, areas.Direct.Select(own => 1 / own?.Variance ?? 0).ToArray());
        var system = (SarSystem)new SarSystem(structure).Set(new Effects(variance, rho), precision);
        var found = new SarProducts(system, structure.ToRows(precision), TestContext.Current.CancellationToken);

        Matrix<double> w = areas.Weights(), b = Matrix<double>.Build.DenseIdentity(90) - rho * w, square = w.Transpose() * w;
        Matrix<double> δ = Matrix<double>.Build.DenseOfDiagonalArray(precision), k = b.Transpose() * b;
        Matrix<double> n = (k + variance * δ).Inverse(), c = k.Inverse(), slope = 2 * rho * square - w - w.Transpose();
        void Check(Matrix<double> expected, double[] byRow) => Assert.InRange(
            (expected.Diagonal() - Vector<double>.Build.Dense(structure.ToAreas(byRow))).InfinityNorm(),
            0,
            1e-9 * expected.Diagonal().InfinityNorm());

        Assert.InRange(structure.Pattern.Widest, 33, 80);
        Check(n, found.N);
        Check(n * δ * n, found.NΔN);
        Check(n * δ * n * δ * n, found.NΔNΔN);
        Check(n * slope * n, found.NSlopeN);
        Check(n * slope * c, found.NSlopeC);
        Check(n * δ * n * slope * n, found.NΔNSlopeN);
        Check(n * (slope * n * slope - square) * n, found.BendThroughN);
        Check(n * (slope * c * slope - square) * n, found.BendThroughC);
        Assert.Equal(1, found.SquareTrace / (variance * c * δ * n * slope).Power(2).Trace(), 1e-9);
    }

    // C − N is then a small difference of large terms. A fit's variance is 0 or above about 10⁻⁴ of the sampling variances.
    [Theory]
    [InlineData(1e-5, 0.5)]
    [InlineData(1e-5, -0.9)]
    [InlineData(1e3, 0.5)]
    public void The_MSE_keeps_five_digits_at_a_variance_far_from_the_sampling_variances(double variance, double rho)
    {
        var areas = Areas.Draw(2, 40);
        var model = new NormalModel(areas.Direct, areas.Covariates, areas.Neighbours);
        var system = (SarSystem)model.SystemAt(new Effects(variance, rho));
        var blup = new Blup(system, model.Design, [.. areas.Direct.Select(own => own?.Value ?? 0)]);
        var correction = new SarMse(system, blup).Correction(VarianceMethod.Ml, TestContext.Current.CancellationToken);

        var (known, expected) = (blup.KnownEffectsMse(system), new DenseModel(areas, variance, rho).Mse(VarianceMethod.Ml));
        for (var area = 0; area < 40; area++)
            Assert.Equal(1, (known[area] + correction.Spread[area] + correction.Bias[area]) / expected[area], 1e-5);
    }

    /// <summary>They make supernodes that span several strips.</summary>
    private static Areas WithFarLinks(Areas areas)
    {
        var random = new RandomStream(1);
        var far = Enumerable.Range(1, 44).Select(area => (area, 50 + random.NextInt(40), 1.0));
        return areas with { Links = [.. areas.Links, .. far] };
    }
}

using CsCheck;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using HivPipeline.Statistics.SmallArea.Linear;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea;

public class FayHerriotTests
{
    private static readonly Gen<Areas> Maps = Gen.Select(
        Gen.Int[0, 1_000_000],
        Gen.Int[12, 40],
        Gen.Double[-0.8, 0.9],
        Gen.Double[0, 0.7],
        (seed, n, rho, sd) => Areas.Draw(seed, n, rho, sd));

    public static TheoryData<VarianceMethod, bool> Fits => new()
    {
        { VarianceMethod.Reml, false }, { VarianceMethod.Ml, false }, { VarianceMethod.Moments, false },
        { VarianceMethod.Reml, true }, { VarianceMethod.Ml, true },
    };

    [Theory, MemberData(nameof(Fits))]
    public void Every_figure_equals_the_dense_formula(VarianceMethod method, bool spatial) => Maps.Check(areas =>
    {
        var fit = areas.Fit(method, spatial);
        var dense = new DenseModel(areas, fit.Variance, fit.Rho);

        AssertClose(dense.Beta, fit.Coefficients.Select(term => term.Estimate));
        AssertClose(dense.BetaSe, fit.Coefficients.Select(term => term.Se));
        AssertClose(dense.Eblup, fit.Areas.Select(area => area.Eblup));
        AssertClose(dense.Residuals, fit.Areas.Select(area => area.Residual).OfType<double>());
        Assert.Equal(dense.LogLikelihood, fit.Criteria.LogLikelihood, 1e-6);
        Assert.Equal(spatial ? 4 : 3, fit.Criteria.Parameters);

        // The dense MSE cubes an inverse, and so has no digits left at the edge of ρ.
        if (Math.Abs(fit.Rho ?? 0) > 0.95) return;
        var mse = dense.Mse(method);
        Assert.Equal(mse.Select(value => value <= 0), fit.Areas.Select(area => area.MseIsUncorrected));
        AssertClose(mse.Where(value => value > 0), fit.Areas.Where(area => !area.MseIsUncorrected).Select(area => area.Mse));
    }, count: 20);

    [Theory]
    [InlineData(VarianceMethod.Reml)]
    [InlineData(VarianceMethod.Ml)]
    public void No_point_of_a_grid_is_likelier_than_the_fit(
        VarianceMethod method) => Maps.Where(map => map.X.Length < 22).Check(areas =>
    {
        var fit = areas.Fit(method, spatial: true);
        var rivals =
            from rho in new[] { -0.999, -0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9, 0.999, 0.99 * (fit.Rho ?? 0) }
            from variance in new[] { 0, 1e-4, 0.003, 0.03, 0.1, 0.4, 0.98 * fit.Variance, 1.02 * fit.Variance }
            select new DenseModel(areas, variance, rho).Objective(method);

        Assert.InRange(rivals.Max(), double.MinValue, new DenseModel(areas, fit.Variance, fit.Rho).Objective(method) + 1e-6);
    }, count: 15);

    [Fact]
    public void Moments_set_the_weighted_squares_to_their_degrees_of_freedom()
    {
        var areas = Areas.Draw(1, 30);
        var fit = areas.Fit(VarianceMethod.Moments);

        Assert.Equal(26 - 2, new DenseModel(areas, fit.Variance, null).WeightedSquares, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_MSE_of_a_sum_holds_every_covariance(bool spatial)
    {
        var areas = Areas.Draw(2, 35);
        var fit = areas.Fit(spatial: spatial);
        var dense = new DenseModel(areas, fit.Variance, fit.Rho);
        var covariance = dense.Covariance;
        covariance.SetDiagonal(dense.Mse(VarianceMethod.Reml));
        var weights = Vector<double>.Build.Dense(35, area => area < 25 ? 1 + area % 4 : 0);

        AssertClose([weights * (covariance * weights)], [fit.MseOfSum([.. weights])]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bootstrap_finds_the_mean_squared_error_of_refits_to_the_fitted_model(bool spatial)
    {
        const int count = 18, refits = 1500;
        var areas = Areas.Draw(3, count);
        var fit = areas.Fit(spatial: spatial, resamples: 300);
        var spread =
            (Matrix<double>.Build.DenseIdentity(count) - (fit.Rho ?? 0) * areas.Weights()).Inverse() * Math.Sqrt(fit.Variance);
        var random = new RandomStream(4);

        var simulated = Enumerable.Range(0, refits).Average(_ =>
        {
            var truth = spread * Vector<double>.Build.Dense(count, _ => random.NextNormal());
            var direct = areas.Direct.Zip(truth, (own, value) => own is { Variance: var d }
                ? new DirectEstimate(value + Math.Sqrt(d) * random.NextNormal(), d)
                : default(DirectEstimate?));
            var refit = (areas with { Direct = [.. direct] }).Fit(spatial: spatial);
            return refit.Areas.Zip(truth, (area, value) => Math.Pow(area.Eblup - value, 2)).Average();
        });

        // Three Monte Carlo errors are about 4%. The MSE at known parameters is well below that range.
        Assert.InRange(fit.Areas.Average(area => area.Mse) / simulated, 0.96, 1.04);
        Assert.InRange(new DenseModel(areas, fit.Variance, fit.Rho).Covariance.Diagonal().Average() / simulated, 0, 0.96);
    }

    [Fact]
    public void The_seed_fixes_the_bootstrap()
    {
        var areas = Areas.Draw(5, 20);

        Assert.Equal(
            areas.Fit(spatial: true, resamples: 40, seed: 1).Areas, areas.Fit(spatial: true, resamples: 40, seed: 1).Areas);
        Assert.NotEqual(areas.Fit(resamples: 40, seed: 1).Areas, areas.Fit(resamples: 40, seed: 2).Areas);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void The_units_of_the_estimates_and_covariates_do_not_matter(double unit)
    {
        var areas = Areas.Draw(6, 30);
        var rescaled = areas with
        {
            Direct =
            [
                .. areas.Direct.Select(own => own is var (y, d) ? new(unit * y, unit * unit * d) : default(DirectEstimate?)),
            ],
            X = [.. areas.X.Select(x => (x + 2000) / unit)],
        };
        var (fit, other) = (areas.Fit(spatial: true), rescaled.Fit(spatial: true));

        AssertClose(fit.Areas.Select(area => area.Eblup), other.Areas.Select(area => area.Eblup / unit));
        AssertClose(fit.Areas.Select(area => area.Mse), other.Areas.Select(area => area.Mse / unit / unit), 1e-4);
    }

    [Fact]
    public void A_collinear_covariate_is_named_with_the_terms_that_make_it()
    {
        var areas = Areas.Draw(7, 20);
        Covariate[] covariates =
        [
            new("urban", areas.X),
            new("age", [.. areas.X.Select(Math.Sin)]),
            new("rural", [.. areas.X.Select(x => 1 - x)]),
        ];

        Assert.StartsWith("The covariate 'rural' is collinear with 'urban' in", Failure(areas.Direct, covariates));
    }

    [Fact]
    public void A_level_that_only_unsampled_areas_have_is_named()
    {
        var direct = Areas.Draw(7, 20).Direct;
        Covariate island = new("factor(zone)=isles", [.. direct.Select(own => own is null ? 1.0 : 0)]);

        Assert.StartsWith("The covariate 'factor(zone)=isles' is the same in every area that has", Failure(direct, [island]));
    }

    [Fact]
    public void Too_few_areas_are_counted()
    {
        var areas = Areas.Draw(7, 4);

        Assert.Contains("at least 4, and there are 3.", Failure(areas.Direct, areas.Covariates));
    }

    [Fact]
    public void A_likelihood_without_a_peak_is_said_not_to_converge()
    {
        var search = new LikelihoodSearch(() => effects => Math.Log(1 + effects.Variance), 0.1, 1, default);

        Assert.StartsWith(
            "The fit did not converge", Assert.Throws<EstimationException>(() => search.Maximise(spatial: false)).Message);
    }

    [Fact]
    public void A_level_ridge_towards_the_edge_of_rho_counts_as_converged()
    {
        var (areas, random) = (Areas.Draw(2748, 8, 0.3, 3 * 0.1), new RandomStream(2748));
        DirectEstimate? Scatter(DirectEstimate? own) => own is var (y, d) ? new(y, d * Math.Exp(3 * random.NextNormal())) : null;
        var model = new NormalModel([.. areas.Direct.Select(Scatter)], areas.Covariates, areas.Neighbours);
        double[] values = [.. areas.Direct.Select(own => own?.Value ?? 0)];

        var peak = model.Estimate(values, VarianceMethod.Reml, new Effects(0.1, 0.9), TestContext.Current.CancellationToken);

        Assert.InRange(peak.Rho, 0.998, 0.999);
    }

    [Fact]
    public void Morans_I_of_a_trend_along_a_path_has_its_textbook_value()
    {
        // With deviations ±1.5 and ±0.5, zᵀWz = 2 and zᵀz = 5. S0 = 4, S1 = 5.5 and S2 = 17 give the variance 68/240 − 1/9.
        var moran = MoransI.Of([1, 2, 3, 4], Neighbours.FromPairs(4, [(0, 1), (1, 2), (2, 3)]));

        Assert.Equal(0.4, moran.Value, 1e-12);
        Assert.Equal(
            MathNet.Numerics.SpecialFunctions.Erfc((0.4 + 1.0 / 3) / Math.Sqrt(2 * (68.0 / 240 - 1.0 / 9))), moran.P, 1e-12);
    }

    private static string Failure(DirectEstimate?[] direct, Covariate[] covariates) =>
        Assert.Throws<EstimationException>(() => FayHerriot.Fit(direct, covariates)).Message;

    private static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual, (x, y) => Math.Abs(x - y) <= tolerance * (Math.Abs(x) + 0.01));
}

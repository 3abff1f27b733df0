using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea;

/// <summary>Draws from the binomial model's posterior by Metropolis's method, straight from its definition.</summary>
/// <param name="logLikelihood">Of an area's data, given its prevalence.</param>
/// <param name="x">The standardised covariate.</param>
/// <param name="w">The row-standardised neighbours; all 0 for independent effects.</param>
internal sealed class Sampler(Func<int, double, double> logLikelihood, double[] x, Matrix<double> w)
{
    private const int Rhos = 80;

    private readonly (int From, int To, double Weight)[] _links = [.. w.EnumerateIndexed().Where(entry => entry.Item3 > 0)];

    // For ρ on a grid: ln|I − ρW|, and the log of the geometric mean of the effects' standard deviations per unit of noise.
    private readonly (double Rho, double LogDeterminant, double LogInflation)[] _grid =
    [
        .. from cell in Enumerable.Range(0, Rhos)
           let rho = (2 * cell + 1.0) / Rhos - 1
           let b = Matrix<double>.Build.DenseIdentity(x.Length) - rho * w
           select (rho, Math.Log(b.Determinant()), (b.Transpose() * b).Inverse().Diagonal().Average(Math.Log) / 2),
    ];

    /// <summary>Each draw's prevalences.</summary>
    public List<double[]> Draw(int sweeps)
    {
        // The state is each area's effect, then the intercept, the slope, the log spread and ρ.
        var (random, n) = (new RandomStream(1), x.Length);
        double[] state = [.. new double[n], -3, 0, -1, 0];
        double Prevalence(int area) => 1 / (1 + Math.Exp(-state[n] - state[n + 1] * x[area] - state[area]));
        double Density(int moved) => LogPrior(state) + (moved < n ? logLikelihood(moved, Prevalence(moved))
            : moved < n + 2 ? Enumerable.Range(0, n).Sum(area => logLikelihood(area, Prevalence(area)))
            : 0);

        List<double[]> draws = [];
        for (var sweep = -sweeps / 10; sweep < sweeps; sweep++)
        {
            for (var moved = 0; moved < state.Length; moved++)
            {
                var (value, density) = (state[moved], Density(moved));
                state[moved] += 0.5 * random.NextNormal();
                if (!(Density(moved) - density > -random.NextExponential())) state[moved] = value;
            }

            if (sweep >= 0) draws.Add([.. Enumerable.Range(0, n).Select(Prevalence)]);
        }

        return draws;
    }

    private double LogPrior(double[] state)
    {
        var n = x.Length;
        if (Math.Abs(state[n + 3]) >= 1) return double.NegativeInfinity;
        var (rho, logDeterminant, logInflation) = _grid[(int)((state[n + 3] + 1) / 2 * Rhos)];
        var noise = state[..n];
        foreach (var (from, to, weight) in _links)
            noise[from] -= rho * weight * state[to];

        var (logSd, squares) = (state[n + 2] - logInflation, 0.0);
        foreach (var each in noise)
            squares += each * each;
        double intercept = state[n] / 2, slope = state[n + 1], spread = (state[n + 2] + 1.2) / 0.5;
        return logDeterminant - n * logSd
            - (squares * Math.Exp(-2 * logSd) + intercept * intercept + slope * slope + spread * spread) / 2;
    }
}

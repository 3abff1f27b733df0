using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea;
using MathNet.Numerics.LinearAlgebra;

namespace HivPipeline.Statistics.Tests.SmallArea;

/// <summary>
/// Synthetic areas on an awkward map: weighted one-way links, area 0 an island, and every seventh area unsampled.
/// </summary>
internal sealed record Areas(DirectEstimate?[] Direct, double[] X, (int From, int To, double Weight)[] Links)
{
    public Covariate[] Covariates => [new("x", X)];

    public Neighbours Neighbours => new(X.Length, Links);

    public static Areas Draw(long seed, int count, double rho = 0.5, double spread = 0.5)
    {
        var random = new RandomStream(seed);
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

        var links =
            from one in Enumerable.Range(1, count - 1)
            from other in Enumerable.Range(1, count - 1)
            where Math.Abs(one - other) == 1 || (Math.Abs(one - other) is 4 or 5 && random.NextDouble() < 0.5)
            select (one, other, 0.5 + random.NextDouble());
        var areas = new Areas([], Each(_ => 3 + random.NextNormal()), [.. links]);
        var effects = (Matrix<double>.Build.DenseIdentity(count) - rho * areas.Weights())
            .Solve(Vector<double>.Build.Dense(Each(_ => spread * random.NextNormal())));
        var variances = Each(_ => 0.02 + 0.2 * random.NextDouble());
        var y = Each(area => 1 + 0.5 * areas.X[area] + effects[area] + Math.Sqrt(variances[area]) * random.NextNormal());
        return areas with
        {
            Direct = [.. y.Select((value, area) => area % 7 == 3 ? default(DirectEstimate?) : new(value, variances[area]))],
        };
    }

    public Matrix<double> Weights()
    {
        var w = Matrix<double>.Build.Dense(X.Length, X.Length);
        foreach (var (from, to, weight) in Links)
            w[from, to] = weight / Links.Where(link => link.From == from).Sum(link => link.Weight);
        return w;
    }

    public FayHerriotFit Fit(
        VarianceMethod method = VarianceMethod.Reml, bool spatial = false, int resamples = 0, long seed = 0) =>
        FayHerriot.Fit(
            Direct,
            Covariates,
            new() { Method = method, Neighbours = spatial ? Neighbours : null, Resamples = resamples, Seed = seed });
}

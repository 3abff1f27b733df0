using HivPipeline.Contracts.Inputs;
using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.Validation.Districts;

/// <summary>An invented country whose districts' true prevalences are known.</summary>
internal sealed record Country(double[] Prevalence, double[] Covariate, double[] Population)
{
    public const int Districts = 52;
    public const double Slope = 0.4, Rho = 0.7, LeastSpread = 0.15, MostSpread = 0.5;

    private const int Columns = 8, DistrictsInProvince = 13;

    // About how much wider SAR effects are than the noise that drives them, on this grid at this ρ.
    private const double SarInflation = 1.4;

    public static string[] Names { get; } = [.. Enumerable.Range(0, Districts).Select(district => $"d{district:00}")];

    public static Labels Provinces { get; } = new(
        ["p0", "p1", "p2", "p3"], [.. Enumerable.Range(0, Districts).Select(district => district / DistrictsInProvince)]);

    public static AreaLink[] Links { get; } =
    [
        .. from one in Enumerable.Range(0, Districts)
           from other in Enumerable.Range(0, Districts)
           where Math.Abs(one / Columns - other / Columns) + Math.Abs(one % Columns - other % Columns) == 1
           select new AreaLink(one, other, 1),
    ];

    private static int[][] Adjacent { get; } =
    [
        .. Links.GroupBy(link => link.From, link => link.To).Select(group => group.ToArray()),
    ];

    /// <param name="mean">The districts' mean prevalence.</param>
    /// <param name="spread">The standard deviation of the effects; null to draw it.</param>
    public static Country Draw(double mean, double? spread, bool spatial, RandomStream random)
    {
        static double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Districts).Select(value)];

        var sd = (spread ?? LeastSpread + (MostSpread - LeastSpread) * random.NextDouble()) / (spatial ? SarInflation : 1);
        var (covariate, noise) = (Each(_ => random.NextNormal()), Each(_ => sd * random.NextNormal()));
        var effects = noise;
        for (var pass = 0; spatial && pass < 40; pass++)
            effects = Each(district => noise[district] + Rho * Adjacent[district].Average(other => effects[other]));

        double[] At(double intercept) =>
            Each(district => PortableMath.Expit(intercept + Slope * covariate[district] + effects[district]));
        var prevalence = At(Brent.FindRoot(intercept => At(intercept).Average() - mean, -12, 4, 1e-8));
        return new Country(prevalence, covariate, Each(_ => 100_000 + 400_000 * random.NextDouble()));
    }

    /// <summary>The prevalence in a province, or for null in the whole country.</summary>
    public double PrevalenceIn(int? province)
    {
        int[] members = [.. Enumerable.Range(0, Districts)
            .Where(district => (province ?? Provinces.Index[district]) == Provinces.Index[district])];
        return members.Sum(
            district => Population[district] * Prevalence[district]) / members.Sum(district => Population[district]);
    }
}

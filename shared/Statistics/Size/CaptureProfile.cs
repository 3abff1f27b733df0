using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.Statistics.Size;

/// <summary>
/// The multinomial profile likelihood of a population's size (Cormack, 1992). A table of captures has a cell for each set of
/// lists, with list i as bit i, and its cell 0 holds the unseen.
/// </summary>
/// <param name="fit">A model's expected counts for a table whose unseen are filled in.</param>
internal sealed class CaptureProfile(double[] counts, Func<double[], double[]> fit)
{
    /// <summary>More unseen people than this count as no limit.</summary>
    public const double MostUnseen = 1e9;

    private readonly double _seen = counts.Skip(1).Sum();

    /// <summary>The sizes whose log-likelihood is within z²/2 of the greatest.</summary>
    public (double Lower, double? Upper) Limits(double z)
    {
        // The search is over ln(1 + unseen), as the limits may lie anywhere from 0 to millions.
        var end = PortableMath.Log1p(MostUnseen);
        var peak = Peak(end);
        var cut = LogLikelihood(peak) - z * z / 2;
        double? Crossing(double edge) => LogLikelihood(edge) >= cut
            ? null
            : PortableMath.Expm1(Brent.FindRoot(
                at => LogLikelihood(at) - cut, Math.Min(edge, peak), Math.Max(edge, peak), 1e-9, 500));
        return (_seen + (Crossing(0) ?? 0), _seen + Crossing(end));
    }

    /// <summary>The expected counts with so many unseen.</summary>
    public double[] Expected(double unseen) => fit([unseen, .. counts.AsSpan(1)]);

    /// <summary>ln x!, by Stirling's series from 16 up.</summary>
    public static double LogFactorial(double x)
    {
        var product = 1.0;
        while (x < 16)
            product *= ++x;
        var square = x * x;
        var series = (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - 1 / (1680 * square)) / square) / square) / x;
        return (x + 0.5) * PortableMath.Log(x) - x + PortableMath.Log(2 * Math.PI) / 2 + series - PortableMath.Log(product);
    }

    private double LogLikelihood(double at)
    {
        var unseen = PortableMath.Expm1(at);
        var (size, expected) = (_seen + unseen, Expected(unseen));
        var sum = LogFactorial(size) - LogFactorial(unseen);
        for (var cell = 0; cell < counts.Length; cell++)
        {
            var count = cell == 0 ? unseen : counts[cell];
            if (count > 0) sum += count * PortableMath.Log(Math.Max(expected[cell] / size, double.Epsilon));
        }

        return sum;
    }

    /// <summary>Ternary search, as the profile has one peak.</summary>
    private double Peak(double end)
    {
        double low = 0, high = end;
        while (high - low > 1e-5)
        {
            double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;
            (low, high) = LogLikelihood(left) < LogLikelihood(right) ? (left, high) : (low, right);
        }

        return (low + high) / 2;
    }
}

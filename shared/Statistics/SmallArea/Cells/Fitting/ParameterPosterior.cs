using System.Numerics;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.SmallArea.Linear;

namespace HivPipeline.Statistics.SmallArea.Cells.Fitting;

/// <summary>
/// A normal approximation to the posterior of the parameters θ. A standard deviation's posterior is skewed, so it is centred not
/// on the mode but where the gradient averages 0.
/// </summary>
/// <param name="Axes">The covariance's eigenvectors, each as long as its standard deviation, longest first.</param>
/// <param name="AtMode">The field's posterior at the mode.</param>
internal sealed record ParameterPosterior(double[] Mean, double[][] Axes, Approximation AtMode)
{
    // How many standard deviations from the mode the gradient is taken.
    private const double Reach = 1.5;

    // No parameter is taken to be less certain than a standard deviation of 2.
    private const double LeastCurvature = 0.25;

    public static ParameterPosterior Find(FieldModel model, CancellationToken cancellation)
    {
        var (mode, guess) = ModeSearch.Run(model, new ConditionalFit(model, cancellation));
        var (rough, count) = (AxesOf(guess), mode.Theta.Length);
        var gradients = OrderedParallel.Map(2 * count, () => new ConditionalFit(model, cancellation), (end, fit) =>
        {
            var theta = Vectors.Add(mode.Theta, end < count ? Reach : -Reach, rough[end % count]);
            return ModeSearch.Evaluate(model, fit, theta, mode.Field, 1e-3, 0.2).Gradient;
        }, cancellation);

        // Along each rough axis, the first difference of the gradient gives the curvature, and the second gives the skew.
        double Slope(int axis, int k) => (gradients[axis][k] - gradients[count + axis][k]) / (2 * Reach);
        double Bend(int axis, int k) =>
            (gradients[axis][k] + gradients[count + axis][k] - 2 * mode.Gradient[k]) / (Reach * Reach);
        double Across(int j, int k) => rough.Select((axis, at) => Slope(at, j) * axis[k] / Vectors.Dot(axis, axis)).Sum();
        var curvature = new SmallMatrix(count, (j, k) => (Across(j, k) + Across(k, j)) / 2);
        var variances = Array.ConvertAll(rough, axis => 1 / Math.Max(curvature.QuadraticForm(axis), 0.5));
        var average = Vectors.Of(count, k => mode.Gradient[k] + variances.Select((own, axis) => own * Bend(axis, k) / 2).Sum());

        var axes = AxesOf(curvature);
        var steps = Array.ConvertAll(axes, axis => Math.Clamp(Vectors.Dot(axis, average), -1, 1));
        return new ParameterPosterior(Vectors.Subtract(mode.Theta, axes, steps), axes, mode.Field);
    }

    public double Sd(int parameter) => Math.Sqrt(Axes.Sum(axis => axis[parameter] * axis[parameter]));

    /// <summary>
    /// Equally weighted points with the posterior's mean and covariance: the rows of a Hadamard matrix, as ±1 along the axes.
    /// Columns with an odd number of bits go first, since any three of them are also free of skew.
    /// </summary>
    public double[][] Points()
    {
        var count = Math.Max(16, (int)BitOperations.RoundUpToPowerOf2((uint)Mean.Length + 1));
        static bool IsOdd(int bits) => int.PopCount(bits) % 2 == 1;
        int[] columns = [.. Enumerable.Range(1, count - 1).OrderByDescending(IsOdd).Take(Mean.Length)];
        return
        [
            .. Enumerable.Range(0, count).Select(
                row => Vectors.Subtract(Mean, Axes, Array.ConvertAll(columns, column => IsOdd(row & column) ? 1.0 : -1))),
        ];
    }

    private static double[][] AxesOf(SmallMatrix curvature) =>
    [
        .. SymmetricEigen.Of(curvature).OrderBy(pair => pair.Value)
            .Select(pair => Array.ConvertAll(pair.Vector, x => x / Math.Sqrt(Math.Max(pair.Value, LeastCurvature)))),
    ];
}

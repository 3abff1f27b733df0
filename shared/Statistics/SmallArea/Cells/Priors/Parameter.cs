using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Cells.Priors;

/// <summary>A standard deviation or a correlation, with its prior, on a scale θ that has no bounds.</summary>
/// <param name="Centre">The prior's mode.</param>
/// <param name="Value">What θ stands for.</param>
/// <param name="Slope">The derivative of −ln prior(θ).</param>
/// <param name="Curvature">Its second derivative at the mode.</param>
internal sealed record Parameter(double Centre, Func<double, double> Value, Func<double, double> Slope, double Curvature)
{
    /// <summary>A lognormal standard deviation.</summary>
    public static Parameter Sd(double median, double sdOfLog) => Normal(PortableMath.Log(median), sdOfLog, PortableMath.Exp);

    /// <summary>A positive correlation whose logit is normal with variance 1.</summary>
    public static Parameter Persistence(double median) => Normal(PortableMath.Logit(median), 1, PortableMath.Expit);

    /// <summary>A correlation that is uniform within ±<paramref name="most"/>, as most·tanh θ.</summary>
    public static Parameter Uniform(double most) => new(0, theta => most * Tanh(theta), theta => 2 * Tanh(theta), 2);

    private static double Tanh(double x) => 2 * PortableMath.Expit(2 * x) - 1;

    private static Parameter Normal(double mean, double sd, Func<double, double> value) =>
        new(mean, value, theta => (theta - mean) / (sd * sd), 1 / (sd * sd));
}

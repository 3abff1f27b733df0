using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.Statistics.Survey;

/// <summary>Confidence limits for a prevalence, with the variance taken at each value tested and not at the estimate.</summary>
internal static class ScoreInterval
{
    // Keeps the limits apart where the sample is so large, or the confidence so low, that rounding would join them.
    private const double LeastMargin = 1e-12;

    /// <summary>Wilson's interval for a proportion of <paramref name="effectiveSize"/> people.</summary>
    public static (double Lower, double Upper) Wilson(double estimate, double effectiveSize, double z)
    {
        var pull = z * z / effectiveSize;
        var centre = (estimate + pull / 2) / (1 + pull);
        var margin = Math.Sqrt(pull * (estimate * (1 - estimate) + pull / 4)) / (1 + pull);
        return Around(estimate, centre - margin, centre + margin);
    }

    /// <summary>
    /// The interval for a mean of unmasked answers, which noise can carry outside [0, 1]. Cutting an ordinary interval to
    /// that range can leave nothing; ordering the outcomes by likelihood ratio (Feldman and Cousins, 1998) cannot, and keeps
    /// the stated coverage at every prevalence. Away from 0 and 1 it is Wilson's interval for the rate of yes answers.
    /// </summary>
    public static (double Lower, double Upper) WithNoise(double unbounded, Noise noise, double effectiveSize, double confidence)
    {
        var estimate = Math.Clamp(unbounded, 0, 1);
        double Excess(double prevalence) => PValue(prevalence, unbounded, noise, effectiveSize) - (1 - confidence);
        double Limit(double edge) => Excess(edge) >= 0
            ? edge
            : Brent.FindRoot(Excess, Math.Min(edge, estimate), Math.Max(edge, estimate), 1e-13, 500);
        return Around(estimate, Limit(0), Limit(1));
    }

    private static double PValue(double prevalence, double unbounded, Noise noise, double effectiveSize)
    {
        var estimate = Math.Clamp(unbounded, 0, 1);
        if (prevalence == estimate) return 1;
        var sd = Math.Sqrt(noise.VarianceAt(prevalence) / effectiveSize);
        if (sd == 0) return 0;

        // Twice the log likelihood ratio of the best allowed value against this one.
        var ratio = (estimate - prevalence) * (2 * unbounded - estimate - prevalence) / (sd * sd);
        return Tail(ratio, noise.IfNegative > 0 ? prevalence / sd : double.PositiveInfinity)
            + Tail(ratio, noise.IfPositive > 0 ? (1 - prevalence) / sd : double.PositiveInfinity);
    }

    /// <summary>The chance of a ratio this large on one side, where the range ends <paramref name="room"/> SDs away.</summary>
    private static double Tail(double ratio, double room) =>
        Distributions.NormalTail(ratio <= room * room ? Math.Sqrt(ratio) : (ratio + room * room) / (2 * room));

    private static (double Lower, double Upper) Around(double estimate, double lower, double upper) =>
        (Math.Max(0, Math.Min(lower, estimate - LeastMargin)), Math.Min(1, Math.Max(upper, estimate + LeastMargin)));
}

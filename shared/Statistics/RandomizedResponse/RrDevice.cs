using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>One use of a randomizing device. Every design reduces to these two chances of a yes.</summary>
internal readonly record struct RrDevice(double YesIfNegative, double YesIfPositive)
{
    public double Slope => YesIfPositive - YesIfNegative;

    public Noise Noise => new(
        YesIfNegative * (1 - YesIfNegative) / (Slope * Slope), YesIfPositive * (1 - YesIfPositive) / (Slope * Slope));

    public double ChanceOf(bool yes, bool positive) =>
        (positive ? YesIfPositive : YesIfNegative) is var chance && yes ? chance : 1 - chance;

    /// <summary>The unbiased estimate of the status behind an answer (1 or 0), or behind a rate of yes. Never −0.</summary>
    public double Unmask(double yes) => (yes - YesIfNegative) / Slope + 0.0;

    /// <summary>The device as it works when this share of people, of either status, say no whatever it asks.</summary>
    public RrDevice IgnoredBy(double share) => new((1 - share) * YesIfNegative, (1 - share) * YesIfPositive);

    /// <summary>The noise in the mean of one person's two unmasked answers.</summary>
    /// <param name="ignoredBy">The share that both devices allow for. They say no twice, which correlates the answers.</param>
    public static Noise NoiseOfMean(RrDevice first, RrDevice second, double ignoredBy)
    {
        var shared = 2 * ignoredBy / (1 - ignoredBy) / (first.Slope * second.Slope);
        return new(
            (first.Noise.IfNegative + second.Noise.IfNegative + shared * first.YesIfNegative * second.YesIfNegative) / 4,
            (first.Noise.IfPositive + second.Noise.IfPositive + shared * first.YesIfPositive * second.YesIfPositive) / 4);
    }
}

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

    /// <summary>The noise in the mean of one person's two unmasked answers.</summary>
    public static Noise NoiseOfMean(RrDevice first, RrDevice second) =>
        new((first.Noise.IfNegative + second.Noise.IfNegative) / 4, (first.Noise.IfPositive + second.Noise.IfPositive) / 4);
}

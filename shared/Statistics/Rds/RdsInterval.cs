using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Rds;

/// <param name="EffectiveSize">The size of the simple random sample that is as precise.</param>
/// <param name="IsBorrowed">Whether the standard error could not give that size.</param>
internal readonly record struct RdsInterval(double Se, double Lower, double Upper, double EffectiveSize, bool IsBorrowed)
{
    // A census leaves only rounding error between resamples.
    private const double Rounding = 1e-12;

    /// <summary>Whether <see cref="NoSurerThan"/> moved a limit.</summary>
    public bool IsWidened { get; private init; }

    /// <summary>Wilson's interval at the size that the standard error implies, or else at the fallback.</summary>
    public static RdsInterval Wilson(double estimate, double se, double fallbackSize, double z)
    {
        if (se < Rounding) se = 0;
        var isBorrowed = se == 0 || estimate is 0 or 1;
        var size = isBorrowed ? fallbackSize : estimate * (1 - estimate) / (se * se);
        var (lower, upper) = ScoreInterval.Wilson(estimate, size, z);
        return new RdsInterval(se, lower, upper, size, isBorrowed);
    }

    /// <summary>Other limits, stretched to hold the estimate; Wilson's at the fallback if they are one point.</summary>
    public static RdsInterval Between(double lower, double upper, double estimate, double se, double fallbackSize, double z) =>
        se < Rounding || upper - lower < Rounding
            ? Wilson(estimate, 0, fallbackSize, z)
            : new(se, Math.Min(lower, estimate), Math.Max(upper, estimate), estimate * (1 - estimate) / (se * se), false);

    /// <summary>
    /// A sample of this size with no positives leaves prevalences up to z² / (size + z²) open. Finding a positive who has little
    /// weight shrinks the standard error, but cannot rule those out; and likewise at the other end.
    /// </summary>
    public RdsInterval NoSurerThan(double size, double z)
    {
        var open = z * z / (size + z * z);
        return Upper < open - Rounding || Lower > 1 - open + Rounding
            ? this with { Lower = Math.Min(Lower, 1 - open), Upper = Math.Max(Upper, open), IsWidened = true }
            : this;
    }
}

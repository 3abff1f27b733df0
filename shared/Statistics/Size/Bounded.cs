using HivPipeline.Statistics.Numerics;
using static HivPipeline.Statistics.Numerics.PortableMath;

namespace HivPipeline.Statistics.Size;

/// <summary>A quantity that cannot be negative, with its limits. Some data give only a lower limit.</summary>
/// <param name="Estimate">Null where the data give none.</param>
/// <param name="Upper">Null where the data rule out nothing above.</param>
internal readonly record struct Bounded(double? Estimate, double Lower, double? Upper)
{
    public static Bounded AtLeast(double lower) => new(null, lower, null);

    /// <summary>Whether it has an estimate and two limits, all above 0, and so a standard error on the log scale.</summary>
    public bool IsTwoSided => Estimate > 0 && Lower > 0 && Upper > Lower;

    /// <summary>The multiplier method: so many people are known to be this share of the population.</summary>
    public static Bounded Whole(double people, Bounded share) => new(
        share.Estimate > 0 ? people / share.Estimate : null,
        people / (share.Upper ?? 1),
        share.Lower > 0 ? people / share.Lower : null);

    /// <summary>
    /// The product with an independent share. On the log scale, each limit lies at the root of the summed squares of the factors'
    /// distances to theirs. A factor of 0 has no logarithm, and gives the product of the limits.
    /// </summary>
    public Bounded Times(Bounded share)
    {
        static double Distance(double size, double sizeLimit, double part, double partLimit) =>
            Math.Sqrt(Square(Log(sizeLimit / size)) + Square(Log(partLimit / part)));

        if ((Estimate, share.Estimate) is not ( > 0 and var size, > 0 and var part))
            return new Bounded(Estimate * share.Estimate, Lower * share.Lower, Upper * share.Upper);
        var product = size * part;
        return new Bounded(
            product,
            Lower * share.Lower > 0 ? product / Exp(Distance(size, Lower, part, share.Lower)) : 0,
            (Upper, share.Upper) is ({ } most, { } mostShare)
                ? product * Exp(Distance(size, most, part, mostShare))
                : null);
    }

    /// <summary>The same limits at another confidence, taking each side to be normal on the log scale.</summary>
    public Bounded AtConfidence(double from, double to)
    {
        if (from == to || !IsTwoSided) return this;
        var (estimate, stretch) = (Estimate!.Value, Distributions.NormalCritical(to) / Distributions.NormalCritical(from));
        double Moved(double limit) => estimate * Exp(stretch * Log(limit / estimate));
        return new Bounded(estimate, Moved(Lower), Moved(Upper!.Value));
    }
}

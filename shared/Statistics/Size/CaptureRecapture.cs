using HivPipeline.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace HivPipeline.Statistics.Size;

/// <summary>What an empty cell did to a fit.</summary>
internal enum CaptureFault
{
    None,

    /// <summary>An overlap that the model divides by is empty, so the lists set no upper limit.</summary>
    EmptyOverlap,

    /// <summary>A count that the model multiplies by is 0, so the estimate is the number seen.</summary>
    NobodyUnseen,

    /// <summary>The lists say only that there are at least the people seen.</summary>
    Undetermined,
}

internal sealed record CaptureFit(Bounded Size, double? Se, CaptureFault Fault, double? Deviance = null, double? Aic = null);

/// <summary>
/// The size of a closed population from the overlap of lists. A table has a count for each set of lists, with list i as bit i,
/// and 0 for the unseen in its cell 0.
/// </summary>
internal static class CaptureRecapture
{
    /// <summary>Chapman's estimate from two lists, with Chao's limits, which are log-normal in the number unseen.</summary>
    public static CaptureFit Chapman(double[] table, double confidence)
    {
        var (z, seen, both) = (Distributions.NormalCritical(confidence), table.Sum(), table[3]);
        double first = table[1] + both, second = table[2] + both;
        if (first == 0 || second == 0) return new CaptureFit(Bounded.AtLeast(seen), null, CaptureFault.Undetermined);

        var unseen = table[1] * table[2] / (both + 1);
        if (both == 0)
        {
            var lower = SizeAtChance(seen, (1 - confidence) / 2, size => LogChanceOfAllAmong(size - first, size, second));
            return new(new Bounded(seen + unseen, Math.Min(lower ?? seen, seen + unseen), null), null, CaptureFault.EmptyOverlap);
        }

        if (unseen == 0)
        {
            var upper = SizeAtChance(seen, (1 - confidence) / 2, size => LogChanceOfAllAmong(seen, size, both));
            return new(new Bounded(seen, seen, upper), null, CaptureFault.NobodyUnseen);
        }

        var variance = (first + 1) * (second + 1) * unseen / ((both + 1) * (both + 2));
        var spread = PortableMath.Exp(z * Math.Sqrt(PortableMath.Log1p(variance / (unseen * unseen))));
        var size = new Bounded(seen + unseen, seen + unseen / spread, seen + unseen * spread);
        return new CaptureFit(size, Math.Sqrt(variance), CaptureFault.None);
    }

    /// <summary>A log-linear model of three lists, with the limits of its profile likelihood.</summary>
    public static CaptureFit LogLinear(double[] table, CaptureModel model, double confidence)
    {
        var seen = table.Sum();
        if (seen == 0) return new CaptureFit(Bounded.AtLeast(0), null, CaptureFault.Undetermined);
        var (unseen, variance) = model.Unseen(table);
        var profile = new CaptureProfile(table, model.Fit);
        var expected = profile.Expected(double.IsFinite(unseen) ? unseen : CaptureProfile.MostUnseen);
        var (deviance, logLikelihood) = Goodness(table, expected);
        var aic = 2 * (model.Parameters - logLikelihood);
        var fit = new CaptureFit(Bounded.AtLeast(seen), null, CaptureFault.Undetermined, deviance, aic);
        if (double.IsNaN(unseen)) return fit;

        // The profile falls so steeply from no unseen at all that its upper limit there would be far too low.
        if (unseen == 0) return fit with { Size = new Bounded(seen, seen, null), Fault = CaptureFault.NobodyUnseen };
        var (lower, upper) = profile.Limits(Distributions.NormalCritical(confidence));
        if (double.IsInfinity(unseen)) return fit with { Size = Bounded.AtLeast(lower), Fault = CaptureFault.EmptyOverlap };
        var size = new Bounded(seen + unseen, Math.Min(lower, seen + unseen), upper < seen + unseen ? seen + unseen : upper);
        return fit with { Size = size, Se = Math.Sqrt(variance), Fault = CaptureFault.None };
    }

    /// <summary>That everyone drawn from a population is among so many of its people.</summary>
    private static double LogChanceOfAllAmong(double among, double size, double drawn) =>
        CaptureProfile.LogFactorial(among) - CaptureProfile.LogFactorial(among - drawn)
        - CaptureProfile.LogFactorial(size) + CaptureProfile.LogFactorial(size - drawn);

    /// <summary>The exact limit of an extreme overlap: the size at which it has this chance, if there is one.</summary>
    private static double? SizeAtChance(double seen, double chance, Func<double, double> logChance) => Brent.TryFindRoot(
        at => logChance(seen + PortableMath.Expm1(at)) - PortableMath.Log(chance),
        0, PortableMath.Log1p(CaptureProfile.MostUnseen), 1e-9, 500, out var root)
        ? seen + PortableMath.Expm1(root)
        : null;

    /// <summary>Of the seen cells, as Poisson counts.</summary>
    private static (double Deviance, double LogLikelihood) Goodness(double[] table, double[] expected)
    {
        double deviance = 0, saturated = 0;
        for (var cell = 1; cell < table.Length; cell++)
        {
            var count = table[cell];
            deviance += 2 * (expected[cell] - count);
            if (count == 0) continue;
            deviance += 2 * count * PortableMath.Log(count / Math.Max(expected[cell], 1e-300));
            saturated += count * PortableMath.Log(count) - count - CaptureProfile.LogFactorial(count);
        }

        return (deviance < 1e-9 ? 0 : deviance, saturated - deviance / 2);
    }
}

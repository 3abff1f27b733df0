using HivPipeline.Statistics.Numerics;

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
/// The size of a closed population from the overlap of lists. A table has a count for each set of lists, with list i as bit i, and
/// 0 for the unseen in its cell 0.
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
        if (unseen == 0 || both == 0)
        {
            var (lower, upper) = new CaptureProfile(table, CaptureModel.Independent).Limits(z);
            return both == 0
                ? new CaptureFit(new Bounded(seen + unseen, Math.Min(lower, seen + unseen), null), null, CaptureFault.EmptyOverlap)
                : new CaptureFit(new Bounded(seen, seen, upper), null, CaptureFault.NobodyUnseen);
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
        var (deviance, logLikelihood) = Goodness(table, profile.Expected(double.IsFinite(unseen) ? unseen : CaptureProfile.MostUnseen));
        var fit = new CaptureFit(Bounded.AtLeast(seen), null, CaptureFault.Undetermined, deviance, 2 * (model.Parameters - logLikelihood));
        if (double.IsNaN(unseen)) return fit;

        var (lower, upper) = profile.Limits(Distributions.NormalCritical(confidence));
        if (double.IsInfinity(unseen)) return fit with { Size = Bounded.AtLeast(lower), Fault = CaptureFault.EmptyOverlap };
        var size = seen + unseen;
        return fit with
        {
            Size = new Bounded(size, Math.Min(lower, size), upper < size ? size : upper),
            Se = unseen > 0 ? Math.Sqrt(variance) : null,
            Fault = unseen > 0 ? CaptureFault.None : CaptureFault.NobodyUnseen,
        };
    }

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

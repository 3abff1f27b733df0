using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>
/// Maximises a log-likelihood over A ≥ 0 and |ρ| ≤ 0.999. It scans, since there can be several peaks, then takes Newton's
/// steps in ln A and atanh ρ, with derivatives by differences.
/// </summary>
/// <param name="createLikelihood">Makes the function for one thread.</param>
/// <param name="leastScanned">The scan of A runs from here; the search may go beyond either end.</param>
/// <param name="mostScanned">The other end.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class LikelihoodSearch(
    Func<Func<Effects, double>> createLikelihood, double leastScanned, double mostScanned, CancellationToken cancellation)
{
    public const double MostRho = 0.999;

    private const int MostSteps = 200, PeaksRefined = 3;
    private const double Difference = 5e-4, LongestStep = 1.5;

    // In units of log-likelihood: a gain over A = 0 that counts as none, a fall past which no second peak is sought,
    // and a gain so large that a peak found near the last one needs no scan.
    private const double NoGain = 1e-7, HopelessFall = 40, ClearGain = 10;

    private static readonly double[] ScannedRhos = [0.25, 0.5, 0.7, 0.85, 0.95, 0.99, MostRho];
    private static readonly double Edge = Atanh(MostRho);

    private readonly Func<Effects, double> _likelihood = createLikelihood();

    /// <summary>
    /// When a climb ends: at a Newton's step shorter than this, which is still taken, or at a rise smaller than this.
    /// </summary>
    private sealed record Accuracy(double Step, double Rise)
    {
        public static Accuracy Scan { get; } = new(0.4, 1e-3);

        // The step leaves an error of about its square, far below a resample's own scatter.
        public static Accuracy Resample { get; } = new(0.1, 1e-5);

        public static Accuracy Full { get; } = new(1e-4, 1e-9);
    }

    private readonly record struct Point(double LogVariance, double Twist, double Value)
    {
        public Effects Effects => new(
            PortableMath.Exp(LogVariance),
            Math.Abs(Twist) == Edge
                ? Math.CopySign(MostRho, Twist)
                : PortableMath.Expm1(2 * Twist) / (PortableMath.Exp(2 * Twist) + 1));
    }

    public Effects Maximise(bool spatial)
    {
        var atZero = _likelihood(default);
        var independent = ClimbScannedVariances();
        if (!spatial) return Finish(independent, atZero);

        var start = independent.Value > atZero
            ? independent
            : independent with { LogVariance = PortableMath.Log(mostScanned) - 3 };
        var sides = OrderedParallel.Map(
            2, side => ScanRho(side == 0 ? _likelihood : createLikelihood(), start, 2 * side - 1, atZero), cancellation);
        Point[] profile = [.. Enumerable.Reverse(sides[0]), start, .. sides[1]];
        var peaks = profile
            .Where((point, i) =>
                point.Value >= profile[Math.Max(i - 1, 0)].Value
                    && point.Value >= profile[Math.Min(i + 1, profile.Length - 1)].Value)
            .OrderByDescending(point => point.Value)
            .Take(PeaksRefined);
        return Finish(peaks.Select(peak => Climb(_likelihood, peak, freeRho: true, Accuracy.Full)).Append(independent)
            .MaxBy(p => p.Value), atZero);
    }

    /// <summary>The same, quicker, for data much like those that gave <paramref name="near"/>.</summary>
    public Effects MaximiseNear(Effects near, bool spatial)
    {
        if (near.Variance == 0) return Maximise(spatial);
        var start = new Point(PortableMath.Log(near.Variance), Atanh(near.Rho), 0);
        var peak = Climb(_likelihood, start, spatial, Accuracy.Resample);
        return peak.Value - _likelihood(default) > ClearGain ? peak.Effects : Maximise(spatial);
    }

    private static double Atanh(double rho) => (PortableMath.Log1p(rho) - PortableMath.Log1p(-rho)) / 2;

    private static Effects Finish(Point peak, double atZero) => peak.Value - atZero > NoGain ? peak.Effects : default;

    private static Point At(Func<Effects, double> likelihood, double logVariance, double twist)
    {
        var point = new Point(logVariance, twist, 0);
        var value = likelihood(point.Effects);
        return point with { Value = double.IsNaN(value) ? double.NegativeInfinity : value };
    }

    private Point ClimbScannedVariances()
    {
        double low = PortableMath.Log(leastScanned), high = PortableMath.Log(mostScanned);
        var steps = (int)Math.Clamp(high - low + 1, 1, 40);
        var best = Enumerable.Range(0, steps + 1).Select(i => At(_likelihood, low + (high - low) * i / steps, 0))
            .MaxBy(point => point.Value);
        return Climb(_likelihood, best, freeRho: false, Accuracy.Full);
    }

    /// <summary>The profile likelihood from ρ = 0 out to one edge.</summary>
    private List<Point> ScanRho(Func<Effects, double> likelihood, Point start, int sign, double atZero)
    {
        List<Point> profile = [];
        var (last, best) = (start, start.Value);
        foreach (var rho in ScannedRhos)
        {
            // Near A = 0 the likelihood is too flat to climb, so a search that ended there starts again higher.
            var logVariance = last.Value > atZero ? last.LogVariance : Math.Min(last.LogVariance + 2, start.LogVariance);
            last = Climb(likelihood, new Point(logVariance, sign * Atanh(rho), 0), freeRho: false, Accuracy.Scan);
            profile.Add(last);
            best = Math.Max(best, last.Value);
            if (last.Value < best - HopelessFall) break;
        }

        return profile;
    }

    private Point Climb(Func<Effects, double> likelihood, Point start, bool freeRho, Accuracy accuracy)
    {
        var here = At(likelihood, start.LogVariance, start.Twist);
        var halfway = here;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            if (steps == MostSteps / 2) halfway = here;
            cancellation.ThrowIfCancellationRequested();
            var (along, across, gain) = NewtonStep(likelihood, here, freeRho);
            var length = Math.Max(Math.Abs(along), Math.Abs(across));
            if (!double.IsFinite(length)) throw NotConverged();
            if (gain is { } expected && length < accuracy.Step && expected < 0.1)
                return new Point(here.LogVariance + along, Math.Clamp(here.Twist + across, -Edge, Edge), here.Value + expected);

            var next = here;
            for (var share = Math.Min(1, LongestStep / length); share * length > 1e-6 && next.Value <= here.Value; share /= 4)
                next = At(likelihood, here.LogVariance + share * along, Math.Clamp(here.Twist + share * across, -Edge, Edge));
            if (next.Value - here.Value < accuracy.Rise)
                return next.Value > here.Value ? next : here;
            here = next;
        }

        // Steps can crawl along a level ridge, where A falls as ρ nears its edge and every point is as good.
        return here.Value - halfway.Value < 1e-3 ? here : throw NotConverged();
    }

    private static EstimationException NotConverged() => new(
        "The fit did not converge: the likelihood has no clear maximum. Check the standard errors for extreme values, "
        + "or try fewer covariates or independent effects.");

    /// <returns>The step and, where the surface is concave, what it should gain.</returns>
    private static (double Along, double Across, double? Gain) NewtonStep(
        Func<Effects, double> likelihood, Point here, bool freeRho)
    {
        const double h = Difference, leastCurvature = 1e-9;
        double Rise(int along, int across) =>
            At(likelihood, here.LogVariance + along * h, here.Twist + across * h).Value - here.Value;

        double more = Rise(1, 0), less = Rise(-1, 0);
        double slope = (more - less) / (2 * h), a = -(more + less) / (h * h);
        if (freeRho)
        {
            double up = Rise(0, 1), both = Rise(1, 1), down = Rise(0, -1);
            double tilt = (up - down) / (2 * h), b = -(both - more - up) / (h * h), c = -(up + down) / (h * h);
            if (Math.Abs(here.Twist) < Edge || tilt * here.Twist < 0)
            {
                // The curvature [a b; b c] with its eigenvalues made positive, so that the step climbs at a saddle too.
                var determinant = Math.Abs(a * c - b * b);
                var trace = Math.Sqrt(a * a + 2 * b * b + c * c + 2 * determinant) + leastCurvature;
                double aa = (a * a + b * b + determinant) / trace + leastCurvature, ab = b * (a + c) / trace;
                double bb = (c * c + b * b + determinant) / trace + leastCurvature, size = aa * bb - ab * ab;
                double along = (bb * slope - ab * tilt) / size, across = (aa * tilt - ab * slope) / size;
                return (along, across, a > 0 && a * c > b * b ? (along * slope + across * tilt) / 2 : null);
            }
        }

        var step = slope / (Math.Abs(a) + leastCurvature);
        return (step, 0, a > 0 ? step * slope / 2 : null);
    }
}

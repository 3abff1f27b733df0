namespace HivPipeline.Statistics.SmallArea.Linear;

/// <summary>What estimating the effects' parameters adds to each area's MSE, to second order.</summary>
/// <param name="Spread">2·g3, which is never negative.</param>
/// <param name="Bias">−g4 − Σ bₐS(Gₐ), which can be.</param>
internal sealed record MseCorrection(double[] Spread, double[] Bias);

/// <summary>The corrections of Datta and Lahiri (2000) and of Datta, Rao and Smith (2005).</summary>
internal static class IndependentMse
{
    public static MseCorrection Correction(AreaSystem system, Blup blup, int sampledAreas, VarianceMethod method)
    {
        var (r, precision, m) = (system.InverseDiagonal(), system.Precision, sampledAreas);
        var u = Vectors.Of(r.Length, area => precision[area] * r[area]);
        double trace = u.Sum(), traceOfSquare = Vectors.Dot(u, u);
        var j = method == VarianceMethod.Moments ? 2 * m / (trace * trace) : 2 / traceOfSquare;
        var bias = method switch
        {
            VarianceMethod.Ml => -j / 2 * Vectors.Dot(precision, blup.Q.QuadraticForms(blup.ShrunkX), precision),
            VarianceMethod.Moments => 2 * (m * traceOfSquare - trace * trace) / (trace * trace * trace),
            _ => 0,
        };
        return new MseCorrection(
            Vectors.Of(r.Length, area => 2 * j * r[area] * r[area] * u[area]),
            Vectors.Of(r.Length, area => -bias * r[area] * r[area]));
    }
}

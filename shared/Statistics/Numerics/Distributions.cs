using MathNet.Numerics.RootFinding;

namespace HivPipeline.Statistics.Numerics;

/// <summary>The normal and t distributions on <see cref="PortableMath"/>, so that every CPU gives the same digits.</summary>
internal static class Distributions
{
    private const double InverseRootTwoPi = 0.3989422804014327;

    public static double NormalDensity(double z) => InverseRootTwoPi * PortableMath.Exp(-z * z / 2);

    /// <summary>P(Z &gt; z) for a standard normal Z.</summary>
    public static double NormalTail(double z)
    {
        if (z < 0) return 1 - NormalTail(-z);
        if (z > 38) return 0;
        if (z < 3)
        {
            // Abramowitz and Stegun 26.2.11.
            double term = z, sum = z;
            for (var odd = 3; term > 1e-17 * sum; odd += 2)
                sum += term *= z * z / odd;
            return 0.5 - NormalDensity(z) * sum;
        }

        // Laplace's continued fraction, 26.2.14.
        var fraction = z;
        for (var k = 60; k > 0; k--)
            fraction = z + k / fraction;
        return NormalDensity(z) / fraction;
    }

    /// <summary>The z for which ±z holds <paramref name="confidence"/> of the standard normal.</summary>
    public static double NormalCritical(double confidence)
    {
        if (confidence is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(confidence), confidence, "Confidence must lie between 0 and 1.");

        // The log of the tail is concave, so Newton's steps fall steadily to the root from this bound above it.
        var logTail = PortableMath.Log((1 - confidence) / 2);
        var z = Math.Sqrt(-2 * logTail);
        for (var step = 0; step < 8; step++)
        {
            var tail = NormalTail(z);
            z += (PortableMath.Log(tail) - logTail) * tail / NormalDensity(z);
        }

        return z;
    }

    /// <summary>The t for which ±t holds <paramref name="confidence"/> of Student's distribution.</summary>
    public static double StudentCritical(double confidence, long degreesOfFreedom)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(degreesOfFreedom, 1);
        var z = NormalCritical(confidence);
        if (degreesOfFreedom <= 200)
        {
            var angle = Brent.FindRoot(a => StudentCentre(a, (int)degreesOfFreedom) - confidence, 0, Math.PI / 2, 1e-14, 200);
            return Math.Sqrt(degreesOfFreedom) * PortableMath.Sin(angle) / PortableMath.Cos(angle);
        }

        // Fisher's expansion, 26.7.5.
        double s = z * z, v = degreesOfFreedom;
        var g1 = (s + 1) / 4;
        var g2 = ((5 * s + 16) * s + 3) / 96;
        var g3 = (((3 * s + 19) * s + 17) * s - 15) / 384;
        var g4 = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        return z * (1 + (g1 + (g2 + (g3 + g4 / v) / v) / v) / v);
    }

    /// <summary>P(|T| &lt; √df·tan(angle)), by the finite sums 26.7.3 and 26.7.4.</summary>
    private static double StudentCentre(double angle, int degreesOfFreedom)
    {
        var odd = degreesOfFreedom % 2;
        double cos = PortableMath.Cos(angle), term = odd == 1 ? cos : 1, sum = 0;
        for (var power = odd; power <= degreesOfFreedom - 2; power += 2)
        {
            sum += term;
            term *= cos * cos * (power + 1) / (power + 2);
        }

        sum *= PortableMath.Sin(angle);
        return odd == 1 ? (angle + sum) * 2 / Math.PI : sum;
    }
}

namespace HivPipeline.Statistics.Numerics;

/// <summary>
/// Elementary functions that give the same bits on every CPU, within about two units in the last place of the true value.
/// <see cref="Math"/> calls the C library, which picks its algorithm by processor. These use only the operations that
/// IEEE 754 fixes (+, −, ×, ÷, √), and .NET never fuses a multiplication with an addition unasked.
/// </summary>
internal static class PortableMath
{
    // Constants in parts. The leading parts end in 20 zero bits, so that their small multiples are exact.
    public const double Ln2High = 6.93147180369123816490e-01, Ln2Low = 1.90821492927058770002e-10;
    private const double HalfPiHigh = 1.57079632673412561417, HalfPiMiddle = 6.07710050630396597660e-11;
    private const double HalfPiLow = 2.02226624879595063154e-21;
    private const double HalfPiRoundingError = 6.12323399573676603587e-17;

    private const double SmallestNormal = 2.2250738585072014e-308;
    public const long SqrtHalfBits = 0x3FE6A09E667F3BCD;

    public static double Square(double x) => x * x;

    public static double Log(double x)
    {
        if (x is >= SmallestNormal and <= double.MaxValue)
            return LogOfNormal(x, 0);
        if (x > 0)
            return x < 1 ? LogOfNormal(x * (1L << 54), -54) : x;
        return x == 0 ? double.NegativeInfinity : double.NaN;
    }

    /// <summary>log(1 + x), accurate for small x.</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        if (sum == 1)
            return x;
        return sum is > 0 and <= double.MaxValue ? Log(sum) + (x - (sum - 1)) / sum : Log(sum);
    }

    public static double Exp(double x)
    {
        if (x is > -746 and < 710)
            return Scale(1 + ReducedExpm1(x, out var twos), twos);
        return x < 0 ? 0 : x * double.PositiveInfinity;
    }

    /// <summary>exp(x) − 1, accurate for small x.</summary>
    public static double Expm1(double x)
    {
        if (x is not (> -36 and < 36))
            return Exp(x) - 1;
        var rest = ReducedExpm1(x, out var twos);
        var power = Scale(1, twos);
        return power * rest + (power - 1);
    }

    /// <summary>log(p / (1 − p)).</summary>
    public static double Logit(double p) => p switch
    {
        < 0.25 => Log(p / (1 - p)),
        < 0.5 => -Log1p((1 - 2 * p) / p),
        _ => Log1p((2 * p - 1) / (1 - p)),
    };

    /// <summary>The inverse of <see cref="Logit"/>.</summary>
    public static double Expit(double x)
    {
        var odds = Exp(-Math.Abs(x));
        return (x < 0 ? odds : 1) / (1 + odds);
    }

    /// <summary>Accurate for |x| up to a million.</summary>
    public static double Sin(double x) => SinTurned(x, 0);

    /// <summary>Accurate for |x| up to a million.</summary>
    public static double Cos(double x) => SinTurned(x, 1);

    public static double Asin(double x)
    {
        var size = Math.Abs(x);
        if (size <= 0.7)
            return x + AsinExcess(x);

        // asin x = π/2 − 2 asin √((1 − x)/2)
        var half = Math.Sqrt((1 - size) / 2);
        return Math.CopySign(Math.PI / 2 - 2 * half - (2 * AsinExcess(half) - HalfPiRoundingError), x);
    }

    private static double LogOfNormal(double x, int extraTwos)
    {
        // x = 2^twos (1 + f) with 1 + f in [√½, √2), and log(1 + f) = 2 atanh(s) for s = f / (2 + f).
        var bits = BitConverter.DoubleToInt64Bits(x);
        var exponent = (bits - SqrtHalfBits) >> 52;
        var f = BitConverter.Int64BitsToDouble(bits - (exponent << 52)) - 1;
        double twos = exponent + extraTwos, s = f / (2 + f), z = s * s, w = z * z;
        var odd = z * (2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19)))));
        var even = w * (2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17 + w * (2.0 / 21)))));
        var halfSquare = 0.5 * f * f;
        return twos * Ln2High + (f - (halfSquare - (s * (halfSquare + (odd + even)) + twos * Ln2Low)));
    }

    /// <summary>Writes x as twos·log 2 + r with |r| ≤ ½ log 2, and returns exp(r) − 1 by Taylor's series.</summary>
    private static double ReducedExpm1(double x, out int twos)
    {
        var whole = Math.Round(x * (1 / (Ln2High + Ln2Low)));
        twos = (int)whole;
        double r = x - whole * Ln2High - whole * Ln2Low, w = r * r;
        var even = 1.0 / 2 + w * (1.0 / 24 + w * (1.0 / 720 + w * (1.0 / 40320 + w * (1.0 / 3628800 + w * (1.0 / 479001600)))));
        var odd = 1.0 / 6 + w * (1.0 / 120 + w * (1.0 / 5040 + w
            * (1.0 / 362880 + w * (1.0 / 39916800 + w * (1.0 / 6227020800)))));
        return r + w * (even + r * odd);
    }

    private static double Scale(double x, int twos) =>
        twos is > -1023 and < 1024 ? x * BitConverter.Int64BitsToDouble((long)(twos + 1023) << 52) : Math.ScaleB(x, twos);

    /// <summary>sin(x + quarterTurns·π/2).</summary>
    private static double SinTurned(double x, int quarterTurns)
    {
        var whole = Math.Round(x * (2 / Math.PI));
        double r = x - whole * HalfPiHigh - whole * HalfPiMiddle - whole * HalfPiLow, z = r * r;
        var quadrant = ((long)whole + quarterTurns) & 3;
        var isSine = (quadrant & 1) == 0;

        // Taylor's series less its first term, nested from the 18th or 19th power inwards.
        var excess = 0.0;
        for (var power = isSine ? 19 : 18; power > 1; power -= 2)
            excess = -z * (1 + excess) / (power * (power - 1));
        var value = isSine ? r + r * excess : 1 + excess;
        return quadrant < 2 ? value : -value;
    }

    /// <summary>asin(x) − x by Taylor's series, for |x| ≤ 0.7.</summary>
    private static double AsinExcess(double x)
    {
        double z = x * x, excess = 0;
        for (var odd = 95; odd > 0; odd -= 2)
            excess = z * (odd * odd) / ((odd + 1) * (odd + 2)) * (1 + excess);
        return x * excess;
    }
}

using System.Runtime.Intrinsics;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Tests.Numerics;

public class PortableMathTests
{
    [Fact]
    public void Log_agrees_with_the_C_library_over_every_magnitude()
    {
        AssertClose(PortableMath.Log, Math.Log, u => Math.Pow(10, -323 + 631 * u), ulps: 1);
        AssertClose(PortableMath.Log, Math.Log, u => 0.5 + 1.5 * u, ulps: 1);
    }

    [Fact]
    public void Exp_agrees_with_the_C_library_from_underflow_to_overflow()
    {
        AssertClose(PortableMath.Exp, Math.Exp, u => -745 + 1454.7 * u, ulps: 1);
        AssertClose(PortableMath.Exp, Math.Exp, u => 2 * u - 1, ulps: 1);
    }

    [Fact]
    public void Sine_cosine_and_arcsine_agree_with_the_C_library()
    {
        AssertClose(PortableMath.Sin, Math.Sin, u => 20 * u - 10, ulps: 2);
        AssertClose(PortableMath.Cos, Math.Cos, u => 2e6 * u - 1e6, ulps: 2);
        AssertClose(PortableMath.Asin, Math.Asin, u => 2 * u - 1, ulps: 2);
    }

    // The references are identities in the C library's hyperbolic functions, and carry a few roundings of their own.
    [Fact]
    public void Log1p_and_expm1_keep_their_precision_near_zero()
    {
        static double Small(double u) => (u < 0.5 ? -0.5 : 2) * Math.Pow(10, -40 * Math.Abs(u - 0.5));
        AssertClose(PortableMath.Log1p, x => 2 * Math.Atanh(x / (2 + x)), Small, ulps: 4);
        AssertClose(PortableMath.Expm1, x => 2 * Math.Exp(x / 2) * Math.Sinh(x / 2), Small, ulps: 4);
    }

    [Fact]
    public void Logit_and_expit_keep_their_precision_at_the_centre_and_in_the_tail()
    {
        AssertClose(PortableMath.Logit, p => 2 * Math.Atanh(2 * p - 1), u => 0.25 + 0.7 * u, ulps: 4);
        AssertClose(PortableMath.Logit, Math.Log, u => Math.Pow(10, -20 - 200 * u), ulps: 1);
        AssertClose(PortableMath.Expit, x => 1 / (1 + Math.Exp(-x)), u => 750 * u - 700, ulps: 4);
    }

    [Fact]
    public void Eight_at_once_are_as_accurate()
    {
        AssertClose(x => PortableVectors.Log(Vector512.Create(x))[7], Math.Log, u => Math.Pow(10, -300 + 600 * u), ulps: 1);
        AssertClose(x => PortableVectors.Log(Vector512.Create(x))[0], Math.Log, u => 0.5 + 1.5 * u, ulps: 1);
        AssertClose(x => PortableVectors.Exp(Vector512.Create(x))[3], Math.Exp, u => 1400 * u - 700, ulps: 1);
        AssertClose(x => PortableVectors.Sin(Vector512.Create(x))[4], Math.Sin, u => Math.PI * (u - 0.5), ulps: 4);
    }

    [Fact]
    public void Edges_follow_IEEE_754()
    {
        const double Infinity = double.PositiveInfinity, NaN = double.NaN;
        Assert.Equal([-Infinity, 0, Infinity, NaN, NaN], new[] { 0, 1, Infinity, -1, NaN }.Select(PortableMath.Log));
        Assert.Equal([-Infinity, 0, Infinity, NaN], new[] { -1, 0, Infinity, -2 }.Select(PortableMath.Log1p));
        Assert.Equal([0, 1, Infinity, Infinity, NaN], new[] { -Infinity, 0, 709.9, Infinity, NaN }.Select(PortableMath.Exp));
        Assert.Equal([-1, 0, Infinity], new[] { -Infinity, 0, Infinity }.Select(PortableMath.Expm1));
        Assert.Equal([-Infinity, 0, Infinity], new[] { 0, 0.5, 1 }.Select(PortableMath.Logit));
        Assert.Equal([0, 0.5, 1], new[] { -Infinity, 0, Infinity }.Select(PortableMath.Expit));
        Assert.Equal([-Math.PI / 2, 0, Math.PI / 2, NaN], new[] { -1, 0, 1, 1.1 }.Select(PortableMath.Asin));
    }

    private static void AssertClose(
        Func<double, double> ours, Func<double, double> reference, Func<double, double> argument, int ulps)
    {
        var random = new Random(1);
        for (var i = 0; i < 100_000; i++)
        {
            var x = argument(random.NextDouble());
            var apart = Math.Abs(BitConverter.DoubleToInt64Bits(ours(x)) - BitConverter.DoubleToInt64Bits(reference(x)));
            if (apart > ulps)
                Assert.Fail($"At {x:R}, {ours(x):R} is {apart} units in the last place from {reference(x):R}.");
        }
    }
}

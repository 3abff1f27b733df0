using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Tests.Numerics;

/// <summary>Against R's pnorm, qnorm and qt, on both sides of each change of formula.</summary>
public class DistributionsTests
{
    [Theory]
    [InlineData(-1, 0.8413447460685429)]
    [InlineData(0.5, 0.3085375387259869)]
    [InlineData(2.9, 1.865813300384038e-3)]
    [InlineData(3.1, 9.676032132183563e-4)]
    [InlineData(10, 7.619853024160527e-24)]
    public void The_normal_tail(double z, double tail) => Assert.Equal(1, Distributions.NormalTail(z) / tail, 1e-12);

    [Theory]
    [InlineData(0.5, 0.6744897501960817)]
    [InlineData(0.95, 1.9599639845400536)]
    [InlineData(0.9999, 3.8905918864131199)]
    public void Normal_critical_values(double confidence, double z) =>
        Assert.Equal(z, Distributions.NormalCritical(confidence), 1e-11);

    [Theory]
    [InlineData(1, 12.706204736174694)]
    [InlineData(2, 4.302652729749462)]
    [InlineData(7, 2.364624251592784)]
    [InlineData(200, 1.971896223633908)]
    [InlineData(201, 1.971836506779858)]
    [InlineData(10_000, 1.960201239890626)]
    public void Student_critical_values(int degreesOfFreedom, double t) =>
        Assert.Equal(t, Distributions.StudentCritical(0.95, degreesOfFreedom), 1e-10);
}

using HivPipeline.Statistics.RandomizedResponse;
using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.Tests.RandomizedResponse;

/// <summary>
/// Usman and Abdulazeez's survey of 2011. docs/methods/randomized-response.md says where their tables are wrong.
/// </summary>
public class KadunaTests
{
    private static readonly SurveyDesign Sample = new([1285 / 189.0, 2020 / 297.0, 435 / 64.0], ["1", "2", "3"]);

    private static readonly RrEstimates ModelOne = Unmasking.Estimate(
        [new RrCounts(85, 32, 104, 42, 38), new(160, 56, 137, 55, 63), new(35, 12, 29, 10, 11)],
        _ => new RrDesign("two-way-1", ("p1", 0.7), ("p2", 0.7)),
        Sample);

    private static readonly RrEstimates ModelTwo = Unmasking.Estimate(
        [new RrCounts(96, 35, 93, 38), new(149, 57, 148, 58), new(34, 11, 30, 9)],
        _ => new RrDesign("two-way-2", ("p1", 0.7)),
        Sample);

    // The paper unmasks rates that it has already rounded, and prints 42/104 as 0.402. Its 0.256 is (0.460 − 0.3)/0.4 = 0.400.
    [Fact]
    public void Model_I_gives_table_2() => AssertDevices(
        ModelOne,
        [0.376, 0.402, 0.365, 0.350, 0.401, 0.460, 0.343, 0.345, 0.379],
        [0.109, 0.255, 0.163, 0.071, 0.253, 0.400, 0.061, 0.113, 0.198],
        tolerance: 0.002);

    [Fact]
    public void Model_II_gives_table_6() => AssertDevices(
        ModelTwo, [0.365, 0.409, 0.383, 0.392, 0.324, 0.300], [0.093, 0.156, 0.119, 0.131, 0.034, 0.000], tolerance: 0.0006);

    // Equations 21 and 23 with the group sizes. The errors are the corrected equation 24, which divides by n and not n − 1.
    [Fact]
    public void Model_I_estimates_17_percent() => AssertPrevalence(
        ModelOne, [0.171109724, 0.16553288, 0.189153439, 0.103794643], [0.0344769336, 0.0594659194, 0.0469361622, 0.097485812]);

    // Equations 36 and 39, and equation 40 without its square.
    [Fact]
    public void Model_II_estimates_11_percent() => AssertPrevalence(
        ModelTwo,
        [0.111694092, 0.123204837, 0.124579125, 0.0178571429],
        [0.0295039043, 0.0505940771, 0.0403786598, 0.0827700724]);

    private static void AssertDevices(RrEstimates ours, double[] rates, double[] estimates, double tolerance)
    {
        Assert.Equal(rates, ours.Devices.Select(device => device.Lambda.Value), (a, b) => Math.Abs(a - b) < tolerance);
        Assert.Equal(
            estimates, ours.Devices.Select(device => device.Estimate.Value), (a, b) => Math.Abs(a - b) < tolerance / 0.4);
    }

    private static void AssertPrevalence(RrEstimates ours, double[] estimates, double[] errors)
    {
        DomainEstimate[] domains = [ours.Prevalence.Total, .. ours.Prevalence.Strata];
        Assert.Equal(estimates, domains.Select(domain => domain.Estimate.Value), (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal(errors, domains.Select(domain => domain.Se.Value), (a, b) => Math.Abs(b / a - 1) < 0.015);
        Assert.Empty(ours.Prevalence.Warnings);
    }
}

using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Tests.Data;

namespace HivPipeline.Statistics.Tests.Rds;

/// <summary>
/// Against R's RDS 0.9-10, whose gile-ss weights are simulated and so agree less closely. The errors of rds-ii and rds-i come
/// from a long run of Salganik's bootstrap, written separately.
/// </summary>
public class RdsPeerTests
{
    [Theory]
    [InlineData(RdsEstimator.RdsII, 0.3026887402, 1e-9, 0.0357)]
    [InlineData(RdsEstimator.RdsI, 0.3021526813, 1e-9, 0.0358)]
    [InlineData(RdsEstimator.GileSS, 0.3173674441, 1e-3, 0.0326)]
    [InlineData(RdsEstimator.Naive, 0.3704735376, 1e-9, 0.0213465)]
    public void With_outcomes_missing(RdsEstimator estimator, double estimate, double tolerance, double se) =>
        AssertAgrees(MissingOutcomes(), estimator, 359, estimate, tolerance, se);

    [Theory]
    [InlineData(RdsEstimator.RdsII, 0.1917204803, 1e-9, 0.0241)]
    [InlineData(RdsEstimator.GileSS, 0.2477885231, 1e-3, 0.0112)]
    [InlineData(RdsEstimator.Naive, 0.2844444444, 1e-9, 0.0106426)]
    public void With_three_quarters_of_the_population(RdsEstimator estimator, double estimate, double tolerance, double se) =>
        AssertAgrees(LargeFraction(600), estimator, 450, estimate, tolerance, se);

    [Fact]
    public void Successive_sampling_runs_from_the_plain_mean_in_a_census_to_RDS_II_in_a_vast_population()
    {
        var census = LargeFraction(450).Estimate(RdsEstimator.GileSS, cancellation: TestContext.Current.CancellationToken);
        var vast = LargeFraction(1e10).Estimate(RdsEstimator.GileSS, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal((128 / 450.0, 0), (census.Estimate, census.Se));
        Assert.Equal(0.1917204803, vast.Estimate.Value, 1e-7);
    }

    [Fact]
    public void Seeds_waves_and_homophily()
    {
        var sample = MissingOutcomes();
        Assert.Equal((8, 6), (sample.Seeds, sample.Waves));
        Assert.Equal(1.348216259, sample.RecruitmentHomophily.Value, 1e-9);
    }

    private static RdsSample MissingOutcomes() => Read("rds-missing-outcomes", "hiv", 1200);

    private static RdsSample LargeFraction(double population) => Read("rds-large-fraction", "outcome", population);

    private static RdsSample Read(string name, string outcome, double population)
    {
        var file = new DataFile($"Cli.Tests/Cases/{name}/sample.csv");
        var ids = file.Texts("id");
        int[] recruiters = [.. file.Texts("recruiter").Select(id => Array.IndexOf(ids, id))];
        return new(recruiters, file.Numbers("degree"), file.Answers(outcome), population);
    }

    private static void AssertAgrees(
        RdsSample sample, RdsEstimator estimator, int n, double estimate, double tolerance, double se)
    {
        var ours = sample.Estimate(estimator, resamples: 5000);
        Assert.Equal(n, ours.N);
        Assert.Equal(estimate, ours.Estimate.Value, tolerance);
        Assert.Equal(1, ours.Se.Value / se, estimator == RdsEstimator.Naive ? 1e-5 : 0.05);
        Assert.Equal(1, ours.Deff.Value / (se * se * n / (estimate * (1 - estimate))), 0.1);
    }
}

using HivPipeline.Cli.Output;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Cli.Tests;

public class TimeLeftTests
{
    [Fact]
    public void A_burst_of_shards_does_not_shorten_the_estimate()
    {
        var timeLeft = new TimeLeft();
        string After(int seconds, int done) => timeLeft.Of(
            new AnalysisProgress(
                "a", AnalysisKind.Sweep, AnalysisState.Running, Jobs: 42, JobsDone: done, WaitingFor: [], Error: null),
            TimeSpan.FromSeconds(seconds));

        Assert.Equal(
            ["", "", ", about 7 min left", ", about 3 min left", ", about 50 s left", ""],
            [After(0, 0), After(9, 0), After(10, 1), After(10, 2), After(160, 32), After(210, 42)]);
    }
}

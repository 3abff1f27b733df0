using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public class ClosingSummaryTests
{
    [Fact]
    public async Task A_run_ends_with_a_line_for_each_analysis_that_names_whatever_is_not_a_prevalence()
    {
        using var tool = new Tool();

        var printed = await tool.Output("run", Repository.PathOf("examples/key-population"));

        var lines = printed[printed.LastIndexOf("Summary", StringComparison.Ordinal)..].Trim().Split('\n');
        Assert.Equal(5, lines.Length);
        Assert.Matches(@"^  survey \(Female sex workers, 2026\): [\d.]+% \(.*\); 1,450 respondents; 3 districts", lines[1]);
        Assert.Matches(@"^  districts \(.*\): share of women, [\d.]+% \(.*\); [\d,]+ people; 52 districts", lines[^2]);
        Assert.Matches(@"^  burden \(.*\): [\d.]+% \(.*\); [\d,]+ people living with HIV", lines[^1]);
    }
}

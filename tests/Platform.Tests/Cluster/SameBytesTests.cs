namespace HivPipeline.Platform.Tests.Cluster;

public sealed class SameBytesTests(ClusterFixture fixture) : ClusterTest(fixture)
{
    // Sizes wait for a survey, a model for the sizes, and each later model draws the one before it again, on any worker.
    [Fact]
    public async Task Sizes_and_chained_models_give_the_same_bytes_on_several_workers_as_alone()
    {
        string[] studies =
        [
            Repository.PathOf("examples/key-population"),
            EveryKind.Write(Folder, 2024, EveryKind.Lone[0], [.. EveryKind.Direct, .. EveryKind.Models]),
        ];
        Child[] workers = [.. StartWorkers(), Start("rds", "--jobs", "1"), Start("sae", "--jobs", "1")];
        await StartIngestAsync();
        await Task.WhenAll(workers.Select(worker => worker.PrintsAsync("Ready, with")));

        var runs = Array.ConvertAll(studies, study => Client.Start(study));

        foreach (var (study, runId) in studies.Zip(runs))
        {
            var alone = await ClusterFixture.RunAloneAsync(study);
            Assert.Contains(Path.Combine("towns", "sizes.csv"), alone.Keys);
            Assert.Contains(Path.Combine("burden", "estimates.csv"), alone.Keys);
            await AssertSameTablesAsync(runId, alone);
        }
    }
}

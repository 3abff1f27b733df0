using System.Text.Json.Nodes;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public sealed class TableCommandTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task Show_prints_what_R_makes_of_a_census_and_clinics_and_stores_nothing()
    {
        var shown = Csv.Parse(await tool.Output(
            "show", Repository.PathOf("examples/district-estimates"), "districts", "--rows", "100", "--format", "csv"));

        static (string, double, double) Figures(Dictionary<string, string> row) =>
            (row["district"], Csv.Number(row["adults"]), Csv.Number(row["anc"]));
        Assert.Equal(
            Csv.Read(Repository.PathOf("tests/Cli.Tests/Templates/districts.csv")).Select(Figures).Order(),
            shown.Select(Figures).Order());
        Assert.False(File.Exists(tool.Database));
    }

    [Fact]
    public async Task The_record_and_the_report_account_for_every_step()
    {
        var output = await TestStudies.Run(Repository.PathOf("tests/Cli.Tests/Cases/table-dhs-both-sexes"), tool.Folder);

        var steps = JsonNode.Parse(File.ReadAllText(Path.Combine(output, "run.json")))["analyses"][0]["steps"].AsArray();
        var join = steps.First(step => (string)step["step"] == "join");
        Assert.Equal(4, steps.Count(step => step["sha256"] is not null));
        Assert.Equal([852, 108], join["counts"].AsArray().Select(count => (int)count["rows"]));
        Assert.Contains("852 matched; 108 without a match", File.ReadAllText(Path.Combine(output, "report.html")));
    }

    [Fact]
    public async Task Running_out_of_memory_ends_with_a_message_and_its_own_status()
    {
        using (var sparse = File.Create(tool.Folder.PathOf("big.csv")))
            sparse.SetLength(200 << 20);

        var ending = await tool.Shell("DOTNET_GCHeapHardLimit=0x4000000 hivpipe survey big.csv");

        Assert.Equal(ExitCode.OutOfMemory, ending.Status);
        Assert.StartsWith("error: hivpipe ran out of memory.", ending.Errors);
    }

    /// <summary>Without the clusters that the weights imply, a model would see a simple random sample.</summary>
    [Fact]
    public async Task A_model_is_as_unsure_from_replicate_weights_as_from_the_design_behind_them()
    {
        const string Survey =
            "kind: survey, data: people, area: zone, outcome: hivstatusfinal, positive: 1, missing: 99, weight: btwt0";
        var file = Repository.PathOf("examples/phia/xxphia2026adultbio.csv");
        const string Model = "kind: sae, data: zones, area: zone, likelihood: binomial, from";
        var zones = string.Join(", ", Enumerable.Range(0, 8).Select(z => $"z{z}: {(4 * z) + 1}..{(4 * z) + 4}"));
        File.WriteAllText(tool.Folder.PathOf("study.yaml"), $$$"""
            study: s
            round: 1
            tables:
              people: {file: '{{{file}}}', recode: {zone: {from: varstrat, to: { {{{zones}}} } } } }
              zones: {file: people, sum: age, within: zone}
            analyses:
              replicates: { {{{Survey}}}, replicate_weights: 'btwt???', replication: jk2, stratum: varstrat}
              bare: { {{{Survey}}}, replicate_weights: 'btwt???', replication: jk2}
              design: { {{{Survey}}}, stratum: varstrat, cluster: varunit}
              a: { {{{Model}}}: replicates}
              c: { {{{Model}}}: bare}
              b: { {{{Model}}}: design}
            """);

        var output = await TestStudies.Run(tool.Folder.Root, tool.Folder);

        List<double> Column(string id, string name) =>
        [
            .. Csv.Read(Path.Combine(output, id, "estimates.csv")).Where(row => row["level"] == "area")
                .Select(row => Csv.Number(row[name])),
        ];
        Assert.Equal(Column("design", "clusters"), Column("replicates", "clusters"));
        Assert.All(Column("a", "se").Zip(Column("b", "se")), pair => Assert.InRange(pair.First / pair.Second, 0.95, 1.05));

        // Without the strata, the model allows for a degree of freedom that the areas have not lost.
        Assert.All(Column("c", "se").Zip(Column("a", "se")), pair => Assert.True(pair.First >= pair.Second));
    }
}

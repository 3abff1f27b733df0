using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests.SmallArea;

/// <summary>An <c>sae</c> whose <c>from</c> is a size.</summary>
public sealed class SizeModelTests : IDisposable
{
    private const string Model = "from: towns, data: districts.csv, covariates: urban";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // With no disagreement, one method's consensus is itself. So these sizes are the shares of the case keypop-districts, whose
    // figures are R's metafor's; a limit of exp(z·se/p) times the size gives back its standard error.
    [Fact]
    public async Task Sizes_are_modelled_as_shares_and_counted_but_not_as_people_with_HIV()
    {
        var folder = await TestStudies.Run(Write($"{Model}, population: women, likelihood: normal"), scratch);
        var rows = Csv.Read(Path.Combine(folder, "m/estimates.csv")).ToDictionary(row => row["id"]);

        Assert.Equal(26_874.265, Csv.Number(rows["all"]["count"]), 1.0);
        Assert.Equal(1856.3932, Csv.Number(rows["d01"]["count"]), 0.1);
        Assert.All(rows.Values, row => Assert.Equal("", row["plhiv"]));
        var report = File.ReadAllText(Path.Combine(folder, "report.html"));
        Assert.Contains("26,900", report, StringComparison.Ordinal);
        Assert.Contains("Share of women", report, StringComparison.Ordinal);
        Assert.DoesNotContain("living with HIV", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Districts_outside_the_surveyed_range_of_a_covariate_are_flagged()
    {
        var districts = Districts();
        double[] surveyed = [.. districts.Where(row => row["share"] != "").Select(row => Csv.Number(row["urban"]))];
        var outside = districts.Where(row => Csv.Number(row["urban"]) is var x && (x < surveyed.Min() || x > surveyed.Max()))
            .Select(row => row["area"]).ToArray();
        var folder = await TestStudies.Run(Write($"{Model}, population: women"), scratch);

        Assert.NotEmpty(outside);
        Assert.Equal(
            outside,
            Csv.Read(Path.Combine(folder, "m/estimates.csv"))
                .Where(row => row["note"].Contains("Extrapolated", StringComparison.Ordinal)).Select(row => row["id"]));
        Assert.Contains("covariates-outside-range", File.ReadAllText(Path.Combine(folder, "run.json")));
    }

    [Theory]
    [InlineData(Model, "population", "there is no `population`")]
    [InlineData(Model + ", population: women, thresholds: 0.02", "thresholds", "does not apply to a size")]
    [InlineData(Model + ", population: women, confidence: 0.9", "confidence", "another `confidence`")]
    public void A_model_that_cannot_carry_a_size_is_refused(string keys, string key, string words)
    {
        var problem = Assert.Single(StudyArgument.Read(Write(keys)).Problems);
        Assert.Equal(key, problem.Column);
        Assert.Contains(words, problem.Message, StringComparison.Ordinal);
    }

    private static string Source => Repository.PathOf("tests/Cli.Tests/Cases/keypop-districts/districts.csv");

    private static List<Dictionary<string, string>> Districts() => Csv.Read(Source);

    private string Write(string keys)
    {
        var given = Districts().Where(row => row["share"] != "").Select(row =>
        {
            var (share, se) = (Csv.Number(row["share"]), Csv.Number(row["se"]));
            var (size, margin) = (share * Csv.Number(row["women"]), Math.Exp(1.959964 * se / share));
            return FormattableString.Invariant($"{row["area"]},survey,{size:F4},{size / margin:F4},{size * margin:F4}");
        });
        File.WriteAllLines(scratch.PathOf("given.csv"), given.Prepend("area,method,estimate,lower,upper"));
        File.Copy(Source, scratch.PathOf("districts.csv"));
        File.WriteAllText(scratch.PathOf("study.yaml"), $$"""
            study: s
            round: 1
            analyses:
              m: {kind: sae, {{keys}} }
              towns: {kind: size, given: given.csv, disagreement: 0}
            """);
        return scratch.Root;
    }
}

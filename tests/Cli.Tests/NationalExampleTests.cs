using System.Diagnostics;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public class NationalExampleTests
{
    private static readonly string Example = Repository.PathOf("examples/national-round");

    [Fact]
    public async Task The_kept_program_makes_the_kept_files()
    {
        using var scratch = new ScratchFolder();
        using var maker = Process.Start(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "HivPipeline.MakeNationalRound.dll"), scratch.Root]);
        await maker.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.All(
            Directory.GetFiles(Example).Where(file => Path.GetExtension(file) is ".csv" or ".geojson"),
            file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(scratch.PathOf(Path.GetFileName(file)))));
    }

    /// <summary>
    /// One country cannot show coverage, as its intervals share one estimated variance: scripts/validate measures that.
    /// </summary>
    [Fact]
    public async Task The_model_comes_nearer_the_truth_than_the_surveys_do()
    {
        using var scratch = new ScratchFolder();
        var rows = Csv.Read(Path.Combine(await TestStudies.Run(Example, scratch), "districts/estimates.csv"));
        Dictionary<string, double> ByDistrict(string file, string column) =>
            Csv.Read(Path.Combine(Example, file)).ToDictionary(row => row["district"], row => Csv.Number(row[column]));
        var (truth, adults) = (ByDistrict("truth.csv", "prevalence"), ByDistrict("districts.csv", "adults"));

        var areas = rows.FindAll(row => row["level"] == "area");
        double SquaredError(string column) => areas.Sum(row => Math.Pow(Csv.Number(row[column]) - truth[row["id"]], 2));
        var total = rows.Single(row => row["level"] == "total");

        Assert.Equal(52, areas.Count);
        Assert.True(SquaredError("estimate") < SquaredError("direct"));
        Assert.InRange(
            truth.Sum(each => each.Value * adults[each.Key]), Csv.Number(total["plhiv_lower"]), Csv.Number(total["plhiv_upper"]));
    }
}

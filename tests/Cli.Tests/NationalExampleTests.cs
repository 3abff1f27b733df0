using System.Diagnostics;
using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public class NationalExampleTests
{
    private static readonly string Example = Repository.PathOf("examples/national-round");
    private static readonly string[] Folders = ["national-round", "three-rounds", "key-population"];

    [Fact]
    public async Task The_kept_program_makes_the_kept_files()
    {
        using var scratch = new ScratchFolder();
        using var maker = Process.Start(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "HivPipeline.MakeNationalRound.dll"), .. Folders.Select(scratch.PathOf)]);
        await maker.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.All(
            Folders.SelectMany(folder => Directory.GetFiles(Repository.PathOf($"examples/{folder}")))
                .Where(file => Path.GetExtension(file) is ".csv" or ".geojson"),
            file => Assert.Equal(
                File.ReadAllText(file), File.ReadAllText(
                    scratch.PathOf(Path.GetRelativePath(Repository.PathOf("examples"), file)))));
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

    [Fact]
    public async Task Three_rounds_find_the_untreated_and_the_fall_and_the_report_shows_them()
    {
        using var scratch = new ScratchFolder();
        var output = await TestStudies.Run(Repository.PathOf("examples/three-rounds"), scratch);
        double Total(string analysis, string column) =>
            Csv.Number(Csv.Read(Path.Combine(output, analysis, "estimates.csv"))[0][column]);
        var untreated = Csv.Read(Repository.PathOf("examples/three-rounds/truth.csv")).Where(row => row["year"] == "2026")
            .Sum(row => Csv.Number(row["untreated"]));
        var report = File.ReadAllText(Path.Combine(output, "report.html"));

        Assert.InRange(
            untreated,
            Total("aware", "remainder_lower") + Total("treated", "remainder_lower"),
            Total("aware", "remainder_upper") + Total("treated", "remainder_upper"));
        Assert.Equal(Total("prevalence", "plhiv") - Total("treated", "count"), Total("aware", "remainder")
            + Total("treated", "remainder"), 0.01);
        Assert.All(
            [
                "People living with HIV by age and sex", "Not on treatment, of all living with HIV",
                "Probability of being above 10%",
                "Prevalence, by year", "Where a change from 2021 to 2026 is probable", "New infections a year",
                "Adults aged 15 to 49 (people with aware: 1), 2026",
            ],
            title => Assert.Contains(title, report));
        // Most districts' cells are withheld, and no survey's national figures need go with them.
        Assert.Equal(3, report.AsSpan().Count("The cascade against 95-95-95</figcaption>"));
    }
}

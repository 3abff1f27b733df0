using HivPipeline.Cli.Tests.Support;

namespace HivPipeline.Cli.Tests;

public class KeyPopulationExampleTests
{
    private static readonly string Example = Repository.PathOf("examples/key-population");

    [Fact]
    public async Task Coupons_lead_to_the_number_of_sex_workers_and_of_those_with_HIV()
    {
        using var scratch = new ScratchFolder();
        var output = await TestStudies.Run(Example, scratch);
        var truth = Csv.Read(Path.Combine(Example, "truth.csv"));
        void Holds(string analysis, string figure, string known)
        {
            var total = Csv.Read(Path.Combine(output, analysis, "estimates.csv"))[0];
            Assert.InRange(
                truth.Sum(row => Csv.Number(row[known])),
                Csv.Number(total[$"{figure}_lower"]),
                Csv.Number(total[$"{figure}_upper"]));
        }

        Holds("districts", "count", "sex_workers");
        Holds("burden", "plhiv", "living_with_hiv");
    }
}

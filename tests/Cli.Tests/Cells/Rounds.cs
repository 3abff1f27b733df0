using HivPipeline.Cli.Commands;
using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Storage.Databases;

namespace HivPipeline.Cli.Tests.Cells;

/// <summary>
/// Surveys of six districts in two regions, and a database to run studies of them in. Women's prevalence is twice men's, the
/// old's twice the young's, and 60% of those with HIV are treated.
/// </summary>
internal sealed class Rounds : IDisposable
{
    public const string Survey =
        "kind: survey, outcome: hiv, area: district, by: [sex, age], indicators: {art: {among: {hiv: 1} } }";
    public const string Model = "kind: sae, data: people.csv, area: district, by: [sex, age], period: year, parents: [region]";

    private static readonly (string District, string Sex, string Age)[] Cells =
    [
        .. from district in new[] { "A,North", "B,North", "C,North", "D,South", "E,South", "F,South" }
           from sex in new[] { "F", "M" }
           from age in new[] { "15-24", "25-49" }
           select (district, sex, age),
    ];

    public Rounds(params int[] years)
    {
        Database = Database.At(Folder.PathOf("runs.db"));
        Folder.Write("people.csv", "district,region,sex,age,year,people\n" + string.Concat(
            years.SelectMany(_ => Cells, (year, cell) => $"{cell.District},{cell.Sex},{cell.Age},{year},1000\n")));
    }

    public ScratchFolder Folder { get; } = new();

    public Database Database { get; }

    /// <summary>Everyone's prevalence is 2.25 times <paramref name="ofYoungMen"/>.</summary>
    /// <param name="unmask">Whether each answers truly half the time, and is otherwise told yes or no alike.</param>
    public string Sample(string file, double ofYoungMen, int each = 150, bool unmask = false)
    {
        var random = new RandomStream(RandomStream.IdOf(file));
        string Person(string sex, string age)
        {
            var positive = random.NextDouble() < ofYoungMen * (sex == "F" ? 2 : 1) * (age == "25-49" ? 2 : 1);
            if (unmask && random.NextInt(2) == 0) positive = random.NextInt(2) == 0;
            return positive ? $"1,{(random.NextDouble() < 0.6 ? 1 : 0)}" : "0,";
        }

        Folder.Write(file, "district,region,sex,age,hiv,art\n" + string.Concat(
            Cells.SelectMany(
                _ => new int[each], (cell, _) => $"{cell.District},{cell.Sex},{cell.Age},{Person(cell.Sex, cell.Age)}\n")));
        return $"data: {file}";
    }

    public string Study(int round, params string[] analyses) =>
        Folder.Write("study.yaml", $"study: s\nround: {round}\nanalyses:\n  {string.Join("\n  ", analyses)}\n");

    public async Task<RunResults> Run(int round, params string[] analyses)
    {
        var reading = StudyArgument.Read(Study(round, analyses));
        Assert.Empty(reading.Problems);
        var run = await TestStudies.Run(Database, reading.Study);
        Assert.All(run.Analyses, analysis => Assert.Null(analysis.Error));
        return run;
    }

    public void Dispose()
    {
        Database.Dispose();
        Folder.Dispose();
    }
}

internal static class CellOutcomes
{
    public static SaeEstimateRow Row(
        this AnalysisOutcome model, double period, string id = "all", string sex = "all", string age = "all") =>
        model.Result.Rows<Breakdown<SaeEstimateRow>>().Single(row =>
            (row.Domain.Period, row.Domain.Id, row.Domain.Groups["sex"], row.Domain.Groups["age"]) == (period, id, sex, age)).Row;

    public static string Said(this AnalysisOutcome analysis) =>
        string.Join('\n', analysis.Provenance.Warnings.Concat(analysis.Result.Warnings)
            .Select(each => $"{each.Code}: {each.Message}"));

    /// <summary>The truth lies within three standard errors, which are small enough for that to mean something.</summary>
    public static void IsNear(this SaeEstimateRow row, double truth, double mostSe)
    {
        Assert.InRange(row.Se.Value, 0, mostSe);
        Assert.Equal(truth, row.Estimate.Value, 3 * row.Se.Value);
    }
}

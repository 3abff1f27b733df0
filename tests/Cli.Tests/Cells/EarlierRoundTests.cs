using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Reporting;
using HivPipeline.Storage.Runs;

namespace HivPipeline.Cli.Tests.Cells;

public sealed class EarlierRoundTests : IDisposable
{
    private const string Model = $"hiv: {{{Rounds.Model}, population: people, from: s, earlier_rounds: true}}";

    private readonly Rounds rounds = new(2015, 2020);

    public void Dispose() => rounds.Dispose();

    private Task<RunResults> Latest() => rounds.Run(2020, $"s: {{{Rounds.Survey}, {rounds.Sample("new.csv", 0.05)}}}", Model);

    [Fact]
    public async Task A_forgotten_round_still_counts_and_correcting_it_changes_the_fingerprint()
    {
        var first = await rounds.Run(2015, $"s: {{{Rounds.Survey}, {rounds.Sample("old.csv", 0.08)}}}", Model);
        new RunStore(rounds.Database).Forget("s", "2015");
        var (second, again) = (await Latest(), await Latest());
        await rounds.Run(2015, $"s: {{{Rounds.Survey}, {rounds.Sample("corrected.csv", 0.03)}}}");
        var corrected = await Latest();

        Assert.Contains("no-earlier-rounds", first.Analyses[1].Said());
        Assert.Equal("", second.Analyses[1].Said());
        second.Analyses[1].Row(2015).IsNear(0.18, 0.007);
        corrected.Analyses[1].Row(2015).IsNear(0.0675, 0.005);
        Assert.Equal(second.Analyses[1].InputHash, again.Analyses[1].InputHash);
        Assert.NotEqual(second.Analyses[1].InputHash, corrected.Analyses[1].InputHash);
        OutputFiles.WriteTo(rounds.Folder.PathOf("out"), second, null);
        Assert.Contains(first.RunId, File.ReadAllText(rounds.Folder.PathOf("out/run.json")));
    }

    [Theory]
    [InlineData("area: district, by: [sex, age], where: {region: North}", "It is about 'region: North'", null)]
    [InlineData("area: district, by: [sex, age], period: 2020", "is not before this round's", null)]
    [InlineData("area: district", "has no groups of 'sex', 'age'", 3600.0)]
    [InlineData("area: region, by: [age], where: {sex: F}", "has no groups of 'sex'", 1800.0)]
    [InlineData("area: renamed, by: [sex, age]", "areas that the model lacks, which are left out: 'Z'", 3000.0)]
    [InlineData(
        "area: district, by: [sex, age], data: older.csv", "fit none of the model's, which are left out: 'age: 25-54'", 1800.0)]
    [InlineData("area: district, by: [sex, age], data: new.csv", "the same rows as another source", null)]
    public async Task A_round_that_differs_says_how(string keys, string words, double? respondents)
    {
        rounds.Sample("new.csv", 0.05);
        rounds.Sample("old.csv", 0.08);
        var lines = File.ReadAllLines(rounds.Folder.PathOf("old.csv"));
        rounds.Folder.Write("older.csv", string.Join('\n', lines).Replace("25-49", "25-54"));
        rounds.Folder.Write("old.csv", string.Join(
            '\n', lines.Select(line => $"{line},{line[0] switch { 'd' => "renamed", 'A' => "Z", _ => line[..1] }}")));
        await rounds.Run(2015, $"s: {{<<: {{kind: survey, outcome: hiv, data: old.csv}}, {keys}}}");

        var model = (await Latest()).Analyses[1];

        Assert.Contains(words, model.Said());
        Assert.Equal(respondents, model.Row(2015).N);
        Assert.Equal(model.Row(2020), model.Result.Rows<SaeEstimateRow>()[0]);
    }
}

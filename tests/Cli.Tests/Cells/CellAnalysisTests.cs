using HivPipeline.Cli.Tests.Support;
using HivPipeline.Contracts.Results;

namespace HivPipeline.Cli.Tests.Cells;

public sealed class CellAnalysisTests : IDisposable
{
    private const string Prevalence = $"{Rounds.Model}, population: people";

    private readonly Rounds rounds = new(2015, 2020);

    public void Dispose() => rounds.Dispose();

    private string[] Cascade() =>
    [
        $"old: {{{Rounds.Survey}, {rounds.Sample("old.csv", 0.08)}, period: 2015}}",
        $"new: {{{Rounds.Survey}, {rounds.Sample("new.csv", 0.05)}}}",
        "art: {kind: sae, data: people.csv, area: district, by: [sex], from: new, indicator: art, population_from: hiv}",
        $"hiv: {{{Prevalence}, from: [old, new], thresholds: [0.05, 0.3]}}",
    ];

    [Fact]
    public async Task A_cascade_recovers_the_truth_and_its_counts_add_up()
    {
        var run = await rounds.Run(2020, Cascade());
        var (art, hiv) = (run.Analyses[2], run.Analyses[3]);

        hiv.Row(2015).IsNear(0.18, 0.007);
        hiv.Row(2020, "B", "F", "25-49").IsNear(0.2, 0.025);
        art.Row(2020).IsNear(0.6, 0.03);
        Assert.Equal(hiv.Row(2020), hiv.Result.Rows<SaeEstimateRow>()[0]);
        Assert.Equal(hiv.Row(2020, "North").Count.Value, "ABC".Sum(id => hiv.Row(2020, $"{id}").Plhiv.Value), 1e-9);
        Assert.Equal(hiv.Row(2020, "E", "M").Count.Value, art.Row(2020, "E", "M").Population.Value, 1e-9);
        Assert.Equal(hiv.Row(2020).Count.Value, art.Row(2020).Count.Value + art.Row(2020).Remainder.Value, 1e-9);
        Assert.Null(art.Row(2020).Plhiv);

        // With 405 positives of 3,600, the 1,080 untreated have a standard error of 24,000·√(0.045·0.955/3,600).
        Assert.Equal(83, (art.Row(2020).RemainderUpper - art.Row(2020).RemainderLower).Value / 3.92, tolerance: 10);
        var change = hiv.Result.Rows<SaeChangeRow>()[0];
        Assert.Equal((2015, 1), (change.Since, change.PDecrease));
        Assert.Equal((hiv.Row(2020).Estimate - hiv.Row(2015).Estimate).Value, change.Difference.Value, 1e-12);
        Assert.Equal([1, 0], hiv.Result.Rows<SaeExceedanceRow>().Take(2).Select(row => row.Probability));
        Assert.Equal((run.Analyses[1].Result.Rows<SurveyEstimateRow>()[1].Estimate, 600), (
            hiv.Row(2020, "A").Direct, hiv.Row(2020, "A").N));
        Assert.Equal("", hiv.Said() + art.Said());
    }

    [Fact]
    public async Task Any_cores_and_any_vector_width_give_the_same_bytes()
    {
        using var tool = new Tool();
        var study = rounds.Study(2020, Cascade());
        var ending = await tool.Shell($"""
            DOTNET_PROCESSOR_COUNT=1 DOTNET_EnableAVX2=0 hivpipe run '{study}' --out one
            DOTNET_PROCESSOR_COUNT=5 hivpipe run '{study}' --out five
            """);

        Assert.True(ending.Status == 0, ending.Errors);
        foreach (var table in (string[])["hiv/breakdown.csv", "hiv/changes.csv", "hiv/terms.csv", "art/breakdown.csv"])
            Assert.Equal(tool.Read($"one/{table}"), tool.Read($"five/{table}"));
    }

    [Fact]
    public async Task A_year_without_a_survey_is_not_the_headline_until_it_has_a_benchmark()
    {
        rounds.Folder.Write("national.csv", "year,sex,estimate,se\n2020,F,0.12,0.004\n2020,M,0.04,0.002\n");
        var run = await rounds.Run(
            2020,
            $"old: {{{Rounds.Survey}, {rounds.Sample("old.csv", 0.08)}, period: 2015}}",
            $"alone: {{{Prevalence}, from: old}}",
            $"given: {{{Prevalence}, from: old, benchmark: national.csv}}");
        var (alone, given) = (run.Analyses[1], run.Analyses[2]);

        Assert.StartsWith("period-without-survey: There is no survey in 2020.", alone.Said());
        Assert.Equal((2015, alone.Row(2015)), (alone.Provenance.Subject.Period, alone.Result.Rows<SaeEstimateRow>()[0]));
        Assert.Equal(("", given.Row(2020)), (given.Said(), given.Result.Rows<SaeEstimateRow>()[0]));
        Assert.Equal(0.08, given.Row(2020).Estimate.Value, 1e-5);
        Assert.Equal(0.004, given.Row(2020, sex: "F").Se.Value, 3e-4);
    }

    [Fact]
    public async Task Randomized_response_carries_its_noise_and_surveys_of_one_sex_or_of_regions_cover_only_their_cells()
    {
        var data = rounds.Sample("people-2020.csv", 0.08);
        var run = await rounds.Run(
            2020,
            $"rr: {{kind: rr, {rounds.Sample("rr.csv", 0.08, 400, unmask: true)}, answer: hiv, design: forced,"
                + " p_yes: 0.25, p_no: 0.25, area: district, by: [sex, age], period: 2015}",
            $"women: {{kind: survey, {data}, outcome: hiv, area: district, by: [age], where: {{sex: F}}}}",
            $"men: {{kind: survey, {data}, outcome: hiv, area: region, by: [age], where: {{sex: M}}}}",
            $"hiv: {{{Prevalence}, from: [rr, women, men]}}");
        var hiv = run.Analyses[^1];

        hiv.Row(2015).IsNear(0.18, 0.011);
        Assert.InRange(hiv.Row(2015).Se.Value, 0.007, 1);
        hiv.Row(2020, sex: "F").IsNear(0.24, 0.011);
        hiv.Row(2020, "South", "M").IsNear(0.12, 0.012);
        Assert.Equal((null, 300), (hiv.Row(2020, "A").Direct, hiv.Row(2020, "A").N));
        Assert.Equal(("", null), (hiv.Said(), hiv.Provenance.Subject.People()));
    }

    [Theory]
    [InlineData(0.08, "area: district, by: [sex, age]", "")]
    [InlineData(0.08, "area: region", "")]
    [InlineData(0.05, "area: district, by: [sex, age]", "sources-disagree")]
    [InlineData(0.05, "area: region", "sources-disagree")]
    public async Task Sources_of_one_year_that_disagree_are_named_however_finely_each_divides_people(
        double ofYoungMen, string division, string code)
    {
        var run = await rounds.Run(
            2020,
            $"one: {{kind: survey, outcome: hiv, {division}, {rounds.Sample("one.csv", ofYoungMen)}}}",
            $"other: {{{Rounds.Survey}, {rounds.Sample("other.csv", 0.08)}}}",
            $"old: {{{Rounds.Survey}, {rounds.Sample("old.csv", 0.15)}, period: 2015}}",
            $"hiv: {{{Prevalence}, from: [one, other, old]}}");

        Assert.Equal(code, string.Concat(run.Analyses[^1].Result.Warnings.Select(warning => warning.Code)));
    }

    [Fact]
    public async Task A_row_with_a_sample_size_and_no_estimate_is_named()
    {
        rounds.Folder.Write(
            "direct.csv",
            "district,year,sex,age,estimate,n\nA,2015,F,15-24,0.1,50\nA,2020,M,25-49,0.1,50\n"
                + "B,2020,F,15-24,,\nB,2020,M,15-24,n/a,40\n");

        var run = await rounds.Run(2020, $"hiv: {{{Prevalence}, direct: direct.csv}}");

        Assert.StartsWith(
            "size-without-estimate: In direct.csv, estimate has no value in 1 row with a sample size, first in row 5.",
            run.Analyses[0].Said());
    }

    [Fact]
    public async Task Models_of_areas_alone_have_counts_and_chain_too()
    {
        const string Plain =
            "kind: sae, data: people.csv, area: district, where: {year: 2020, sex: F, age: 15-24}, who: all, from: s";
        var run = await rounds.Run(
            2020,
            $"s: {{{Rounds.Survey}, {rounds.Sample("new.csv", 0.05)}}}",
            $"hiv: {{{Plain}, likelihood: binomial, population: people}}",
            $"share: {{{Plain}, likelihood: binomial, population: people, indicator: art}}",
            $"art: {{{Plain}, indicator: art, population_from: hiv}}");
        SaeEstimateRow[] totals = [.. run.Analyses.Skip(1).Select(model => model.Result.Rows<SaeEstimateRow>()[0])];
        var (hiv, share, art) = (totals[0], totals[1], totals[2]);

        Assert.Equal((6000, hiv.Plhiv, 6000 - hiv.PlhivUpper), (hiv.Population, hiv.Count, hiv.RemainderLower));
        share.IsNear(0.6, 0.03);
        Assert.Null(share.Plhiv);
        Assert.Equal(hiv.Count.Value, art.Population.Value, 1e-9);
        var spread = Math.Sqrt(Math.Pow(hiv.Rse.Value, 2) + Math.Pow(art.Rse.Value, 2));
        Assert.Equal(spread, ((art.CountUpper - art.CountLower) / art.Count).Value / 3.92, 0.1 * spread);
    }

    [Fact]
    public async Task Incidence_has_much_the_same_error_from_a_jackknife_as_from_its_clusters()
    {
        var people = Csv.Read(Repository.PathOf("tests/Cli.Tests/Cases/cells-incidence/people.csv"));
        var clusters = people.Select(row => row["zone"] + "-" + row["ea"]).ToList();
        var dropped = clusters.Distinct().ToList();
        string Line(int row) => string.Join(',', dropped
            .Select(cluster => cluster == clusters[row] ? 0 : Csv.Number(people[row]["wt"]) * dropped.Count / (dropped.Count - 1))
            .Select(weight => FormattableString.Invariant($"{weight}"))
            .Prepend($"{clusters[row]},{people[row]["wt"]},{people[row]["hiv"]},{people[row]["recent"]}"));
        var header = "ea,wt,hiv,recent," + string.Join(',', dropped.Select((_, number) => $"w_{number}"));
        rounds.Folder.Write("recent.csv", string.Join('\n', people.Select((_, row) => Line(row)).Prepend(header)));

        const string Survey = "kind: survey, data: recent.csv, outcome: hiv, weight: wt, recent: recent";
        var run = await rounds.Run(
            2020, $"a: {{{Survey}, cluster: ea}}", $"b: {{{Survey}, replicate_weights: 'w_*', replication: jk1}}");

        var rows = run.Analyses.Select(analysis => analysis.Result.Rows<SurveyIncidenceRow>().Single()).ToList();
        Assert.Equal(rows[0].Estimate.Value, rows[1].Estimate.Value, 1e-12);
        Assert.Equal(rows[0].Se.Value, rows[1].Se.Value, 0.02 * rows[0].Se.Value);
    }
}

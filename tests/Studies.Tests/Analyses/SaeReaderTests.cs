using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Studies.Tests.Analyses;

public class SaeReaderTests
{
    private const string Areas = "area,estimate,se,zone\nZomba,0.2,0.05,10\nDowa,0.1,0.04,9\nNeno,,,11\n";

    private static StudyReading Read(string keys, string data = Areas, params (string, string)[] more) =>
        TypedStudy.Analysis("sae", keys, data, more);

    [Fact]
    public void Areas_are_sorted_and_the_first_level_in_numeric_order_is_the_base()
    {
        var input = Read("covariates: factor(zone)").Input<SaeInput>();

        Assert.Equal(["Dowa", "Neno", "Zomba"], input.Areas);
        Assert.Equal([new GivenEstimate(0.1, 0.04, null), null, new GivenEstimate(0.2, 0.05, null)], input.Direct);
        Assert.Equal(
            ["factor(zone)=10: 0 0 1", "factor(zone)=11: 0 1 0"],
            input.Terms["factor(zone)"].Select(column => $"{column.Name}: {string.Join(' ', column.Values)}"));
    }

    [Fact]
    public void A_row_of_totals_is_noticed_and_not_modelled()
    {
        var reading = Read("", Areas + "TOTAL,0.15,0.01,\n");

        Assert.Equal(["Dowa", "Neno", "Zomba"], reading.Input<SaeInput>().Areas);
        reading.Warns("'TOTAL' in area");
    }

    [Fact]
    public void Direct_estimates_come_from_the_rows_of_a_long_file_that_where_keeps()
    {
        var reading = Read(
            "direct: long.csv, where: {year: 2016}, percent: [estimate, se]",
            "area\nDowa\nNeno\n",
            ("long.csv", "year,area,estimate,se\n2010,Neno,30,5\n2016, NENO,25,5\n2010,Dowa,10,5\n"));

        Assert.Equal([null, new GivenEstimate(0.25, 0.05, null)], reading.Input<SaeInput>().Direct);
    }

    [Fact]
    public void An_upstream_area_that_is_spelt_otherwise_is_listed_with_its_nearest_match() => TypedStudy.Read(
        "study: s\nround: 1\nanalyses:\n  model: {kind: sae, from: people, data: areas.csv}\n  people: {kind: survey, data: "
        + "people.csv}",
        ("areas.csv", "area\nNkhata Bay\nDowa\n"),
        ("people.csv", "outcome,area\n1,dowa\n0,Nkhatabay\n")).Refused("people.csv", 3, "area", "Did you mean 'Nkhata Bay'?");

    [Fact]
    public void A_candidate_takes_what_it_does_not_set_from_the_analysis()
    {
        var models = Read(
            "covariates: zone, neighbours: pairs.csv, candidates: {plain: {covariates: []}, spatial: {effects: sar}}",
            Areas,
            ("pairs.csv", "from,to\nDowa,Neno\nNeno,Zomba\n")).Input<SaeInput>().Models;

        Assert.Equal(
            [("plain", 0, "independent"), ("spatial", 1, "sar")],
            models.Select(model => (model.Name, model.Covariates.Count, model.Effects)));
    }

    [Theory]
    [InlineData("effects: sar", "study.yaml", 4, "effects", "Add `neighbours` or `boundaries`")]
    [InlineData("covariates: sqrt(zone)", "study.yaml", 4, "covariates", "logit(c), log(c) or factor(c)")]
    [InlineData("parents: zone", "study.yaml", 4, "parents", "no `population`")]
    [InlineData("population: zone, benchmark: 8.9", "study.yaml", 4, "benchmark", "8.9%")]
    [InlineData("likelihood: binomial, transform: arcsine", "study.yaml", 4, "transform", "logit scale")]
    [InlineData("variance: se, se: se", "study.yaml", 4, "variance", "both set")]
    [InlineData("covariates: log(estimate)", "data.csv", 4, "estimate", "sampled or not")]
    public void A_fault_is_named_where_it_is(string keys, string file, int row, string column, string words) =>
        Read(keys).Refused(file, row, column, words);
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Domains;

namespace HivPipeline.Studies.Tests.Analyses;

public class CellReaderTests
{
    private const string Model = "by: [sex, age], period: year, population: people, parents: [region], direct: direct.csv";
    private const string Header = "area,year,sex,age,estimate,n\n", OneRow = "A,2015,F,5-9,0.1,20\n";

    private static readonly string Cells = "area,region,year,sex,age,people\n" + string.Concat(
        from area in new[] { "B,North", "A,North", "C,South" }
        from year in new[] { 2020, 2015 }
        from sex in new[] { "M", "F" }
        from age in new[] { "10-14", "5-9", "15-19" }
        select $"{area},{year},{sex},{age},{(area[0] == 'A' && year == 2020 && sex == "M" && age == "5-9" ? 7 : 100)}\n");

    private static StudyReading Read(string direct = OneRow, string keys = Model, string cells = null, string benchmark = "") =>
        TypedStudy.Analysis("sae", keys, cells ?? Cells, ("direct.csv", Header + direct), ("national.csv", benchmark));

    [Fact]
    public void Cells_are_in_an_order_of_their_own_and_bands_of_numbers_are_ordered()
    {
        var input = Read(keys: Model + ", bands: {age: [5..14, 10.., 15..19]}").Input<CellInput>();

        Assert.Equal(["sex F M False", "age 5-9 10-14 15-19 True"], input.By.Select(
            a => $"{a.Name} {string.Join(' ', a.Levels)} {a.IsOrdered}"));
        Assert.Equal(["5-14 0 1", "10-19 1 2"], input.By[1].Bands.Select(band => $"{band.Name} {string.Join(' ', band.Levels)}"));
        Assert.Equal([2015, 2020], input.Periods);
        Assert.Equal(9, Array.IndexOf(input.Population, 7));
    }

    [Fact]
    public void A_row_may_name_a_parent_the_country_a_band_or_everyone()
    {
        var file = Read("North,2015.8,both,5-14,0.1,50\nC,2015,F,15-19,,\nall,2020,M,all,0.2,90\n").Input<CellInput>()
            .Direct.Single();

        Assert.Equal([0, 1], file.Place);
        Assert.Equal([2020, 2015], file.Period);
        Assert.Equal([[3, 4, 5], [0, 1, 3, 4]], file.GroupSet.Select(set => file.GroupSets[set]));
    }

    [Theory]
    [InlineData("A,2015,F,5-19,0.1,60", "area", "This row and row 2 cover some of the same people")]
    [InlineData("North,2015,F,5-9,0.1,60", "area", "This row and row 2 cover some of the same people")]
    [InlineData("B,2015,F,20-24,0.1,60", "age", "'20-24' is not a group of age in data.csv")]
    [InlineData("B,2015,F,5-12,0.1,60", "age", "nor a band made of them")]
    [InlineData("B,2015,F,15-24,0.1,60", "age", "nor a band made of them")]
    [InlineData("B,2015,,5-9,0.1,60", "sex", "There is no value")]
    [InlineData("D,2015,F,5-9,0.1,60", "area", "'D' is not an area of data.csv")]
    [InlineData("B,2016,F,5-9,0.1,60", "year", "data.csv has no rows for 2016")]
    [InlineData("B,2015,F,5-9,0.1,", "n", "There is no value")]
    public void A_direct_row_that_fits_no_cells_or_overlaps_another_is_refused(string row, string column, string words) =>
        Read($"{OneRow}{row}\n").Refused("direct.csv", 3, column, words);

    [Fact]
    public void The_population_needs_each_cell_once()
    {
        Read(cells: Cells.Replace("C,South,2015,F,5-9,100\n", ""))
            .Refused("data.csv", null, null, "no row for 'C' (sex: F, age: 5-9) in 2015");
        Read(cells: Cells + "C,South,2015,F,5-9,1\n").Refused("data.csv", 38, "area", "is also in row 36");
        Read(cells: Cells.Replace("15-19", "5-19")).Refused("study.yaml", 4, "by", "overlap, so some people would count twice");
        Read(cells: Cells.Replace("C,South,2015,F,5-9", "C,North,2015,F,5-9")).Refused("data.csv", 36, "region", "differs from");
    }

    [Theory]
    [InlineData("bands: {age: [5..12]}", "age", "not a band made of whole groups")]
    [InlineData("ordered: [ages]", "ordered", "not a column of `by`")]
    [InlineData("likelihood: normal", "likelihood", "A model with `by` needs the binomial likelihood")]
    [InlineData("method: ml", "method", "has no use")]
    [InlineData("candidates: {a: {}}", "candidates", "no AIC")]
    [InlineData("benchmark: direct", "benchmark", "no one direct estimate")]
    [InlineData("earlier_rounds: true", "earlier_rounds", "under `from`")]
    [InlineData("indicator: art", "indicator", "`from`")]
    public void Keys_that_cannot_apply_are_refused(string keys, string key, string words) =>
        Read(keys: $"{Model}, {keys}").Refused("study.yaml", 4, key, words);

    [Fact]
    public void Groups_need_a_population() =>
        Read(keys: "by: [sex, age], period: year, direct: direct.csv")
            .Refused("study.yaml", 4, "population", "added up by their people");

    [Fact]
    public void The_headline_is_the_last_year_with_a_survey_or_a_whole_benchmark()
    {
        const string Women = "year,sex,age,estimate,se\n2019,F,5-19,0.3,\n2020,F,0-4,0.2,\n2020,F,5-19,0.1,0.01\n";
        StudyReading With(string table) => Read(keys: Model + ", benchmark: national.csv", benchmark: table);

        Assert.Equal(2015, Read().Provenance().Subject.Period);
        Assert.Equal(2015, With(Women).Input<CellInput>().Headline);
        Assert.Equal((2020, 0.1, 0.01), With(Women).Input<CellInput>().Benchmark.Select(row => (row.Period, row.Estimate, row.Se))
            .Single());
        Assert.Equal(2020, With(Women + "2020,M,all,0.05,\n").Provenance().Subject.Period);
        With(Women + "2020,all,5-9,0.05,\n").Refused("national.csv", 5, "estimate", "the same people");
        With(Women + "2020,M,5-19,8.5,\n").Refused("national.csv", 5, "estimate", "`percent`");
    }

    [Fact]
    public void A_column_that_is_merely_named_period_changes_nothing() => TypedStudy
        .Analysis("sae", "", "area,estimate,se,period\nA,0.1,0.02,2015\nB,0.2,0.03,2016\n").Input<SaeInput>();

    [Theory]
    [InlineData("15-19", 15, 19)]
    [InlineData("15 – 19 years", 15, 19)]
    [InlineData("15 à 24 ans", 15, 24)]
    [InlineData("50+", 50, null)]
    [InlineData("<15", 0, 14)]
    [InlineData("..14", 0, 14)]
    [InlineData("7", 7, 7)]
    public void Bands_are_read_as_tables_write_them(string label, int from, int? to) =>
        Assert.Equal(new Band(from, to), Band.Parse(label));

    [Theory]
    [InlineData("b: {<<: *model, population_from: c}\n  c: {<<: *model, population_from: b}", "circle")]
    [InlineData("b: {<<: *model, population_from: people}", "no sae 'people'")]
    [InlineData("b: {<<: *model, indicator: vls, population_from: a}", "'vls' is a share of those positive on 'art'")]
    [InlineData("b: {<<: *model, indicator: arv, population_from: a}", "has no indicator 'arv'")]
    [InlineData(
        "b: {<<: *model, indicator: art, by: [sex, age], population_from: c}\n"
        + "  c: {<<: *model, population: people, where: {age: 5-9}}",
        "by age")]
    public void A_cascade_must_count_the_people_that_each_share_is_of(string analyses, string words)
    {
        var reading = TypedStudy.Read(
            $$$"""
            study: s
            round: 2020
            analyses:
              people: {kind: survey, data: people.csv, outcome: hiv, by: [sex, age],
                       indicators: {art: {among: {hiv: 1} }, vls: {among: {art: 1} } } }
              a: {<<: &model {kind: sae, data: data.csv, from: people, by: [sex], period: year},
                  by: [sex, age], population: people}
              {{{analyses}}}
            """,
            ("data.csv", Cells),
            ("people.csv", "area,sex,age,hiv,art,vls\nA,F,5-9,1,1,1\nB,M,10-14,1,0,\nC,F,15-19,0,,\n"));

        Assert.Contains(reading.Problems, problem => problem.Message.Contains(words, StringComparison.Ordinal));
    }
}

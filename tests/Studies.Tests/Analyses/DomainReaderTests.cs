using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Studies.Tests.Analyses;

public class DomainReaderTests
{
    private const string People = "hiv,aware,sex,age\n1,1,F,45-49\n1,,M,5-9\n0,?,F,<5\n0,,,5-9\n1,0,M,45-49\n";

    [Fact]
    public void Groups_go_by_their_first_number_and_a_row_with_none_is_counted()
    {
        var reading = Survey("by: [age, sex]");
        var by = reading.Input<SurveyInput>().Breakdown.By;

        Assert.Equal(["<5", "5-9", "45-49"], by[0].Labels.Names);
        Assert.Equal([2, 1, 0, 1, 2], by[0].Labels.Index);
        Assert.Equal([0, 1, 0, -1, 1], by[1].Labels.Index);
        reading.Warns("sex is empty or NA in 1 row");
    }

    [Theory]
    [InlineData("", new sbyte[] { 1, -1, -1, -1, 0 })]
    [InlineData(", empty: negative", new sbyte[] { 1, 0, -1, -1, 0 })]
    public void Among_makes_a_domain_and_a_row_outside_it_is_never_refused(string keys, sbyte[] counted) => Assert.Equal(
        counted,
        Survey($"indicators: {{aware: {{among: {{hiv: 1}}{keys}}}}}").Input<SurveyInput>().Breakdown.Indicators[1].Counted());

    [Fact]
    public void A_row_inside_it_is() => Survey("indicators: {aware: }").Refused("data.csv", 4, "aware", "'?' is not one of");

    [Fact]
    public void Without_an_outcome_the_first_indicator_takes_its_place_and_says_who()
    {
        var reading = TypedStudy.Analysis("survey", "indicators: {aware: {among: {hiv: 1}}}", People);

        Assert.Equal([1, -1, -1, -1, 0], reading.Input<SurveyInput>().Outcome);
        Assert.Equal("hiv: 1", reading.Provenance().Subject.People());
    }

    [Theory]
    [InlineData("by: [sex, sex]", "by", "listed twice")]
    [InlineData("by: hiv", "by", "is also an outcome")]
    [InlineData("indicators: {HIV: {outcome: hiv}}", "HIV", "already an indicator")]
    [InlineData("indicators: {aware: {among: {hiv: 7}}}", "hiv", "Correct `among`")]
    [InlineData("indicators: {aware: {amongst: {hiv: 1}, missing: '?'}}", "amongst", "Did you mean 'among'?")]
    public void A_faulty_key_is_refused(string keys, string key, string words) =>
        Survey(keys).Refused("study.yaml", 4, key, words);

    [Fact]
    public void A_group_cannot_be_confused_with_a_margin_or_a_column_of_the_results()
    {
        TypedStudy.Analysis("survey", "by: sex", "outcome,sex\n1,F\n0,all\n").Refused("data.csv", 3, "sex", "every group");
        TypedStudy.Analysis("survey", "by: level", "outcome,level\n1,a\n").Refused("study.yaml", 4, "by", "already a column");
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", empty: negative", false)]
    [InlineData(", empty: missing", false)]
    public void A_question_that_was_skipped_is_warned_of_until_empty_is_set(string keys, bool warned)
    {
        var data = "hiv,art,vls\n1,1,1\n1,1,0\n0,,\n" + string.Concat(Enumerable.Repeat("1,0,\n", 5));
        var reading = Survey($"indicators: {{art: {{among: {{hiv: 1}}}}, vls: {{among: {{hiv: 1}}{keys}}}}}", data);

        Assert.Equal(warned, Codes(reading).Contains("skipped-question"));
    }

    [Fact]
    public void Several_columns_make_one_key()
    {
        const string Data = "hiv,province,district\n1,North,Bassa\n0,West,Bassa\n0,north ,BASSA\n1,,Bassa\n1,North,Bassa\n";
        var areas = Survey("area: [province, district]", Data).Input<SurveyInput>().Frame.Area;

        Assert.Equal(["North / Bassa", "West / Bassa"], areas.Names);
        Assert.Equal([0, 1, 0, -1, 0], areas.Index);
    }

    [Fact]
    public void Two_keys_never_join_into_the_same_one() =>
        Survey("area: [a, b]", "hiv,a,b\n1,x / y,z\n0,x,y / z\n").Refused("data.csv", 3, "a / b", "when joined");

    [Theory]
    [InlineData("district", true)]
    [InlineData("[province, district]", false)]
    public void A_name_that_alone_spans_strata_may_be_two_places(string area, bool warned)
    {
        var data = "hiv,province,district\n0,N,Bassa\n1,W,Bassa\n"
            + string.Concat("abcde".Select(d => $"0,{(d < 'c' ? 'N' : 'W')},{d}\n"));

        Assert.Equal(warned, Codes(Survey($"stratum: province, area: {area}", data)).Contains("area-across-strata"));
    }

    [Fact]
    public void A_repeated_id_is_refused_only_where_the_study_names_it()
    {
        const string Data = "hiv,ea,id\n1,1,1\n0,1,2\n0,2,1\n";

        Assert.Empty(Codes(Survey("cluster: ea", Data)));
        Assert.Empty(Codes(Survey("id: [ea, id]", Data)));
        Survey("id: id", Data).Refused("data.csv", 4, "id", "is also in row 2");
    }

    [Theory]
    [InlineData("p1,1,30\np2,0,41\np3,0,41\np2,0,41\n", true)]
    [InlineData("h1,1,30\nh2,0,41\nh2,0,41\nh1,1,8\n", false)]
    public void Rows_repeat_only_where_an_id_is_unique_but_for_them(string rows, bool warned) =>
        Assert.Equal(warned, Codes(Survey("weight: ", "person_id,hiv,age\n" + rows)).Contains("repeated-rows"));

    [Theory]
    [InlineData("title: x", true)]
    [InlineData("weight: weight", false)]
    public void A_column_taken_by_default_is_recorded_and_kilograms_are_warned_of(string keys, bool byDefault)
    {
        var reading = Survey(keys, "hiv,weight\n" + string.Concat(Enumerable.Range(50, 30).Select(kg => $"{kg % 2},{kg}\n")));

        Assert.Equal(byDefault, reading.Provenance().ColumnsByDefault.Contains("weight"));
        Assert.Equal(byDefault, Codes(reading).Contains("weight-like-kilograms"));
    }

    [Fact]
    public void Where_in_rds_points_to_by_when_it_cuts_a_chain()
    {
        const string Data = "id,recruiter,degree,outcome,age\n1,,5,1,40\n2,1,4,0,20\n3,2,6,1,20\n";

        Assert.Contains("`by`", Assert.Single(TypedStudy.Analysis("rds", "where: {age: 20}", Data).Provenance().Warnings).Remedy);
        Assert.Empty(Codes(TypedStudy.Analysis("rds", "where: {id: [1, 2]}", Data)));
    }

    [Fact]
    public void Rows_outside_where_are_not_stored()
    {
        var input = Survey("cluster: ea, where: {consent: 1}", "hiv,ea,consent\n1,1,1\n0,2,1\n1,2,0\nx,,0\n")
            .Input<SurveyInput>();

        Assert.Equal([1, 0], input.Outcome);
    }

    [Theory]
    [InlineData("round: 2016", "", 2016.0)]
    [InlineData("round: 2015/16", "", null)]
    [InlineData("round: Q3\nperiod: 2015.8", "", 2015.8)]
    [InlineData("round: 2016", ", period: 2010", 2010.0)]
    public void The_period_is_the_analysis_own_or_the_study_or_a_round_that_is_a_number(string top, string own, double? period)
    {
        var study = $"study: s\n{top}\nanalyses:\n  a: {{kind: survey, data: d.csv{own}}}\n";

        Assert.Equal(period, TypedStudy.Read(study, ("d.csv", "outcome\n1\n")).Provenance().Subject.Period);
    }

    [Theory]
    [InlineData("15..24", "25..", true)]
    [InlineData("15..25", "25..", false)]
    [InlineData("F", "f", false)]
    [InlineData("female", "2", false)]
    public void Conditions_exclude_each_other_only_where_that_is_certain(string first, string second, bool excludes) =>
        Assert.Equal(excludes, new Condition("x", [first]).Excludes(new Condition("X", [second])));

    private static StudyReading Survey(string keys, string data = People) =>
        TypedStudy.Analysis("survey", $"outcome: hiv, {keys}", data);

    private static List<string> Codes(StudyReading reading) => [.. reading.Provenance().Warnings.Select(warning => warning.Code)];
}

using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Studies.Tests.Analyses;

public class SurveyReaderTests
{
    private static StudyReading Read(string keys, string data, params (string, string)[] more) =>
        TypedStudy.Analysis("survey", keys, data, more);

    [Fact]
    public void Every_code_is_counted_with_how_it_was_read()
    {
        var reading = Read("positive: 1, missing: [9]", "outcome,x\n1,a\n2,a\n2,a\n7,a\n9,a\n,a\n");

        Assert.Equal([1, 0, 0, 0, -1, -1], reading.Input<SurveyInput>().Outcome);
        Assert.Equal(
            [("1", "positive", 1), ("2", "negative", 2), ("7", "negative", 1), ("", "missing", 1), ("9", "missing", 1)],
            reading.Provenance().Codes.Select(code => (code.Code, code.ReadAs, code.Count)));
        reading.Warns("'2', '7' are all read as negative");
    }

    [Fact]
    public void Rows_read_are_rows_used_and_rows_left_out()
    {
        var reading = Read("where: {age: 15..49}", "outcome,age\n1,15\n0,49\n,30\n1,50\n0,14.5\n1,\n");

        var file = Assert.Single(reading.Provenance().Files);
        Assert.Equal((6, 2), (file.RowsRead, file.RowsUsed));
        Assert.Equal(
            new Dictionary<string, int> { ["no result"] = 1, ["no value of age for where"] = 1, ["outside where"] = 2 },
            file.LeftOut);
    }

    [Fact]
    public void A_cluster_that_where_empties_still_counts_in_its_stratum()
    {
        var frame = Read("where: {sex: F}", "outcome,stratum,cluster,sex\n1,N,1,F\n0,N,2,M\n0,N,3,F\n1,S,1,F\n0,S,2,F\n")
            .Input<SurveyInput>().Frame;

        Assert.Equal([3, 2], frame.ClustersInStratum);
        Assert.Equal([0, 2, 0, 1], frame.Cluster);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", weight: size")]
    [InlineData(", stratum_size: size")]
    public void Without_clusters_so_does_a_row(string keys)
    {
        const string Data = "outcome,stratum,size,sex\n1,N,9,F\n0,N,9,M\n0,N,9,F\n1,S,7,F\n,S,7,M\n0,W,5,M\n";
        Assert.Equal([3, 2], Read("where: {sex: F}" + keys, Data).Input<SurveyInput>().Frame.ClustersInStratum);
    }

    [Theory]
    [InlineData(9, 3.0)]
    [InlineData(40, 4.5)]
    public void Rows_outside_where_share_a_stratum_size_unless_they_give_another(int sizeOfMen, double weight) => Assert.Equal(
        [weight, weight],
        Read("where: {sex: F}, stratum_size: size", $"outcome,size,sex\n1,9,F\n0,{sizeOfMen},M\n0,9,F\n")
            .Input<SurveyInput>().Frame.Weight);

    [Fact]
    public void Stratum_sizes_are_shared_among_those_with_a_result() => Assert.Equal(
        [50, 50, 50, 30],
        Read("", "outcome,stratum,stratum_size\n1,N,100\n0,N,100\n,N,100\n1,S,30\n").Input<SurveyInput>().Frame.Weight);

    [Fact]
    public void A_column_key_defaults_to_its_own_name_unless_it_is_left_empty()
    {
        const string Data = "outcome,weight\n1,2\n0,3\n";
        Assert.Equal([2, 3], Read("", Data).Input<SurveyInput>().Frame.Weight);
        Assert.Null(Read("weight: ", Data).Input<SurveyInput>().Frame.Weight);
    }

    [Theory]
    [InlineData("Weights", "weight")]
    [InlineData("Stratum Size", "stratum_size")]
    [InlineData("strata", "stratum")]
    public void A_column_that_is_nearly_a_key_is_pointed_out_and_not_used(string column, string key)
    {
        var data = $"outcome,{column}\n1,20\n0,20\n";

        Read("", data).Warns($"`{key}` is not set, although data.csv has a column '{column}'");
        Assert.Equal(new SurveyFrame(null, null, null, null, null), Read("", data).Input<SurveyInput>().Frame);
        Assert.Empty(Read($"{key}: ", data).Provenance().Warnings);
    }

    [Fact]
    public void Areas_match_despite_case_spaces_and_normal_form_but_codes_keep_their_zeros()
    {
        var areas = Read("", "outcome,area\n1,Tété\n0, TE\u0301TE\u0301\n1,001\n0,1\n1,\n").Input<SurveyInput>().Frame.Area;

        Assert.Equal(["001", "1", "TÉTÉ"], areas.Names);
        Assert.Equal([2, 2, 0, 1, -1], areas.Index);
    }

    [Fact]
    public void Results_in_a_file_of_their_own_are_joined_on_several_columns()
    {
        var reading = Read(
            "join: tests.csv, join_on: {ea: c, line: l}, outcome: hiv",
            "ea,line\n1,1\n1,2\n2,1\n",
            ("tests.csv", "c,l,hiv\n2,1,1\n1,1,0\n3,3,1\n"));

        Assert.Equal([0, -1, 1], reading.Input<SurveyInput>().Outcome);
        Assert.Equal(
            [("tests.csv", 3, 2), ("data.csv", 3, 2)],
            reading.Provenance().Files.Select(file => (file.File, file.RowsRead, file.RowsUsed)));
    }

    [Theory]
    [InlineData("", "outcome\n1\n2\n", "data.csv", 3, "outcome", "name the positive value under `positive`")]
    [InlineData("positive: pos", "outcome\nP\nN\n", "data.csv", null, "outcome", "No row has the positive value 'pos'")]
    [InlineData("positive: 1, missing: 1", "outcome\n0\n0\n", "study.yaml", 4, "missing", "both positive and missing")]
    [InlineData("", "outcome,weight\n1,2\n0,\n", "data.csv", 3, "weight", "Give a weight")]
    [InlineData("", "outcome,weight\n1,0\n0,0\n", "data.csv", null, "weight", "weight of 0")]
    [InlineData("", "outcome,cluster\n1,2\n0,\n", "data.csv", 3, "cluster", "Give every respondent's cluster")]
    [InlineData("", "outcome,stratum_size\n1,20\n0,21\n", "data.csv", 3, "stratum_size", "differs from the value in row 2")]
    [InlineData("where: {sex: Femal}", "outcome,sex\n1,Female\n0,Male\n", "study.yaml", 4, "sex", "Did you mean 'Female'?")]
    [InlineData("where: {age: 15..49}", "outcome,age\n1,20\n0,old\n", "data.csv", 3, "age", "'old'")]
    [InlineData("join: data.csv", "outcome\n1\n0\n", "study.yaml", 4, "join", "go together")]
    public void A_fault_is_named_where_it_is(string keys, string data, string file, int? row, string column, string words) =>
        Read(keys, data).Refused(file, row, column, words);

    [Fact]
    public void A_column_of_ids_cannot_pass_for_results_and_so_reach_the_report()
    {
        var problem = Assert.Single(Read(
            "positive: p1", "outcome\n" + string.Join('\n', Enumerable.Range(1, 40).Select(i => $"p{i}"))).Problems);

        Assert.Equal(new Problem(
            "data.csv", null, "outcome", "The column has 39 different values, too many for a result.", problem.Remedy), problem);
    }
}

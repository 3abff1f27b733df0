using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class JoinTests
{
    // Households 1-11 and 11-1 would collide if the keys were run together.
    private const string People = "cluster,line,age\n1,11,20\n11,1,30\n2,1,40\n,1,50\n";

    private readonly Problems problems = new();

    [Fact]
    public void Rows_match_on_every_key_and_the_rest_are_counted()
    {
        var join = Join(People, "c,l,hiv\n11,1,1\n9,9,1\n1,11,0\n,1,1\n");

        Assert.Equal(["0", "1", "", ""], join.Table.Texts("hiv"));
        Assert.Equal([20, 30, 40, 50], join.Table.Numbers("age"));
        Assert.Equal((2, 2, 2), (join.Matched, join.UnmatchedLeft, join.UnmatchedRight));
        Assert.Contains("2 rows matched", Assert.Single(problems.Warnings).Message);
    }

    [Fact]
    public void A_duplicate_result_is_refused_without_quoting_its_key()
    {
        Assert.Null(Join(People, "c,l,hiv\n1,11,0\n2,1,0\n1,11,1\n"));

        var problem = Assert.Single(problems.ToList());
        Assert.Equal(
            ("tests.csv", 4, "This row is a duplicate: row 2 has the same key."), (problem.File, problem.Row, problem.Message));
    }

    [Fact]
    public void Respondents_who_share_a_result_are_warned_of()
    {
        Join("cluster,line\n1,1\n1,1\n", "c,l,hiv\n1,1,1\n");

        Assert.Contains("Duplicate keys: 1 row", Assert.Single(problems.Warnings).Message);
    }

    [Theory]
    [InlineData("001")]
    [InlineData("1.0")]
    public void Keys_that_match_only_in_part_for_the_way_they_are_written_are_refused(string one)
    {
        Assert.Null(Join($"cluster,line\n{one},1\n100,1\n", "c,l,hiv\n100,1,0\n1,1,1\n"));

        var problem = Assert.Single(problems.ToList());
        Assert.Equal(("people.csv", 2, "cluster"), (problem.File, problem.Row, problem.Column));
    }

    [Fact]
    public void Keys_that_differ_in_their_zeros_in_both_files_stay_distinct() =>
        Assert.Equal(["1", "0"], Join("cluster,line\n001,1\n1,1\n", "c,l,hiv\n1,1,0\n001,1,1\n").Table.Texts("hiv"));

    [Fact]
    public void Files_with_no_match_are_refused()
    {
        Assert.Null(Join(People, "c,l,hiv\n7,7,1\n"));
        Assert.Contains("No row matches", Assert.Single(problems.ToList()).Message);
    }

    [Fact]
    public void A_bad_value_is_traced_to_its_own_file_and_row()
    {
        var problem = Join(People, "c,l,weight\n2,1,5\n1,11,heavy\n").Table.NumbersRefusal("weight");

        Assert.Equal(("tests.csv", 3), (problem.File, problem.Row));
    }

    [Fact]
    public void A_number_stored_by_Stata_matches_its_text()
    {
        var join = TableJoin.Left(Read("age\n49\n2000000\n"), Read(Sample("people-118.dta")), [("age", "age")], problems);

        Assert.Equal(["São Tomé", "São Tomé"], join.Table.Texts("district"));
    }

    private TableJoin Join(string people, string tests) =>
        TableJoin.Left(
            Read(Utf8(people), "people.csv"), Read(Utf8(tests), "tests.csv"), [("cluster", "c"), ("line", "l")], problems);
}

using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Studies.Tests.Analyses;

public class RrReaderTests
{
    private static StudyReading Read(string keys, string data) => TypedStudy.Analysis("rr", keys, data);

    [Fact]
    public void A_row_of_totals_among_tallies_is_not_counted_again()
    {
        var reading = Read("design: warner, p: 0.7", "stratum,n,yes\nNorth,10,4\nSouth,20,9\nTotal,30,13\n");

        Assert.Equal([new RrTally(10, 4), new RrTally(20, 9)], reading.Input<RrInput>().Tallies);
        reading.Warns("1 row of totals");
    }

    [Fact]
    public void A_probability_may_be_a_fraction_or_a_column()
    {
        var input = Read("design: forced, p_yes: 1/6, p_no: no_card", "stratum,answer,no_card\nS,yes,0.2\nN,no,0.1\n")
            .Input<RrInput>();

        Assert.Equal([(1.0 / 6, 0.1), (1.0 / 6, 0.2)], input.Parameters.Select(stratum => (stratum["p_yes"], stratum["p_no"])));
    }

    [Theory]
    [InlineData("design: warner", "answer\nyes\nno\n", "study.yaml", 4, "p", "p")]
    [InlineData("design: warner, p: 70", "answer\nyes\nno\n", "study.yaml", 4, "p", "70")]
    [InlineData("design: warner, p: 0.7, t: 0.2", "answer\nyes\nno\n", "study.yaml", 4, "t", "warner")]
    [InlineData("design: warner", "answer,p\nyes,0.7\nno,0.8\n", "data.csv", 3, "p", "name the stratum column")]
    [InlineData("design: warner, p: 0.7", "answer,n,yes\nyes,3,1\n", "study.yaml", 4, "answer", "answers or tallies")]
    [InlineData("design: warner, p: 0.7", "n,yes\n10.5,1\n", "data.csv", 2, "n", "is not a count")]
    [InlineData("design: warner, p: 0.7", "n,yes,cluster\n10,1,1\n", "study.yaml", 4, "cluster", "cannot be clustered")]
    [InlineData("design: two-way-2, p1: 0.7", "answer,device\nyes,1\nno,3\n", "data.csv", 3, "device", "Give 1 or 2")]
    [InlineData(
        "design: two-way-1, p1: 0.7", "answer,device,answer2\nyes,1,no\n", "data.csv", 2, "answer2", "second answer on device 1")]
    public void A_fault_is_named_where_it_is(string keys, string data, string file, int? row, string column, string words) =>
        Read(keys, data).Refused(file, row, column, words);
}

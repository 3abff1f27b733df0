using System.Text.Json;
using HivPipeline.Contracts.Inputs;

namespace HivPipeline.Studies.Tests.Analyses;

public class RdsReaderTests
{
    private const string Header = "id,recruiter,degree,outcome\n";

    private static StudyReading Read(string keys, string data) => TypedStudy.Analysis("rds", keys, data);

    [Fact]
    public void Ids_become_row_numbers_and_none_is_kept()
    {
        var reading = Read("", Header + "secret-b,secret-a,4,1\nsecret-a,seed,2,0\nsecret-c,secret-gone,3,0\n");

        Assert.Equal([1, -1, -1], reading.Input<RdsInput>().Sites[0].Recruiter);
        reading.Warns("Counted as seeds: 1 respondent");
        Assert.DoesNotContain("secret", JsonSerializer.Serialize(reading.Study));
    }

    [Fact]
    public void A_recruiter_saved_with_decimals_is_still_found() =>
        Assert.Equal([-1, 0], Read("", Header + "12,,2,0\n13,12.0,4,1\n").Input<RdsInput>().Sites[0].Recruiter);

    [Theory]
    [InlineData("", 9)]
    [InlineData("missing_degree: median", 4)]
    public void An_empty_or_zero_degree_is_replaced(string keys, double by) => Assert.Equal(
        [2, 4, 9, by, by],
        Read(keys, Header + "1,,2,0\n2,1,4,1\n3,1,9,1\n4,2,,0\n5,2,0,0\n").Input<RdsInput>().Sites[0].Degree);

    [Theory]
    [InlineData(3, null)]
    [InlineData(2, "impossible-degrees")]
    public void A_degree_must_cover_the_recruiter_and_the_recruits(int degree, string? code)
    {
        var warning = Read("", Header + $"1,,3,0\n2,1,{degree},1\n3,2,3,1\n4,2,3,0\n").Provenance().Warnings.SingleOrDefault();

        Assert.Equal(code, warning?.Code);
        Assert.Equal(code is not null, warning?.Message.Contains("degree, row 3", StringComparison.Ordinal) ?? false);
    }

    // Beside 99 people of degree 10, a degree of 2 has 4.8% of the weight and one of 1 has 9.2%.
    [Theory]
    [InlineData(2, null)]
    [InlineData(1, "heavy-respondents")]
    public void One_person_with_over_a_twentieth_of_the_weight_raises_a_warning(int degree, string? code)
    {
        var chain = string.Concat(Enumerable.Range(1, 100).Select(id => $"{id},{id - 1},{(id == 100 ? degree : 10)},{id % 2}\n"));
        Assert.Equal(code, Read("", Header + chain).Provenance().Warnings.SingleOrDefault()?.Code);
    }

    [Fact]
    public void Sites_may_reuse_ids()
    {
        var sites = Read("", "area," + Header + "B,1,,2,0\nA,2,1,4,1\nB,2,1,9,1\nA,1,,3,0\n").Input<RdsInput>().Sites;

        Assert.Equal(["A: 1 -1", "B: -1 0"], sites.Select(site => $"{site.Name}: {string.Join(' ', site.Recruiter)}"));
    }

    [Theory]
    [InlineData("", Header + "1,,2,0\n2,2,4,1\n", 3, "recruiter", "runs in a circle")]
    [InlineData("", Header + "1,,2,0\n2,1,-4,1\n", 3, "degree", "negative network size")]
    [InlineData("", Header + "1,,2,0\n2,1,1e300,1\n", 3, "degree", "not a possible network size")]
    [InlineData("coupons: [c1]", "coupon,c1,degree,outcome\n,A,2,0\n,A,2,1\nA,B,3,0\n", 3, "c1", "also handed out in row 2")]
    public void A_fault_is_named_where_it_is(string keys, string data, int row, string column, string words) =>
        Read(keys, data).Refused("data.csv", row, column, words);
}

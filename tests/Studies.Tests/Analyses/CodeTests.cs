using HivPipeline.Contracts.Inputs;
using static HivPipeline.Studies.Tests.TypedStudy;

namespace HivPipeline.Studies.Tests.Analyses;

/// <summary>Names that read like totals, and codes and slips that would pass for data.</summary>
public class CodeTests
{
    private const string Coupons = "coupon: c, coupons: [c1]", Areas = "area,estimate,se,x\nA,0.1,0.01,1\nB,0.2,0.01,2\n";

    [Theory]
    [InlineData("Nan")]
    [InlineData("Soma")]
    [InlineData("National")]
    public void Respondents_of_a_place_with_a_doubtful_name_are_kept(string name) => Assert.Contains(
        name, Analysis("survey", "", $"area,outcome\nGao,1\nTak,0\n{name},1\n{name},0\n").Input<SurveyInput>().Frame.Area.Names);

    [Fact]
    public void A_last_area_named_like_a_sum_is_kept_with_a_warning_unless_it_is_one()
    {
        Analysis("sae", "", Areas + "Soma,0.15,0.01,7\n").Warns("taken for a place");
        Assert.Equal(["A", "B"], Analysis("sae", "", Areas + "Soma,0.15,0.01,3\n").Input<SaeInput>().Areas);
    }

    [Theory]
    [InlineData(Coupons, "c,c1,degree,outcome\n,007,3,1\n7,008,3,0\n", "c")]
    [InlineData(Coupons, "c,c1,degree,outcome\n,A7,3,1\na7,A8,3,0\n", "c")]
    [InlineData("", "id,recruiter,degree,outcome\n1,,3,1\n2,001,3,0\n", "recruiter")]
    public void A_link_that_is_only_spelt_differently_is_refused(string keys, string data, string column) =>
        Analysis("rds", keys, data).Refused("data.csv", 3, column, "zeros");

    [Fact]
    public void A_column_that_links_no_one_is_refused() =>
        Analysis("rds", Coupons, "c,c1,degree,outcome\n" + string.Concat(Enumerable.Range(1, 12).Select(i => $"x{i},y{i},3,1\n")))
            .Refused("data.csv", null, "c", "everyone would be a seed");

    [Fact]
    public void A_code_for_no_coupon_is_noticed()
    {
        Analysis("rds", Coupons, "c,c1,degree,outcome\n999,11,3,1\n999,12,3,0\n11,13,3,0\n").Warns("c is 999 on 2 rows");
        Analysis("rds", Coupons, "c,c1,degree,outcome\n999,11,3,1\n11,999,3,0\n5,999,3,0\n,5,3,0\n")
            .Refused("data.csv", 4, "c1", "`missing`");
    }

    [Fact]
    public void A_code_is_noticed_in_a_covariate_and_in_an_open_range()
    {
        Analysis("sae", "covariates: [x]", Areas + "C,0.1,0.01,-99\n").Warns("x is -99");
        Analysis("survey", "where: {age: 25..}", "age,outcome\n20,1\n30,0\n40,1\n98,0\n").Warns("age is 98");
    }
}

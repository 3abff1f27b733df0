using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class StatisticalFileTests
{
    private const string Rdsat = "RDS\n3 2 -1 hiv age\n1 10 -1 11 12 1 30\n2 -1 11 21 -1 0 -1\n3 2.5 12 -1 -1 -1 41\n";

    public static TheoryData<string> Stata =>
        [.. ((int[])[113, 114, 115, 117, 118, 119]).Select(format => $"people-{format}.dta")];

    public static TheoryData<string> Spss => ["people-plain.sav", "people-bytecode.sav", "people.zsav"];

    [Theory]
    [MemberData(nameof(Stata))]
    [MemberData(nameof(Spss))]
    public void Each_format_gives_the_values_of_the_clean_file(string name)
    {
        var (clean, table) = (Read(Sample("people.csv")), Read(Sample(name), name));

        Assert.All(["district", "code"], column => Assert.Equal(clean.Texts(column), table.Texts(column)));
        Assert.All(["age", "weight", "hiv"], column => Assert.Equal(clean.Numbers(column), table.Numbers(column)));
        Assert.Equal([true, false, false, null, null, null], table.Answers("hiv"));
        Assert.Equal(["Positif", "Négatif", "Négatif", null, "Refusé", null], table.Cells("hiv").Select(cell => cell.Label));
    }

    [Theory]
    [InlineData("people-117.dta")]
    [InlineData("people-118.dta")]
    [InlineData("people-119.dta")]
    [MemberData(nameof(Spss))]
    public void Long_texts_are_whole(string name) =>
        Assert.Equal(Read(Sample("people.csv")).Texts("remark"), Read(Sample(name), name).Texts("remark"));

    [Fact]
    public void Format_119_is_read_with_the_keys_that_Stata_itself_writes()
    {
        // The documentation gives three bytes to a long text's variable, here the sixth; haven gives it two.
        var bytes = Sample("people-119.dta");
        var data = bytes.AsSpan()[bytes.AsSpan().IndexOf("<data>"u8)..bytes.AsSpan().IndexOf("</data>"u8)];
        var moved = 0;
        for (var at = 0; at + 8 <= data.Length; at++)
        {
            if (data.Slice(at, 8) is [6, 0, > 0 and var observation, 0, 0, 0, 0, 0])
                (data[at + 2], data[at + 3], moved) = (0, observation, moved + 1);
        }

        Assert.Equal(6, moved);
        Assert.Equal(Read(Sample("people.csv")).Texts("remark"), Read(bytes).Texts("remark"));
    }

    [Theory]
    [MemberData(nameof(Spss))]
    public void Spss_has_long_names_percentages_and_labelled_texts(string name)
    {
        var table = Read(Sample(name), name);

        Assert.Equal([0.125, 0, 1, 0.14154, double.NaN, 0.07], table.Numbers("share"));
        Assert.Equal("First", table.Cells("code")[0].Label);
        Assert.Equal("Positive", table.Cells("laboratory_result")[0].Label);
        Assert.Equal(["reactive-1", "nonreact", "nonreact", "", "", ""], table.Texts("laboratory_result"));
    }

    [Fact]
    public void Labels_decide_an_answer_where_codes_would_mislead()
    {
        // R codes the factor as 1 for "no" and 2 for "yes".
        var table = Read(Sample("people-1252.dta"));

        Assert.Equal([true, false, false, null, null, null], table.Answers("hiv"));
        Assert.Equal(["Ségou", "São Tomé"], table.Texts("district")[..2]);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("POSITIF")]
    public void A_study_may_name_a_value_by_code_or_by_label(string typed) =>
        Assert.Equal([true, false], Read(Sample("people-118.dta")).Cells("hiv")[..2].Select(cell => cell.Matches(typed)));

    [Theory]
    [InlineData("b", 100, -127)]
    [InlineData("i", 32740, -32767)]
    [InlineData("l", 2147483620, -2147483647)]
    [InlineData("f", 0.1, -16777216)]
    [InlineData("d", 0.1, -1e300)]
    public void Each_Stata_type_keeps_its_range_and_its_missing_values(string column, double first, double second) =>
        Assert.Equal([first, second, double.NaN], Read(Sample("big-endian.dta")).Numbers(column));

    [Fact]
    public void A_big_endian_Spss_file_is_read() =>
        Assert.Equal([5, 0.1, double.NaN], Read(Sample("big-endian.sav")).Numbers("x"));

    [Fact]
    public void A_download_is_read_inside_its_zip()
    {
        var zip = Zip(("XXAR71FL.DTA", Sample("people-114.dta")), ("XXAR71FL.DO", Utf8("infix")), ("XXAR71FL.MAP", Utf8("map")));

        Assert.Equal(6, Read(zip, "XXAR71DT.ZIP").RowCount);
    }

    [Fact]
    public void A_zip_of_several_tables_needs_one_named()
    {
        var zip = Zip(("a.dta", Sample("people-114.dta")), ("b.sav", Sample("big-endian.sav")));

        Assert.Contains("'a.dta', 'b.sav'", Refusal(zip, "two.zip").Remedy);
        Assert.Equal(3, Read(zip, "two.zip#B.sav").RowCount);
    }

    [Fact]
    public void An_older_Stata_format_is_named() =>
        Assert.Contains("format 105", Refusal([105, .. Sample("people-113.dta")[1..]]).Message);

    [Theory]
    [InlineData(" ", "\n")]
    [InlineData("   ", "\r\n")]
    [InlineData("\t", "\t\t\r")]
    [InlineData(",", ",\n")]
    public void Rdsat_gives_the_values_of_the_clean_file(string separator, string lineEnd)
    {
        var clean = Read("id,degree,coupon,coupon1,coupon2,hiv,age\n1,10,,11,12,1,30\n2,,11,21,,0,\n3,2.5,12,,,,41\n");

        var table = Read(Rdsat.Replace(" ", separator).Replace("\n", lineEnd));

        Assert.Equal(clean.Names, table.Names);
        Assert.All(clean.Names, column => Assert.Equal(clean.Texts(column), table.Texts(column)));
        Assert.Equal(["coupon1", "coupon2"], table.Rds.Coupons);
    }

    [Theory]
    [InlineData("3 2 -1", "4 2 -1", 2)]
    [InlineData("3 2 -1", "three 2 -1", 2)]
    [InlineData("21 -1 0", "21 0", 4)]
    public void Rdsat_that_contradicts_its_second_line_is_refused(string right, string wrong, int row) =>
        Assert.Equal(row, Refusal(Utf8(Rdsat.Replace(right, wrong))).Row);
}

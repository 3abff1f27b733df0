using System.Text;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class WorkbookTests
{
    public static TheoryData<string> Books => ["districts.xlsx", "districts.xls", "districts-95.xls"];

    [Theory]
    [MemberData(nameof(Books))]
    public void A_sheet_laid_out_by_hand_gives_the_clean_values(string name)
    {
        var clean = Read("district,code,prevalence,adults,doubled\nSégou,001,0.125,1234.5,0.25\nSão Tomé,020,0.07,2000,0.14\n"
            + "Kayes,300,0.14154,31000,0.28308\n");

        var table = Read(Sample(name), $"{name}#DONNÉES", expected: "district");

        Assert.All(["district", "code"], column => Assert.Equal(clean.Texts(column), table.Texts(column)));
        Assert.All(["prevalence", "adults", "doubled"], column => Assert.Equal(clean.Numbers(column), table.Numbers(column)));
        Assert.Equal([4, 5, 6], table.AllRows().Select(table.RowNumber));
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void A_percent_formatted_cell_is_not_divided_again(string name) =>
        Assert.Equal([0.125, 0.07, 0.14154], Read(Sample(name), $"{name}#Données").Numbers("prevalence", percent: true));

    [Theory]
    [InlineData("districts.xlsx")]
    [InlineData("districts.xls")]
    public void A_merged_cell_belongs_to_each_of_its_rows(string name)
    {
        var table = Read(Sample(name), $"{name}#Données");

        Assert.Equal(["Nord", "Nord", "Sud"], table.Texts("province"));
        Assert.Contains(table.Warnings, warning => warning.Message.Contains("merged"));
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void An_error_is_not_an_empty_cell(string name)
    {
        var table = Read(Sample(name), $"{name}#Faults");

        Assert.Equal(["#DIV/0!", "#N/A", "0", "1"], table.Texts("value"));
        Assert.Equal(2, table.NumbersRefusal("value").Row);
    }

    [Fact]
    public void A_formula_without_a_result_is_not_an_empty_cell()
    {
        var table = Read(Sample("uncalculated.xlsx"), "t.xlsx#Faults");

        var problem = Refusal(problems => table.Column("value").Numbers([2, 3], problems));

        Assert.Equal((4, "This formula has never been calculated."), (problem.Row, problem.Message));
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void The_sheet_with_the_columns_is_found_and_otherwise_asked_for(string name)
    {
        Assert.Equal(3, Read(Sample(name), name, expected: "district prevalence").RowCount);
        Assert.Contains("'Lisez-moi', 'Données', 'Faults'", Refusal(Sample(name), name).Remedy);
    }

    [Fact]
    public void A_zipped_workbook_is_not_told_to_name_a_sheet_that_no_path_can_reach() =>
        Assert.Contains("unzipped", Refusal(Zip(("t.xlsx", Sample("districts.xlsx"))), "t.zip").Remedy);

    [Fact]
    public void A_workbook_with_a_password_is_refused_as_that()
    {
        var bytes = Sample("districts.xls");
        Encoding.Unicode.GetBytes("EncryptedPackage\0")
            .CopyTo(bytes, bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("Workbook\0")));

        Assert.Contains("password", Refusal(bytes).Message);
    }

    [Fact]
    public void A_misspelt_sheet_gets_the_nearest_name() =>
        Assert.Contains("Did you mean 'Données'?", Refusal(Sample("districts.xlsx"), "t.xlsx#Donnee").Message);

    [Fact]
    public void Content_gives_the_format_whatever_the_extension()
    {
        Assert.Equal(["A"], Read(Utf8("area\tn\nA\t1\n"), "export.xls").Texts("area"));
        Assert.Equal(3, Read(Sample("districts.xlsx"), "export.csv", expected: "district").RowCount);
    }
}

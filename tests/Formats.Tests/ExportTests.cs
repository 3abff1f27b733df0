using System.Text;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Formats.Areas;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

/// <summary>Files as other programs write them.</summary>
public class ExportTests
{
    private static readonly AreaNames Areas = new(["A", "B b", "3"]), Numbered = new(["1", "2", "3"]);

    [Theory]
    [InlineData("town,n,x\n#loc+name,#population +f,\nGao,5,\n", 3)]
    [InlineData("town,n,x\n#loc,#population,added later\nGao,5,\n", 3)]
    [InlineData("Title\ntown;n;x\n\n#loc;;\nGao;5;\n", 5)]
    public void A_row_of_HXL_tags_is_no_data(string text, int row)
    {
        var table = Read(text, "town");

        Assert.Equal([5], table.Numbers("n"));
        Assert.Equal(row, table.RowNumber(0));
    }

    [Fact]
    public void A_first_row_of_errors_is_no_row_of_tags() => Assert.Equal(2, Read("a,b\n#REF!,#N/A\n1,2\n", "a").RowCount);

    [Theory]
    [InlineData("foreign-108.dta", 2147483646)]
    [InlineData("foreign-110.dta", 2147483646)]
    [InlineData("foreign-111.dta", 2147483646)]
    [InlineData("foreign.dbf", 49)]
    public void What_Rs_foreign_writes_is_read(string name, double lastAge)
    {
        var table = Read(Zip((name, Sample(name))), "download.zip");

        Assert.Equal(["Soma", "Nan", "Gao"], table.Texts("town"));
        Assert.Equal([15, double.NaN, lastAge], table.Numbers("age"));
        Assert.Equal([0.1, double.NaN, 2], table.Numbers("weight"));
        Assert.Equal([true, false, null], table.Answers("hiv"));
    }

    [Fact]
    public void A_dbf_has_truth_values_and_yields_to_another_table_of_its_archive()
    {
        Assert.Equal([true, false, null], Read(Sample("foreign.dbf")).Answers("urban"));
        Assert.Equal(["a"], Read(Zip(("m.dbf", Sample("foreign.dbf")), ("t.csv", Utf8("a\n1\n")))).Names);
    }

    [Theory]
    [InlineData("A1048576")]
    [InlineData("XFD1048576")]
    public void A_formatted_empty_cell_far_away_changes_nothing(string cell) => AssertDistricts(Rewritten(
        path => path, text => text.Replace("</sheetData>", $"""<row r="1048576"><c r="{cell}" s="1"></c></row></sheetData>""")));

    [Theory]
    [InlineData("xl/", "book/")]
    [InlineData("xl/", "")]
    [InlineData("workbook.xml", "workbook2.xml")]
    [InlineData("styles.xml", "formats.xml")]
    public void A_workbooks_parts_may_lie_wherever_its_relationships_say(string usual, string other) =>
        AssertDistricts(Rewritten(path => path.Replace(usual, other), text => text.Replace(usual, other)));

    [Theory]
    [InlineData("from,to,adjacent\nA,B b,yes\nA,3,no\nB b,3,yes\n")]
    [InlineData("from,to,Neighbours\nA,B b,TRUE\nA,3,FALSE\n3,A,FALSE\nB b,3,TRUE\n")]
    [InlineData("from,to,checked\nA,B b,yes\nB b,3,yes\n")]
    [InlineData("from,to,weight\nA,B b,1\nA,3,0\nB b,3,1\n")]
    [InlineData("OBJECTID,src_ID,nbr_ID,LENGTH,NODE_COUNT\n1,A,B b,12.5,0\n2,B b,A,12.5,0\n3,B b,3,0,1\n")]
    [InlineData(",A,B b,3\nA,FALSE,TRUE,FALSE\nB b,TRUE,FALSE,TRUE\n3,FALSE,TRUE,FALSE\n")]
    [InlineData("\"\",V1,V2,V3\n3,0,0,1\nA,0,0,1\nB b,1,1,0\n")]
    [InlineData("\"\",X3,A,B.b\nA,0,0,1\nB b,1,1,0\n3,0,0,1\n")]
    public void Neighbours_are_read_as_programs_write_them(string text) =>
        Assert.Equal([new(0, 1, 1), new(1, 0, 1), new(1, 2, 1), new(2, 1, 1)], Links(text, Areas));

    [Theory]
    [InlineData("\"\",from,to,weights\n1,1,2,1\n2,2,1,0.25\n3,2,3,0.75\n4,3,2,1\n")]
    [InlineData("OID,Field1,MYID,NID,WEIGHT\n1,0,1,2,1\n2,0,2,1,0.25\n3,0,2,3,0.75\n4,0,3,2,1\n")]
    public void Weights_of_pairs_are_used_as_given(string text) =>
        Assert.Equal([new(0, 1, 1), new(1, 0, 0.25), new(1, 2, 0.75), new(2, 1, 1)], Links(text, Numbered));

    [Theory]
    [InlineData("0 3 map ID\n3 0\n\n1 1\n2\n2 1\n1\n", false)]
    [InlineData("3\r\n1 1\r\n2\r\n2 1\r\n1\r\n3 0\r\n", true)]
    public void A_GAL_file_is_read_and_one_that_may_only_number_its_areas_is_warned_of(string text, bool warned)
    {
        Assert.Equal([new(0, 1, 1), new(1, 0, 1)], Links(text, Numbered));
        Assert.Equal(warned, Read(text).Warnings.Count > 0);
    }

    [Theory]
    [InlineData("from,to,by ferry\nA,B b,yes\nB b,3,no\n", "`adjacent`")]
    [InlineData("from,to,km\nA,B b,12\nB b,3,40\n", "`weight`")]
    [InlineData("from,to,adjacent\nA,B b,yes\nB b,3,perhaps\n", "yes or no")]
    [InlineData("from,to,weight\nA,B b,1\nA,B b,2\n", "says otherwise")]
    [InlineData("\"\",V1,V2,V3\nB b,1,0,1\nA,0,1,0\n3,0,1,0\n", "order of the rows")]
    [InlineData("V1,V2,V3\n0,1,0\n1,0,1\n0,1,0\n", "rownames")]
    [InlineData(",A,B b,3\nA,x,x,x\nB b,x,x,x\n3,x,x,x\n", "2 more rows")]
    public void Neighbours_that_could_mean_two_things_are_refused(string text, string words)
    {
        var problem = Refusal(problems => NeighbourFile.Read(Read(text), Areas, problems));

        Assert.Contains(words, $"{problem.Message} {problem.Remedy}");
    }

    [Theory]
    [InlineData("3\n1 2\n2\n", 3)]
    [InlineData("3\n1 1\n2\n2 1\n1\n", 1)]
    public void A_GAL_file_that_is_not_whole_is_refused(string text, int line) => Assert.Equal(line, Refusal(Utf8(text)).Row);

    private static AreaLink[] Links(string text, AreaNames areas) =>
        Accepted(problems => NeighbourFile.Read(Read(text), areas, problems));

    private static byte[] Rewritten(Func<string, string> path, Func<string, string> text) => Zip(Unzip(Sample("districts.xlsx"))
        .Select(part => (path(part.Path), Utf8(text(Encoding.UTF8.GetString(part.Bytes))))));

    private static void AssertDistricts(byte[] book)
    {
        var table = Read(book, "t.xlsx", expected: "district prevalence");

        Assert.Equal(["Ségou", "São Tomé", "Kayes"], table.Texts("district"));
        Assert.Equal([0.125, 0.07, 0.14154], table.Numbers("prevalence", percent: true));
    }
}

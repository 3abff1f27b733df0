using System.Text;
using HivPipeline.Formats.Text;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class TextTests
{
    private const string Columns = "area rate adults";
    private const string Header = "area,rate,adults\n";
    private const string Rows = "Ségou,0.125,1234567\nSão Tomé,0.07,2000\nKayes,,31\n";
    private const string Clean = Header + Rows;
    private const string French = "area;rate;adults\nSégou;0,125;1234567\nSão Tomé;0,07;2000\nKayes;;31\n";

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["clean"] = Utf8(Clean),
        ["UTF-8 with a mark"] = Marked(Encoding.UTF8),
        ["UTF-16"] = Marked(Encoding.Unicode),
        ["UTF-16, big-endian"] = Marked(Encoding.BigEndianUnicode),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes(Clean),
        ["UTF-32"] = Marked(Encoding.UTF32),
        ["Windows-1252"] = EncodedText.Windows1252.GetBytes(Clean),
        ["decomposed accents"] = Utf8(Clean.Normalize(NormalizationForm.FormD)),
        ["semicolons"] = Utf8(Clean.Replace(',', ';')),
        ["tabs"] = Utf8(Clean.Replace(',', '\t')),
        ["pipes"] = Utf8(Clean.Replace(',', '|')),
        ["a sep= line"] = Utf8("sep=;\r\n" + French),
        ["CRLF"] = Utf8(Clean.Replace("\n", "\r\n")),
        ["CR"] = Utf8(Clean.Replace('\n', '\r')),
        ["CR CR LF, as Python writes on Windows"] = Utf8(Clean.Replace("\n", "\r\r\n")),
        ["no last line end"] = Utf8(Clean.TrimEnd()),
        ["Ctrl-Z at the end"] = Utf8(Clean + "\x1A"),
        ["decimal commas"] = Utf8(French),
        ["decimal commas in quotes"] = Utf8(Clean.Replace("0.125", "\"0,125\"").Replace("0.07", "\"0,07\"")),
        ["thousands by commas"] = Utf8(Clean.Replace("1234567", "\"1,234,567\"").Replace("2000", "\"2,000\"")),
        ["thousands by points"] = Utf8(French.Replace("1234567", "1.234.567").Replace("2000", "2.000")),
        ["thousands by spaces"] = Utf8(French.Replace("1234567", "1\u202F234\u202F567").Replace("2000", "2\u00A0000")),
        ["thousands as in India"] = Utf8(Clean.Replace("1234567", "\"12,34,567\"")),
        ["exponents"] = Utf8(Clean.Replace("0.07", "7E-02").Replace("2000", "2e+03")),
        ["percentages"] = Utf8(Clean.Replace("0.125", "12.5%").Replace("0.07", "7%")),
        ["French percentages"] = Utf8(French.Replace("0,125", "12,5\u00A0%").Replace("0,07", "7 %")),
        ["NA"] = Utf8(Clean.Replace(",,", ",NA,")),
        ["a point for no value"] = Utf8(Clean.Replace(",,", ",.,")),
        ["#N/A"] = Utf8(Clean.Replace(",,", ",#N/A,")),
        ["title rows"] = Utf8("HIV prevalence, by area\nProvisional\n\n" + Clean),
        ["padded title rows"] = Utf8("Prévalence du VIH;;\n;;\n" + French),
        ["empty rows"] = Utf8("\n" + Clean.Replace("\n", "\n,,\n\n")),
        ["empty columns"] = Utf8("," + Clean.Replace(",", ",,").Replace("\n", ",,\n,")),
        ["header case and spaces"] = Utf8(" AREA ,Rate\u00A0,\" Adults\"\n" + Rows),
        ["spaces round cells"] = Utf8(Clean.Replace(",", " , ")),
        ["every cell quoted"] = Utf8("\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\""),
        ["R's row names"] = Utf8("\"\"," + Header + "1,Ségou,0.125,1234567\n2,São Tomé,0.07,2000\n3,Kayes,NA,31\n"),
        ["notes at the foot"] = Utf8(Clean + "\nSource: a synthetic survey\n* Provisional figures\n"),
        ["a remark on two lines"] = Utf8(Clean.Replace("adults", "adults,remark").Replace("2000", "2000,\"a, \"\"b\"\"\nc\"")),
        ["a stray quote mark"] =
            Utf8(Clean.Replace("adults", "adults,remark").Replace("567", "567,5'6\"").Replace("31", "31,6\"")),
        ["zipped"] = Zip(("data/t.csv", Utf8(Clean)), ("README.txt", Utf8("Synthetic")), ("__MACOSX/data/._t.csv", [0])),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_clean_values(string form)
    {
        AssertClean(Read(Forms[form], expected: Columns));
        AssertClean(Read(Forms[form]));
    }

    [Theory]
    [InlineData("macintosh")]
    [InlineData("ibm850")]
    public void Another_code_page_is_refused_until_it_is_named(string encoding)
    {
        var bytes = EncodedText.Named(encoding).GetBytes(Clean);

        var problem = Refusal(bytes);

        Assert.Equal(2, problem.Row);
        Assert.Contains("`encoding`", problem.Remedy);
        AssertClean(Read(bytes, options: ReadOptions.Detect.With("encoding", encoding)));
    }

    [Theory]
    [InlineData("windows-1251", "Одеса")]
    [InlineData("gbk", "北京")]
    public void Another_script_is_not_taken_for_accents(string encoding, string name) =>
        Assert.Contains("`encoding`", Refusal(EncodedText.Named(encoding).GetBytes($"area\n{name}\n")).Remedy);

    [Fact]
    public void Files_of_two_encodings_put_together_are_refused() =>
        Assert.Contains("UTF-8", Refusal([.. Utf8(Clean), .. EncodedText.Windows1252.GetBytes("Bélé,1,2\n")]).Message);

    [Fact]
    public void A_stray_byte_does_not_turn_UTF_8_into_another_code_page() =>
        Assert.Contains("UTF-8", Refusal([.. Utf8("area,n\nBélé"), 0xE9, .. Utf8(",1\n")]).Message);

    [Fact]
    public void Two_equally_good_delimiters_are_refused_until_one_is_named()
    {
        var bytes = Utf8("a,b;c\n1,2;3\n");

        Assert.Contains("`delimiter`", Refusal(bytes).Remedy);
        Assert.Equal([1.2], Read(bytes, options: new ReadOptions(Delimiter: ';')).Numbers("a,b"));
    }

    [Fact]
    public void The_expected_names_tell_the_header_from_a_title_as_wide() =>
        AssertClean(Read("HIV prevalence, by area, 2016\n" + Clean, Columns));

    [Fact]
    public void The_header_row_can_be_named() =>
        AssertClean(Read(Utf8("area,2016,2020\n" + Clean), options: new ReadOptions(HeaderRow: 2)));

    [Theory]
    [InlineData(Header + "Ségou,0,125,1234\n", 2, "4 cells")]
    [InlineData(Clean + "\"Gao,0.1,5\nMopti,0.2,6\n", 5, "quote mark")]
    [InlineData(Clean + Clean, 5, "column names appear again")]
    [InlineData(Clean + "Gao,0.\0\0\0", 5, "zero byte")]
    [InlineData(Header, null, "no rows")]
    [InlineData("\n ,\n", null, "no rows")]
    [InlineData("", null, "empty")]
    [InlineData("<html><table><tr><td>area</td></tr></table></html>", null, "web page")]
    public void A_broken_table_is_refused_at_its_row(string text, int? row, string cause)
    {
        var problem = Refusal(Utf8(text), expected: Columns);

        Assert.Equal(("t.csv", row), (problem.File, problem.Row));
        Assert.Contains(cause, problem.Message);
    }

    [Fact]
    public void A_row_cut_short_is_warned_of() =>
        Assert.Contains("row 5 has fewer cells", Assert.Single(Read(Clean + "Gao,0.1").Warnings).Message);

    [Fact]
    public void Rows_are_numbered_by_their_lines()
    {
        var table = Read("Title\n\narea,rate\n\"Two\nlines\",1\n\nKayes,x\n", "area rate");

        Assert.Equal([4, 7], table.AllRows().Select(table.RowNumber));
        Assert.Equal((7, "rate"), (table.NumbersRefusal("rate").Row, table.NumbersRefusal("rate").Column));
    }

    [Fact]
    public void A_missing_column_gets_the_nearest_name() =>
        Assert.Contains("Did you mean 'adults'?", Refusal(problems => Read(Clean).Find("adult", "population", problems)).Message);

    [Fact]
    public void A_repeated_column_is_refused_only_if_it_is_used()
    {
        var table = Read("area,n,n\nA,1,2\n");

        Assert.Equal(["A"], table.Texts("area"));
        Assert.Contains("2 columns", Refusal(problems => table.Find("n", "n", problems)).Message);
    }

    [Fact]
    public void Ids_keep_their_zeros_and_digits() =>
        Assert.Equal(
            ["001", "1", "002", "12345678901234567890"], Read("id\n001\n1\n=\"002\"\n12345678901234567890\n").Texts("id"));

    private static byte[] Marked(Encoding encoding) => [.. encoding.Preamble, .. encoding.GetBytes(Clean)];

    private static void AssertClean(Table table)
    {
        Assert.Equal(["Ségou", "São Tomé", "Kayes"], table.Texts("area"));
        Assert.Equal([0.125, 0.07, double.NaN], table.Numbers("rate"));
        Assert.Equal([1234567, 2000, 31], table.Numbers("adults"));
    }
}

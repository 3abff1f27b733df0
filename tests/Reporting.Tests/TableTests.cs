using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using HivPipeline.Reporting.Tables;

namespace HivPipeline.Reporting.Tests;

public class TableTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-A1", "'-A1")]
    [InlineData("-1+A1", "'-1+A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =A1", "' =A1")]
    [InlineData("North;=A1", "\"North;'=A1\"")]
    [InlineData("North\n=A1", "\"North\n'=A1\"")]
    public void Text_that_a_spreadsheet_would_run_is_made_inert(string text, string written) => Assert.Equal(written, Csv(text));

    [Theory]
    [InlineData("Kwa-Zulu", "Kwa-Zulu")]
    [InlineData("factor(region)=North", "factor(region)=North")]
    [InlineData("-1", "-1")]
    [InlineData("001", "001")]
    [InlineData("Ségou, \"ville\"", "\"Ségou, \"\"ville\"\"\"")]
    [InlineData(-0.25, "-0.25")]
    [InlineData(-3L, "-3")]
    [InlineData(true, "true")]
    [InlineData(null, "")]
    public void Other_cells_are_written_as_they_are(object? value, string written) => Assert.Equal(written, Csv(value));

    [Fact]
    public void Numbers_read_back_exactly() => Gen.Double.Where(double.IsFinite)
        .Sample(number => double.Parse(Csv(number), CultureInfo.InvariantCulture) == number, seed: "0000000000001", threads: 1);

    [Fact]
    public void A_number_that_is_not_finite_is_never_printed() => Assert.Throws<ArgumentException>(() => Csv(double.NaN));

    [Fact]
    public void Json_keeps_each_type_and_leaves_text_unchanged()
    {
        using var stream = new MemoryStream();
        JsonTable.Write(stream, new TableView(["id", "n", "estimate", "note"], [["=<i>", 3L, -0.1, null]]));

        var row = JsonDocument.Parse(stream.ToArray()).RootElement.EnumerateArray().Single();
        Assert.Equal("=<i>", row.GetProperty("id").GetString());
        Assert.Equal(3, row.GetProperty("n").GetInt32());
        Assert.Equal(-0.1, row.GetProperty("estimate").GetDouble());
        Assert.Equal(JsonValueKind.Null, row.GetProperty("note").ValueKind);
    }

    private static string Csv(object value)
    {
        using var stream = new MemoryStream();
        CsvTable.Write(stream, new TableView(["x"], [[value]]));
        return Encoding.UTF8.GetString(stream.ToArray())["x\n".Length..^1];
    }
}

using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Runs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Output;
using static HivPipeline.Reporting.Tests.Runs;

namespace HivPipeline.Reporting.Tests;

public class WorkbookTests
{
    [Fact]
    public void The_glossary_has_every_column() => Assert.Empty(
        from kind in Enum.GetValues<AnalysisKind>()
        from table in TableSchema.Of(kind)
        from column in table.Columns
        where Glossary.Of(table, column.Name) is null
        select $"{kind} {table.Name}.{column.Name}");

    [Fact]
    public void A_sheet_has_names_number_formats_and_a_frozen_heading()
    {
        var model = Analysis("m", Modelled("7", 0.12345) with { Name = "Lakeside" }, new RdsConvergenceRow("7", 1, 90, 0.1));
        using var bytes = Write(model with
        {
            Provenance = model.Provenance with { AreaNames = new Dictionary<string, string> { ["7"] = "Lakeside" } },
        });

        var row = FirstRow(bytes);

        Assert.Equal(("Lakeside", "Lakeside"), (row["name"].Value, FirstRow(bytes, sheet: 2)["area_name"].Value));
        Assert.Equal((0.12345, "0.0%"), ((double)row["estimate"].Value, row["estimate"].Format));
        Assert.Equal("#,##0", row["plhiv"].Format);
        using var sheet = new StreamReader(new ZipArchive(bytes).GetEntry("xl/worksheets/sheet2.xml").Open());
        Assert.Matches("<pane xSplit=\"2\" ySplit=\"1\"[^>]*state=\"frozen\"", sheet.ReadToEnd());
    }

    [Fact]
    public void A_number_that_is_no_share_is_not_shown_as_a_percentage()
    {
        using var bytes = Write(Analysis("m", Modelled("A", 12.5)).With("transform", "none"));

        Assert.Equal("General", FirstRow(bytes)["estimate"].Format);
    }

    private static MemoryStream Write(AnalysisOutcome analysis)
    {
        var bytes = new MemoryStream();
        ResultWorkbook.Write(bytes, Of(analysis));
        return bytes;
    }

    private static Dictionary<string, (object Value, string Format)> FirstRow(MemoryStream bytes, int sheet = 1)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes.ToArray()));
        Assert.True(Enumerable.Range(0, sheet).All(_ => reader.NextResult()) && reader.Read());
        var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetString).ToList();
        Assert.True(reader.Read());
        return names.Index().ToDictionary(c => c.Item, c => (reader.GetValue(c.Index), reader.GetNumberFormatString(c.Index)));
    }
}

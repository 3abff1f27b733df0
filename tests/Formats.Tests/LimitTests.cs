using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using HivPipeline.Formats.Areas;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

public class LimitTests
{
    [Fact]
    public void The_manual_states_every_limit()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/limits.md"));

        Assert.All(
            typeof(Limits).GetProperties().Select(property => (Limit)property.GetValue(null)),
            limit => Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"| {limit.Counts} | {limit.Most:N0} |"), page));
    }

    [Fact]
    public void A_file_past_the_limit_is_not_read()
    {
        using var folder = new ScratchFolder();
        using (var sparse = File.Create(folder.PathOf("t.csv")))
            sparse.SetLength(Limits.FileBytes.Most + 1);

        AssertNamed(Limits.FileBytes, problems =>
            new TableReader(new FolderFiles(folder.Root)).Read("t.csv", ReadOptions.Detect, [], problems));
    }

    [Fact]
    public void An_archive_past_the_limit_is_not_unzipped()
    {
        var zip = Zip(("t.csv", Utf8("a\n1\n")));
        var sizeInDirectory = zip.AsSpan().IndexOf("PK\x01\x02"u8) + 24;
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(sizeInDirectory), (int)Limits.UnzippedBytes.Most + 1);

        AssertNamed(Limits.UnzippedBytes, problems => TryRead(zip, problems));
    }

    [Fact]
    public void An_archive_that_understates_its_size_is_not_read_in_part()
    {
        var zip = Zip(("t.csv", Utf8("a\n1\n2\n")));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\x01\x02"u8) + 24), 4);

        Assert.Contains("damaged", Refusal(zip).Message);
    }

    [Fact]
    public void Too_many_files_in_an_archive_are_refused()
    {
        var zip = Zip(Enumerable.Range(0, (int)Limits.ZipEntries.Most + 1).Select(i => ($"{i}.txt", Array.Empty<byte>())));

        AssertNamed(Limits.ZipEntries, problems => TryRead(zip, problems));
    }

    [Fact]
    public void Columns_are_read_up_to_the_limit()
    {
        static byte[] Wide(long columns) =>
            Utf8($"{string.Join(',', Enumerable.Range(0, (int)columns).Select(i => $"c{i}"))}\n1\n");

        Assert.Equal([1], Read(Wide(Limits.Columns.Most)).Numbers("c0"));
        AssertNamed(Limits.Columns, problems => TryRead(Wide(Limits.Columns.Most + 1), problems));
    }

    [Fact]
    public void Too_many_rows_are_refused_from_a_header()
    {
        var rows = (int)Limits.Rows.Most + 1;
        var stata = Sample("people-114.dta");
        Array.Resize(ref stata, 2 * rows);
        BinaryPrimitives.WriteInt32LittleEndian(stata.AsSpan(6), rows);

        AssertNamed(Limits.Rows, problems => TryRead(stata, problems));
    }

    [Fact]
    public void A_stray_cell_in_a_far_corner_is_refused_without_walking_to_it()
    {
        const string Corner = """<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>""";
        var book = Zip(Unzip(Sample("districts.xlsx")).Select(part =>
            (part.Path, Utf8(Encoding.UTF8.GetString(part.Bytes).Replace("</sheetData>", Corner)))));

        AssertNamed(Limits.Cells, problems => TryRead(book, problems, "t.xlsx#Données"));
    }

    [Fact]
    public void Deep_nesting_in_a_map_is_refused()
    {
        var files = FilesOf(("m.geojson", Utf8("{\"features\":" + new string('[', 100_000))));

        AssertNamed(Limits.Nesting, problems =>
            Boundaries.Read(files, "m.geojson", null, new(["A"]), ReadOptions.Detect, problems));
    }

    private static void AssertNamed(Limit limit, Func<Problems, object> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var problem = Refusal(read);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
        Assert.Contains(limit.Counts, problem.Message);
    }
}

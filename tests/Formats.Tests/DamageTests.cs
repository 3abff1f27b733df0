using System.Globalization;
using System.Text;
using HivPipeline.Formats.Areas;
using static HivPipeline.Formats.Tests.Reading;

namespace HivPipeline.Formats.Tests;

/// <summary>A damaged file gives a result or an input error: never a crash, a hang or a huge allocation.</summary>
public class DamageTests
{
    private const long MostAllocated = 32 << 20;
    private const int HangMilliseconds = 600_000;

    /// <summary>Set HIVPIPE_DAMAGE_CASES for a longer search. Case k is the same in every run.</summary>
    private static readonly int Cases =
        int.Parse(Environment.GetEnvironmentVariable("HIVPIPE_DAMAGE_CASES") ?? "300", CultureInfo.InvariantCulture);

    private static readonly int[] CasesThatOnceFailed = [2881, 5580, 14120, 18444, 21187, 23703, 28744, 40584, 92193];

    private static readonly AreaNames Areas = new(["Ségou", "Kayes", "São Tomé", "Gao"]);

    /// <summary>Values that trouble a length, a count or a parser.</summary>
    private static readonly byte[][] Troubles =
    [
        [0, 0, 0, 0], [255, 255, 255, 255], [255, 255, 255, 127], [127, 255, 255, 255], [0, 0, 0, 128], [0, 0, 0, 16],
        [1, 0, 0, 0],
        [255, 255], [0, 0, 0, 0, 0, 0, 0xF8, 0x7F], .. "\" , ; \n \r [ ] { } - 1e999 999999999 \\ud800 %".Split(' ').Select(Utf8),
    ];

    private static readonly Dictionary<string, byte[]> Written = new()
    {
        ["French text"] =
            Utf8(
                "sep=;\r\nTitre;;\r\ndistrict;hiv;weight\r\n\"Ségou; \"\"x\"\"\";oui;1 234,5\r\nKayes;non;12,5%\r\n\r\nSource: "
                + "x y"),
        ["UTF-16 text"] = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("district\thiv\nSégou\t1\nKayes\t0\n")],
        ["RDSAT"] = Utf8("RDS\n2 2 -1 hiv\n1 10 -1 11 12 1\n2 5 11 21 -1 0\n"),
        ["pairs"] = Utf8("from,to\nSégou,Kayes\nGao,Kayes\n"),
        ["matrix"] = Utf8(",Ségou,Kayes,Gao\nSégou,0,1,0\nKayes,1,0,0.5\nGao,0,1,0\n"),
        ["GAL"] = Utf8("0 3 map id\nSégou 1\nKayes\nKayes 2\nSégou Gao\nGao 0\n\n"),
        ["weighted pairs"] = Utf8("from,to,weight,adjacent\nSégou,Kayes,0.5,yes\nGao,Kayes,1,no\n"),
        ["zip"] = Zip(("people.dta", Sample("people-114.dta"))),
    };

    public static TheoryData<string> Tables =>
        [.. Written.Keys, "districts.xlsx", "districts.xls", "districts-95.xls", "people.csv"];

    public static TheoryData<string> Counted =>
        ["people-117.dta", "people-118.dta", "people-119.dta", "people-plain.sav", "people-bytecode.sav", "people.zsav"];

    [Theory(Timeout = HangMilliseconds)]
    [MemberData(nameof(Tables))]
    [MemberData(nameof(Counted))]
    [InlineData("people-113.dta")]
    [InlineData("people-115.dta")]
    [InlineData("foreign-108.dta")]
    [InlineData("foreign-110.dta")]
    [InlineData("foreign.dbf")]
    [InlineData("big-endian.dta")]
    [InlineData("big-endian.sav")]
    public Task A_damaged_table_is_read_or_refused(string name) =>
        Survive(Written.GetValueOrDefault(name) ?? Sample(name), ReadWholly, TestContext.Current.CancellationToken);

    [Theory(Timeout = HangMilliseconds)]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/worksheets/sheet2.xml")]
    [InlineData("xl/styles.xml")]
    [InlineData("xl/_rels/workbook.xml.rels")]
    public Task A_workbook_damaged_before_it_was_zipped_is_read_or_refused(string part)
    {
        var parts = Unzip(Sample("districts.xlsx"));
        return Survive(
            parts.Single(each => each.Path == part).Bytes,
            (bytes, problems) => ReadWholly(Zip(parts.Select(each => each.Path == part ? (part, bytes) : each)), problems),
            TestContext.Current.CancellationToken);
    }

    [Theory(Timeout = HangMilliseconds)]
    [InlineData("map.geojson", "map.geojson")]
    [InlineData("map.shp", "map.shp")]
    [InlineData("map.shp", "map.dbf")]
    [InlineData("utm.shp", "utm.shp")]
    [InlineData("utm.shp", "utm.cpg")]
    public Task A_damaged_map_is_read_or_refused(string path, string damaged)
    {
        (string, byte[])[] whole = [.. "map.shp map.dbf utm.shp utm.dbf".Split(' ').Select(name => (name, Sample(name)))];
        return Survive(
            Sample(damaged),
            (bytes, problems) =>
                Boundaries.Read(
                    FilesOf([.. whole, (damaged, bytes)]), path, null, Areas, ReadOptions.Detect, problems)?.Links(problems),
            TestContext.Current.CancellationToken);
    }

    [Theory]
    [MemberData(nameof(Counted))]
    [InlineData("people-114.dta")]
    [InlineData("districts.xlsx")]
    [InlineData("districts.xls")]
    public void A_file_cut_short_never_passes_for_another_table(string name)
    {
        var whole = Sample(name);
        static string[] Contents(Table table) =>
            [.. table.Names.Where(column => column != "").SelectMany(column => table.Cells(column)).Select(cell => cell.Text)];
        var expected = Contents(Read(whole, expected: "district"));

        for (var length = whole.Length - 1; length > 16; length -= Math.Max(1, whole.Length / 1500))
        {
            if (TryRead(whole[..length], new Problems(), expected: "district") is { } table)
                Assert.Equal(expected, Contents(table));
        }
    }

    private static object ReadWholly(byte[] bytes, Problems problems)
    {
        if (TryRead(bytes, problems, expected: "district hiv") is not { } table)
            return null;
        foreach (var column in table.ColumnsAt([.. Enumerable.Range(0, table.Names.Count)]))
        {
            Assert.DoesNotContain(column.Numbers(table.AllRows(), problems), double.IsInfinity);
            Assert.Equal(column.YesNo().Length, column.Matching(["1"]).Length);
        }
        NeighbourFile.Read(table, Areas, problems);
        return table;
    }

    private static Task Survive(
        byte[] whole, Func<byte[], Problems, object> read, CancellationToken cancellation) => Task.Run(() =>
    {
        Assert.NotNull(read(whole, new Problems()));
        foreach (var seed in Enumerable.Range(0, Cases).Union(CasesThatOnceFailed))
        {
            var (bytes, problems) = (Damage(whole, new Random(seed)), new Problems());
            var (before, result) = (GC.GetAllocatedBytesForCurrentThread(), (object)null);
            var crash = Record.Exception(() => result = read(bytes, problems));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.True(crash is null, $"Case {seed} crashed: {crash}");
            Assert.True(result is not null || problems.Any, $"Case {seed} gave neither a result nor a problem.");
            Assert.True(allocated < MostAllocated, $"Case {seed} allocated {allocated:N0} bytes.");
        }
    }, cancellation);

    private static byte[] Damage(byte[] whole, Random random)
    {
        var bytes = whole;
        for (var faults = random.Next(1, 4); faults > 0 && bytes.Length > 0; faults--)
        {
            // Headers hold most of the lengths, and padding fills much of the rest.
            var at = random.Next(random.Next(3) == 0 ? Math.Min(bytes.Length, 256) : bytes.Length);
            at += random.Next(2) == 0 ? Math.Max(0, bytes.AsSpan(at).IndexOfAnyExcept((byte)0, (byte)' ', (byte)255)) : 0;
            var trouble = Troubles[random.Next(Troubles.Length)];
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes.Skip(at + random.Next(1, 9))],
                2 => [.. bytes[..at], .. trouble, .. bytes[at..]],
                3 or 4 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. trouble, .. bytes.Skip(at + trouble.Length)],
            };
        }
        return bytes;
    }
}

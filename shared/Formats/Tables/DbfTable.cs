using System.Globalization;
using System.Text;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats.Tables;

/// <summary>A dBASE table, such as a shapefile's. Dates are not interpreted, so one of 00000000 fails nothing.</summary>
internal sealed class DbfTable : ITableSource
{
    private const int MostExactDigits = 15;

    private readonly List<(string Name, char Type, int Offset, int Width)> fields = [];
    private readonly ReadOnlyMemory<byte> records;
    private readonly int recordLength;
    private readonly Encoding? fallback;

    public DbfTable(ByteCursor file, Encoding? fallback)
    {
        file.Skip(4);
        (Records, var headerLength, recordLength) = (file.Int32(), file.Unsigned(2), (int)file.Unsigned(2));
        file.Skip(17);
        var codePage = file.Byte();
        this.fallback = fallback ?? (codePage is 1 or 2 ? EncodedText.Named(codePage == 1 ? "437" : "850") : null);
        file.Skip(32 - file.Position);

        // A record starts with the mark of its deletion.
        var offset = 1;
        for (var header = file.Part(headerLength - 32); header.Left >= 32 && !header.TrySkip("\r"u8);)
        {
            var field = header.Read(32);
            if (field[16] > 0) fields.Add((Decode(field[..11]), (char)field[11], offset, field[16]));
            offset += field[16];
        }
        records = offset <= recordLength ? file.Take((long)Records * recordLength) : throw file.Damaged("it ends too soon");
        Limits.Rows.Check(Records, file.File, StudyFiles.ShrinkRemedy);
        Names = [.. fields.Select(field => field.Name)];
        RowNumbers = [.. Enumerable.Range(1, Records).Where(number => Record(number)[0] != '*')];
    }

    /// <summary>With those that are marked as deleted.</summary>
    public int Records { get; }

    public IReadOnlyList<string> Names { get; }

    public int[] RowNumbers { get; }

    public bool PointIsUsual => true;

    /// <summary>A version, a date and, 11 bytes into the first field's description, the letter of its type.</summary>
    public static bool IsDbf(ReadOnlySpan<byte> bytes) =>
        bytes is [0x03 or 0x04 or 0x30 or 0x31 or 0x32 or 0x83 or 0x8B or 0xF5, _, <= 12, <= 31, ..]
        && bytes.Length > 64 && bytes[42] == 0 && char.IsAsciiLetterUpper((char)bytes[43]);

    /// <summary>The encoding that a .cpg file beside it names, if any.</summary>
    public static Encoding? StatedEncoding(IStudyFiles files, StudyPath path) => files.Sidecar(path, ".cpg") is { } cpg
        ? EncodedText.Named(Spelling.Clean(EncodedText.Decode(files.TryRead(cpg, Limits.FileBytes), null)))
        : null;

    public IReadOnlyList<CodedCells> Load(IReadOnlyList<int> columns) => [.. columns.Select(column =>
    {
        var coder = new CellCoder(RowNumbers.Length);
        foreach (var number in RowNumbers)
            coder.Add(CellAt(number, column));
        return coder.Finish();
    })];

    /// <summary>A record's values as text, without the empty ones.</summary>
    public Dictionary<string, string> Attributes(int number)
    {
        var attributes = new Dictionary<string, string>();
        for (var column = 0; column < fields.Count; column++)
        {
            if (CellAt(number, column) is { IsBlank: false } cell) attributes.TryAdd(Names[column], cell.Text);
        }
        return attributes;
    }

    private Cell CellAt(int number, int column)
    {
        var (_, type, offset, width) = fields[column];
        var field = Record(number).Slice(offset, width);
        return (type, width) switch
        {
            ('I', 4) => Cell.OfNumber(ByteCursor.Signed(field, bigEndian: false)),
            ('B', 8) => Cell.OfNumber(ByteCursor.Double(field, bigEndian: false)),
            ('L', 1) => Cell.OfText("TtYy"u8.Contains(field[0]) ? "TRUE" : "FfNn"u8.Contains(field[0]) ? "FALSE" : ""),
            ('N' or 'F', _) => NumberIn(Decode(field)),
            _ => Cell.OfText(Decode(field)),
        };
    }

    /// <summary>Asterisks stand for no number. A whole number too long for a double is an id, and keeps every digit.</summary>
    private static Cell NumberIn(string text) =>
        !text.AsSpan().ContainsAnyExcept('*') ? default
        : (text.Length <= MostExactDigits || text.AsSpan().ContainsAny(".eE"))
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? Cell.OfNumber(number)
        : Cell.OfText(text);

    private ReadOnlySpan<byte> Record(int number) => records.Span.Slice((number - 1) * recordLength, recordLength);

    private string Decode(ReadOnlySpan<byte> field) => Spelling.Clean(EncodedText.Decode(ByteCursor.Terminated(field), fallback));
}

using System.Globalization;
using System.Text;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats.Statistical;

/// <summary>A variable of an SPSS file. Its texts stay as bytes, since the file names its encoding only after them.</summary>
/// <param name="slot">Its first 8-byte slot in a case.</param>
/// <param name="width">0 for a number.</param>
internal sealed class SpssVariable(ReadOnlyMemory<byte> shortName, int slot, int width)
{
    public ReadOnlyMemory<byte> ShortName => shortName;

    public string Name { get; set; } = "";

    public bool IsNumeric => width == 0;

    /// <summary>Whether it is shown as 12.5%, in which case it holds 12.5.</summary>
    public bool IsPercentage { get; init; }

    /// <summary>Where its bytes are in a case. Text wider than 255 bytes has several.</summary>
    public List<(int Offset, int Width)> Segments { get; } = [(slot * 8, width == 0 ? 8 : width)];

    public List<ReadOnlyMemory<byte>> MissingValues { get; } = [];

    public (double Low, double High)? MissingRange { get; set; }

    public IReadOnlyList<(ReadOnlyMemory<byte> Value, ReadOnlyMemory<byte> Label)> Labels { get; set; } = [];
}

/// <summary>All that comes before the cases of a .sav or .zsav file, after the GNU PSPP developers' guide.</summary>
internal sealed class SpssDictionary
{
    private const int PercentFormat = 31;

    private readonly ByteCursor file;
    private readonly Encoding? fallback;
    private readonly Encoding? encoding;
    private readonly List<SpssVariable?> slots = [];
    private readonly Dictionary<int, ByteCursor> extensions = [];

    /// <param name="file">At the start, and left at the first case.</param>
    public SpssDictionary(ByteCursor file, Encoding? fallback)
    {
        (this.file, this.fallback) = (file, fallback);
        file.Skip(4 + 60);
        file.BigEndian = file.Int32() is not (2 or 3);
        file.Skip(4);
        Compression = file.Int32();
        file.Skip(4);
        (Cases, Bias) = (file.Int32(), file.Double());
        file.Skip(9 + 8 + 64 + 3);
        while (ReadRecord())
            Limits.Columns.Check(Variables.Count, file.File, StudyFiles.ShrinkRemedy);
        if (Variables.Count == 0
            || Variables.Exists(variable => variable.Segments[0].Offset + variable.Segments[0].Width > CaseWidth))
            throw file.Damaged("its variables do not fit its cases");

        encoding = StatedEncoding();
        JoinSegments();
        NameVariables();
        ReadLongTextLabels();
        ReadLongTextMissingValues();
    }

    /// <summary>0 for none, 1 for bytecode, and 2 for bytecode within zlib blocks.</summary>
    public int Compression { get; }

    /// <summary>-1 if the writer did not know.</summary>
    public int Cases { get; }

    public double Bias { get; }

    public int CaseWidth => slots.Count * 8;

    public List<SpssVariable> Variables { get; } = [];

    public static bool IsSpss(ReadOnlySpan<byte> bytes) => bytes.StartsWith("$FL2"u8) || bytes.StartsWith("$FL3"u8);

    public string Decode(ReadOnlySpan<byte> field)
    {
        field = field.TrimEnd(" \0"u8);
        return encoding?.GetString(field) ?? EncodedText.Decode(field, fallback);
    }

    private bool ReadRecord()
    {
        switch (file.Int32())
        {
            case 2:
                ReadVariable();
                return true;
            case 3:
                ReadValueLabels();
                return true;
            case 6:
                file.Skip(80L * file.Int32());
                return true;
            case 7:
                extensions[file.Int32()] = file.Part((long)file.Int32() * file.Int32());
                return true;
            case 999:
                file.Skip(4);
                return false;
            default:
                throw file.Damaged("its parts are out of place");
        }
    }

    private void ReadVariable()
    {
        var (width, hasLabel, missing, format) = (file.Int32(), file.Int32(), file.Int32(), file.Int32());
        file.Skip(4);
        var variable = new SpssVariable(file.Take(8), slots.Count, width)
        {
            IsPercentage = ((format >> 16) & 0xFF) == PercentFormat,
        };
        if (width is < -1 or > 255 || missing is < -3 or -1 or > 3)
            throw file.Damaged("a variable has an unknown type");
        if (hasLabel != 0)
            file.Skip((file.Int32() + 3L) / 4 * 4);
        if (missing < 0)
            variable.MissingRange = (file.Double(), file.Double());
        for (var i = missing < 0 ? -missing - 2 : missing; i > 0; i--)
            variable.MissingValues.Add(file.Take(8));

        // A width of -1 only continues the text before it.
        slots.Add(width < 0 ? null : variable);
        if (width >= 0)
            Variables.Add(variable);
    }

    private void ReadValueLabels()
    {
        var labels = new (ReadOnlyMemory<byte>, ReadOnlyMemory<byte>)[file.Count(16)];
        for (var i = 0; i < labels.Length; i++)
        {
            var (value, length) = (file.Take(8), file.Byte());
            labels[i] = (value, file.Take(length));
            file.Skip(7 - length % 8);
        }
        if (file.Int32() != 4)
            throw file.Damaged("its parts are out of place");
        for (var left = file.Count(4); left > 0; left--)
            (slots.ElementAtOrDefault(file.Int32() - 1) ?? throw file.Damaged("labels belong to no variable")).Labels = labels;
    }

    private Encoding? StatedEncoding()
    {
        if (extensions.TryGetValue(20, out var name)
            && EncodedText.Named(Encoding.ASCII.GetString(name.Read(name.Left))) is { } named)
            return named is ASCIIEncoding ? null : named;
        if (!extensions.TryGetValue(3, out var machine) || machine.Left < 32)
            return null;
        machine.Skip(28);
        // Older versions write 2, for ASCII, whatever they hold.
        return machine.Int32() is > 4 and var page ? EncodedText.Named(page.ToString(CultureInfo.InvariantCulture)) : null;
    }

    /// <summary>Text of width w over 255 is stored as one variable for every 252 bytes of w, each holding 255.</summary>
    private void JoinSegments()
    {
        var widths = Pairs(14);
        var stored = Variables.ToArray();
        Variables.Clear();
        for (var i = 0; i < stored.Length; i += Variables[^1].Segments.Count)
        {
            Variables.Add(stored[i]);
            if (!int.TryParse(widths.GetValueOrDefault(ShortNameOf(stored[i])).Span.TrimEnd((byte)0), out var width)
                || width <= 255)
                continue;
            var rest = stored.Skip(i + 1).Take((width - 1) / 252).ToList();
            if (rest.Count < (width - 1) / 252 || stored[i].IsNumeric || rest.Exists(segment => segment.IsNumeric))
                throw file.Damaged("a long text is lost");
            stored[i].Segments.AddRange(rest.Select(segment => segment.Segments[0]));
        }
    }

    private void NameVariables()
    {
        var longNames = Pairs(13);
        foreach (var variable in Variables)
            variable.Name = Spelling.Clean(Decode(longNames.GetValueOrDefault(ShortNameOf(variable), variable.ShortName).Span));
    }

    private void ReadLongTextLabels() => ForEachNamed(21, (record, variable) =>
    {
        record.Skip(4);
        var labels = new (ReadOnlyMemory<byte>, ReadOnlyMemory<byte>)[record.Count(8)];
        for (var i = 0; i < labels.Length; i++)
            labels[i] = (record.Take(record.Int32()), record.Take(record.Int32()));
        variable?.Labels = labels;
    });

    private void ReadLongTextMissingValues() => ForEachNamed(22, (record, variable) =>
    {
        var count = record.Byte();
        var lengthField = record.Take(4);
        var length = ByteCursor.Signed(lengthField.Span, record.BigEndian);
        for (var i = 0; i < count; i++)
        {
            // Some writers repeat the length before every value.
            record.TrySkip(lengthField.Span);
            var value = record.Take(length);
            variable?.MissingValues.Add(value);
        }
    });

    private void ForEachNamed(int extension, Action<ByteCursor, SpssVariable?> read)
    {
        if (!extensions.TryGetValue(extension, out var record))
            return;
        var texts = Variables.Where(variable => !variable.IsNumeric).ToLookup(variable => Spelling.Key(variable.Name));
        while (record.Left > 0)
            read(record, texts[Spelling.Key(Decode(record.Read(record.Int32())))].FirstOrDefault());
    }

    /// <summary>Compared byte for byte, since a short name may end in the middle of a character.</summary>
    private static string ShortNameOf(SpssVariable variable) =>
        Encoding.Latin1.GetString(variable.ShortName.Span.TrimEnd(" \0"u8));

    /// <summary>An extension record of <c>SHORTNAME=value</c>, separated by tabs.</summary>
    private Dictionary<string, ReadOnlyMemory<byte>> Pairs(int extension)
    {
        var pairs = new Dictionary<string, ReadOnlyMemory<byte>>(StringComparer.OrdinalIgnoreCase);
        var all = extensions.TryGetValue(extension, out var record) ? record.Take(record.Left) : default;
        foreach (var range in all.Span.Split((byte)'\t'))
        {
            var pair = all[range];
            if (pair.Span.IndexOf((byte)'=') is > 0 and var at)
                pairs[Encoding.Latin1.GetString(pair.Span[..at].TrimEnd((byte)' '))] = pair[(at + 1)..];
        }
        return pairs;
    }
}

using System.Text;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats.Statistical;

internal enum StataType { Text, LongText, Integer, Float, Double }

/// <param name="Offset">From the start of a row, in bytes.</param>
/// <param name="LabelSet">The name of its value labels, or empty.</param>
internal sealed record StataVariable(string Name, StataType Type, int Offset, int Width, string LabelSet);

/// <summary>
/// The parts of a .dta file, after Stata's <c>help dta</c>. Formats 108 to 115 are a bare sequence of fields; 117 to 119
/// keep that order, wrap each part in tags and widen some fields.
/// </summary>
internal sealed class StataLayout
{
    private readonly ByteCursor file;
    private readonly Encoding? fallback;

    public StataLayout(byte[] bytes, string name, Encoding? fallback)
    {
        (file, this.fallback) = (new ByteCursor(bytes, name, "Stata file"), fallback);
        var (count, rows) = file.TrySkip("<stata_dta><header><release>"u8) ? ReadTaggedHeader() : ReadBareHeader();
        if (count == 0 || count > file.Left || rows < 0 || rows > file.Left)
            throw file.Damaged(count == 0 ? "it has no variables" : "it ends too soon");
        Limits.Columns.Check(count, name, StudyFiles.ShrinkRemedy);
        Limits.Rows.Check(rows, name, StudyFiles.ShrinkRemedy);
        (Variables, Rows) = (ReadVariables((int)count), (int)rows);
        RowWidth = Variables[^1].Offset + Variables[^1].Width;
        SkipCharacteristics();
        Data = Section("data", (long)Rows * RowWidth).Take((long)Rows * RowWidth);
        if (Tagged)
            ReadLongTexts();
        ReadLabelSets();
    }

    public int Release { get; private set; }

    public bool BigEndian => file.BigEndian;

    public StataVariable[] Variables { get; }

    public int Rows { get; }

    public int RowWidth { get; }

    public ReadOnlyMemory<byte> Data { get; }

    /// <summary>The strL values, by the variable and observation that first held each.</summary>
    public Dictionary<(long Variable, long Observation), ReadOnlyMemory<byte>> LongTexts { get; } = [];

    /// <summary>Each set's labels, still undecoded: most sets of a large file are never used.</summary>
    public Dictionary<string, Dictionary<int, ReadOnlyMemory<byte>>> LabelSets { get; } = [];

    private bool Tagged => Release >= 117;

    private int NameWidth => Release >= 118 ? 129 : Release >= 110 ? 33 : 9;

    public static bool IsStata(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("<stata_dta>"u8) || bytes is [>= 102 and <= 115, 1 or 2, 1, ..];

    public string Decode(ReadOnlySpan<byte> field) => EncodedText.Decode(ByteCursor.Terminated(field), fallback);

    public InputException Damaged(string detail) => file.Damaged(detail);

    private (long Variables, long Rows) ReadBareHeader()
    {
        Release = Supported(file.Byte());
        file.BigEndian = file.Byte() == 1;
        file.Skip(2);
        var size = (file.Unsigned(2), file.Unsigned(4));
        file.Skip(81 + 18);
        return size;
    }

    private (long Variables, long Rows) ReadTaggedHeader()
    {
        Release = int.TryParse(file.Read(3), out var release) && release >= 117
            ? Supported(release)
            : throw Damaged("it has no version");
        file.Expect("</release><byteorder>"u8);
        file.BigEndian = file.TrySkip("MSF"u8);
        file.Expect(BigEndian ? "</byteorder><K>"u8 : "LSF</byteorder><K>"u8);
        var variables = file.Unsigned(Release == 119 ? 4 : 2);
        file.Expect("</K><N>"u8);
        var rows = file.Unsigned(Release == 117 ? 4 : 8);
        file.Expect("</N><label>"u8);
        file.Skip(file.Unsigned(Release == 117 ? 1 : 2));
        file.Expect("</label><timestamp>"u8);
        file.Skip(file.Byte());
        file.Expect("</timestamp></header>"u8);
        Section("map", 14 * 8);
        return (variables, rows);
    }

    private int Supported(int release) => release is 108 or 110 or 111 or (>= 113 and <= 119 and not 116)
        ? release
        : throw new InputException(
            file.File,
            null,
            $"This is Stata format {release}; formats 108 to 119 can be read.",
            "In Stata, save it again. From Stata 18 on, first drop any alias variables.");

    private StataVariable[] ReadVariables(int count)
    {
        var types = Section("variable_types", count * (Tagged ? 2 : 1));
        var names = Section("varnames", count * NameWidth);
        Section("sortlist", (count + 1) * (Release == 119 ? 4 : 2));
        Section("formats", count * (Release <= 113 ? 12 : Release >= 118 ? 57 : 49));
        var labelSets = Section("value_label_names", count * NameWidth);
        Section("variable_labels", count * (Release >= 118 ? 321 : 81));

        var variables = new StataVariable[count];
        for (int i = 0, offset = 0; i < count; offset += variables[i++].Width)
        {
            var (type, width) = TypeOf(Release <= 110 ? AsFormat111(types.Byte()) : (int)types.Unsigned(Tagged ? 2 : 1));
            variables[i] =
                new StataVariable(Decode(names.Read(NameWidth)), type, offset, width, Decode(labelSets.Read(NameWidth)));
        }
        return variables;
    }

    private (StataType, int Width) TypeOf(int code) => (Tagged, code) switch
    {
        (false, >= 1 and <= 244) or (true, >= 1 and <= 2045) => (StataType.Text, code),
        (true, 32768) => (StataType.LongText, 8),
        (false, 251) or (true, 65530) => (StataType.Integer, 1),
        (false, 252) or (true, 65529) => (StataType.Integer, 2),
        (false, 253) or (true, 65528) => (StataType.Integer, 4),
        (false, 254) or (true, 65527) => (StataType.Float, 4),
        (false, 255) or (true, 65526) => (StataType.Double, 8),
        _ => throw Damaged("a variable has an unknown type"),
    };

    /// <summary>Up to format 110, a number's type is a letter, and a text's is its width plus 127.</summary>
    private static int AsFormat111(int code) => "bilfd".IndexOf((char)code) is >= 0 and var type ? 251 + type : code - 127;

    private void SkipCharacteristics()
    {
        if (!Tagged)
        {
            for (var kind = 1; kind != 0; file.Skip(Release >= 110 ? file.Int32() : file.Unsigned(2)))
                kind = file.Byte();
            return;
        }
        file.Expect("<characteristics>"u8);
        while (file.TrySkip("<ch>"u8))
        {
            file.Skip(file.Int32());
            file.Expect("</ch>"u8);
        }
        file.Expect("</characteristics>"u8);
    }

    private void ReadLongTexts()
    {
        file.Expect("<strls>"u8);
        while (file.TrySkip("GSO"u8))
        {
            var key = (file.Unsigned(4), file.Unsigned(Release == 117 ? 4 : 8));
            file.Skip(1);
            LongTexts[key] = file.Take(file.Int32());
        }
        file.Expect("</strls><value_labels>"u8);
    }

    private void ReadLabelSets()
    {
        while (Tagged ? file.TrySkip("<lbl>"u8) : file.Left > 0)
        {
            var length = file.Int32();
            var labels = LabelSets[Decode(file.Read(NameWidth))] = [];
            file.Skip(3);
            var table = file.Part(length);
            var (count, textLength) = (table.Count(8), table.Int32());
            var (offsets, values, text) = (table.Part(4L * count), table.Part(4L * count), table.Take(textLength));
            for (var i = 0; i < count; i++)
            {
                labels[values.Int32()] = offsets.Int32() is >= 0 and var at && at <= text.Length
                    ? text[at..]
                    : throw Damaged("a label is lost");
            }
            if (Tagged)
                file.Expect("</lbl>"u8);
        }
        if (Tagged)
            file.Expect("</value_labels></stata_dta>"u8);
    }

    private ByteCursor Section(string tag, long length)
    {
        if (!Tagged)
            return file.Part(length);
        file.Expect(Encoding.ASCII.GetBytes($"<{tag}>"));
        var section = file.Part(length);
        file.Expect(Encoding.ASCII.GetBytes($"</{tag}>"));
        return section;
    }
}

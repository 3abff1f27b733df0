using System.Text;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats.Maps;

/// <summary>Reads a shapefile's dBASE table as text. No field is interpreted, so a date of 00000000 fails nothing.</summary>
internal static class DbfTable
{
    /// <returns>The attributes of each shape; null for one that is marked as deleted.</returns>
    public static List<Dictionary<string, string>?> Read(ByteCursor file, int shapes, Encoding? fallback)
    {
        file.Skip(4);
        var (count, headerLength, recordLength) = (file.Int32(), file.Unsigned(2), file.Unsigned(2));
        if (count != shapes)
            throw file.Damaged($"it has {Spelling.Count(count, "row")} for {Spelling.Count(shapes, "shape")}");
        file.Skip(17);
        fallback ??= file.Read(1) switch { [1] => EncodedText.Named("437"), [2] => EncodedText.Named("850"), _ => null };
        file.Skip(32 - file.Position);
        string Decode(ReadOnlySpan<byte> field) => Spelling.Clean(EncodedText.Decode(ByteCursor.Terminated(field), fallback));

        var fields = new List<(string Name, bool Numeric, int Width)>();
        for (var header = file.Part(headerLength - 32); header.Left >= 32 && !header.TrySkip("\r"u8);)
        {
            var field = header.Read(32);
            fields.Add((Decode(field[..11]), field[11] is (byte)'N' or (byte)'F', field[16]));
        }
        fields.RemoveAll(field => field.Width == 0);

        var records = new List<Dictionary<string, string>?>();
        while (records.Count < count)
        {
            var record = file.Part(recordLength);
            var attributes = record.Byte() == '*' ? null : new Dictionary<string, string>();
            foreach (var (name, numeric, width) in fields)
            {
                if (Decode(record.Read(width)) is not "" and var text)
                    attributes?.TryAdd(name, numeric ? Cell.FormatId(text) : text);
            }
            records.Add(attributes);
        }
        return records;
    }
}

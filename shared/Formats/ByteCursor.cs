using System.Buffers.Binary;

namespace HivPipeline.Formats;

/// <summary>Walks a binary file. Every length that the file states is checked against what is left before it is used.</summary>
/// <param name="format">For messages: "Stata file".</param>
internal sealed class ByteCursor(ReadOnlyMemory<byte> bytes, string file, string format)
{
    public bool BigEndian { get; set; }

    public int Position { get; private set; }

    public int Left => bytes.Length - Position;

    public string File => file;

    public static long Signed(ReadOnlySpan<byte> field, bool bigEndian) => field.Length switch
    {
        1 => (sbyte)field[0],
        2 => bigEndian ? BinaryPrimitives.ReadInt16BigEndian(field) : BinaryPrimitives.ReadInt16LittleEndian(field),
        4 => bigEndian ? BinaryPrimitives.ReadInt32BigEndian(field) : BinaryPrimitives.ReadInt32LittleEndian(field),
        _ => bigEndian ? BinaryPrimitives.ReadInt64BigEndian(field) : BinaryPrimitives.ReadInt64LittleEndian(field),
    };

    public static double Double(ReadOnlySpan<byte> field, bool bigEndian) =>
        BitConverter.Int64BitsToDouble(Signed(field, bigEndian));

    /// <summary>A fixed-width text field, up to its first zero byte.</summary>
    public static ReadOnlySpan<byte> Terminated(ReadOnlySpan<byte> field) =>
        field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Left)
            throw Damaged("it ends too soon");
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public ReadOnlySpan<byte> Read(long count) => Take(count).Span;

    public void Skip(long count) => Take(count);

    /// <summary>A cursor over the next bytes alone, in the same byte order.</summary>
    public ByteCursor Part(long count) => Over(Take(count));

    public ByteCursor Over(ReadOnlyMemory<byte> other) => new(other, file, format) { BigEndian = BigEndian };

    public byte Byte() => Read(1)[0];

    public int Int32() => (int)Signed(Read(4), BigEndian);

    public long Int64() => Signed(Read(8), BigEndian);

    public double Double() => Double(Read(8), BigEndian);

    /// <summary>An unsigned integer of 1 to 8 bytes; one too large for a long is negative.</summary>
    public long Unsigned(int width) => Unsigned(Read(width), BigEndian);

    public static long Unsigned(ReadOnlySpan<byte> field, bool bigEndian)
    {
        long value = 0;
        for (var i = 0; i < field.Length; i++)
            value = (value << 8) | field[bigEndian ? i : field.Length - 1 - i];
        return value;
    }

    /// <summary>A 32-bit count of items that follow, each of at least the given size.</summary>
    public int Count(int bytesEach) =>
        Int32() is >= 0 and var count && (long)count * bytesEach <= Left ? count : throw Damaged("it ends too soon");

    public bool TrySkip(ReadOnlySpan<byte> mark)
    {
        var found = bytes.Span[Position..].StartsWith(mark);
        Position += found ? mark.Length : 0;
        return found;
    }

    public void Expect(ReadOnlySpan<byte> mark)
    {
        if (!TrySkip(mark))
            throw Damaged(Left < mark.Length ? "it ends too soon" : "its parts are out of place");
    }

    public InputException Damaged(string detail) => InputException.Damaged(file, format, detail);
}

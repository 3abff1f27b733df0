using System.Buffers.Binary;
using System.IO.Compression;

namespace HivPipeline.Formats.Statistical;

/// <summary>A cursor over the cases of an SPSS file, which expands bytecode one case at a time.</summary>
/// <param name="data">At the first case, with any zlib blocks already inflated.</param>
internal sealed class SpssCases(ByteCursor data, SpssDictionary dictionary)
{
    public const double SystemMissing = double.MinValue;

    private const byte Padding = 0, End = 252, Literal = 253, Spaces = 254, Missing = 255;

    private readonly byte[] current = new byte[dictionary.CaseWidth];
    private ReadOnlyMemory<byte> commands;

    public ReadOnlySpan<byte> Current => current;

    /// <summary>The bytecode inside a .zsav file's blocks, which a trailer lists.</summary>
    public static ReadOnlyMemory<byte> Inflate(ByteCursor file)
    {
        file.Skip(8);
        var trailerAt = file.Int64();
        file.Skip(8);
        var blocks = file.Part(trailerAt - file.Position);
        file.Skip(8 + 8 + 4);
        var sizes = new (int Inflated, int Stored)[file.Count(24)];
        for (var i = 0; i < sizes.Length; i++)
        {
            file.Skip(16);
            sizes[i] = (file.Int32(), file.Int32());
            // Deflate shrinks nothing more than 1,032 times.
            if (sizes[i].Inflated < 0 || sizes[i].Stored > blocks.Left || sizes[i].Inflated / 1032 > sizes[i].Stored)
                throw file.Damaged("its blocks are lost");
        }
        var total = sizes.Sum(size => (long)size.Inflated);
        Limits.UnzippedBytes.Check(total, file.File, StudyFiles.ShrinkRemedy);

        var all = new byte[total];
        var at = 0;
        try
        {
            foreach (var (inflated, stored) in sizes)
            {
                using var zlib = new ZLibStream(new MemoryStream(blocks.Read(stored).ToArray()), CompressionMode.Decompress);
                zlib.ReadExactly(all, at, inflated);
                // Reading on to the block's end checks its checksum.
                at += zlib.ReadByte() < 0 ? inflated : throw new InvalidDataException();
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.Damaged("its blocks cannot be unzipped");
        }
        return all;
    }

    public bool MoveNext()
    {
        if (dictionary.Compression == 0)
        {
            if (data.Left == 0)
                return false;
            data.Read(current.Length).CopyTo(current);
            return true;
        }
        for (var at = 0; at < current.Length; at += 8)
        {
            var slot = current.AsSpan(at, 8);
            switch (NextCommand())
            {
                case End:
                    return at == 0 ? false : throw data.Damaged("it ends too soon");
                case Literal:
                    data.Read(8).CopyTo(slot);
                    break;
                case Spaces:
                    slot.Fill((byte)' ');
                    break;
                case var code:
                    Write(slot, code == Missing ? SystemMissing : code - dictionary.Bias);
                    break;
            }
        }
        return true;
    }

    private byte NextCommand()
    {
        while (true)
        {
            if (commands.IsEmpty && data.Left == 0)
                return End;
            if (commands.IsEmpty)
                commands = data.Take(8);
            var code = commands.Span[0];
            commands = commands[1..];
            if (code != Padding)
                return code;
        }
    }

    private void Write(Span<byte> slot, double value)
    {
        if (data.BigEndian)
            BinaryPrimitives.WriteDoubleBigEndian(slot, value);
        else
            BinaryPrimitives.WriteDoubleLittleEndian(slot, value);
    }
}

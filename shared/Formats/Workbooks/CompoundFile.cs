using System.Text;

namespace HivPipeline.Formats.Workbooks;

/// <summary>The container of .xls files, and of .xlsx files that have a password, after Microsoft's [MS-CFB].</summary>
internal sealed class CompoundFile
{
    private const int EntryLength = 128, MiniSector = 64, MiniStreamBelow = 4096, FatSectorsInHeader = 109;

    private readonly ByteCursor file;
    private readonly ReadOnlyMemory<byte> sectors;
    private readonly byte[] fat;
    private readonly int sectorLength;
    private readonly int directoryStart;
    private readonly int miniFatStart;

    public CompoundFile(byte[] bytes, string name)
    {
        file = new ByteCursor(bytes, name, "workbook");
        var header = file.Read(512);
        sectorLength = header[30] == 12 ? 4096 : 512;
        file.Skip(sectorLength - 512);
        sectors = file.Take(file.Left);
        (directoryStart, miniFatStart) = (Number(header, 12), Number(header, 15));

        // The header lists the first sectors of the allocation table; each further list ends by naming the next.
        var fatSectors = Number(header, 11) is >= 0 and var count && count <= bytes.Length / sectorLength ? count : throw Lost();
        List<byte> lists = [.. header[^(4 * FatSectorsInHeader)..]];
        for (var next = Number(header, 17); lists.Count < 4 * fatSectors;)
        {
            var list = Sector(sectors, sectorLength, next);
            next = list.Length == sectorLength ? Number(list, sectorLength / 4 - 1) : throw Lost();
            lists.AddRange(list[..^4]);
        }
        fat = new byte[fatSectors * sectorLength];
        var places = file.Over(lists.ToArray());
        for (var at = 0; at < fat.Length; at += sectorLength)
            Sector(sectors, sectorLength, places.Int32()).CopyTo(fat.AsSpan(at));
    }

    public static bool IsCompoundFile(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Null if there is no stream of that name.</summary>
    public ReadOnlyMemory<byte>? TryRead(string name)
    {
        var directory = Chain(sectors, sectorLength, fat, directoryStart);
        for (var at = 0; at + EntryLength <= directory.Length; at += EntryLength)
        {
            var entry = directory.Span.Slice(at, EntryLength);
            if (!Encoding.Unicode.GetString(entry[..64]).StartsWith(name + '\0', StringComparison.OrdinalIgnoreCase))
                continue;
            var (start, length) = (Number(entry, 29), Number(entry, 30));
            // Short streams lie within the root entry's, and have a table of their own.
            var stream = length >= MiniStreamBelow
                ? Chain(sectors, sectorLength, fat, start)
                : Chain(
                    Chain(sectors, sectorLength, fat, Number(directory.Span, 29)),
                    MiniSector,
                    Chain(sectors, sectorLength, fat, miniFatStart).Span,
                    start);
            return file.Over(stream).Take(length);
        }
        return null;
    }

    private static int Number(ReadOnlySpan<byte> numbers, int place) =>
        (int)ByteCursor.Signed(numbers.Slice(4 * place, 4), false);

    /// <summary>The last sector of a file may be short.</summary>
    private ReadOnlySpan<byte> Sector(ReadOnlyMemory<byte> store, int length, int place) =>
        place >= 0 && (long)place * length < store.Length
            ? store.Span.Slice(place * length, Math.Min(length, store.Length - place * length))
            : throw Lost();

    private ReadOnlyMemory<byte> Chain(ReadOnlyMemory<byte> store, int length, ReadOnlySpan<byte> table, int start)
    {
        using var stream = new MemoryStream();
        for (var place = start; place >= 0; place = Number(table, place))
        {
            // A chain longer than its store runs in a circle.
            if (stream.Length >= store.Length || place >= table.Length / 4)
                throw Lost();
            stream.Write(Sector(store, length, place));
        }
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }

    private InputException Lost() => file.Damaged("some of its sectors are lost");
}

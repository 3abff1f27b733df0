using System.IO.Compression;
using System.IO.Hashing;

namespace HivPipeline.Formats;

/// <summary>The files of a zip archive, in memory. Nothing is ever unpacked to disk.</summary>
internal sealed class ZipFiles : IStudyFiles, IDisposable
{
    private readonly string file;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);

    public ZipFiles(byte[] bytes, string file)
    {
        this.file = file;
        archive = Guard(() => new ZipArchive(new MemoryStream(bytes)));
        var all = Guard(() => archive.Entries);
        Limits.ZipEntries.Check(all.Count, file, "Zip only the files that the study uses.");
        long size = 0;
        foreach (var entry in all)
        {
            // An entry's stream ends at its stated length, so an archive gains nothing by understating it.
            size += entry.Length < 0 ? int.MaxValue : Math.Min(entry.Length, int.MaxValue);
            if (entry.Name.Length > 0 && !entry.Name.StartsWith("._", StringComparison.Ordinal))
                entries.TryAdd(StudyPath.Normalise(entry.FullName), entry);
        }
        Limits.UnzippedBytes.Check(size, file, StudyFiles.ShrinkRemedy);
    }

    public IEnumerable<string> Paths => entries.Keys;

    public bool IsOfficeFile =>
        entries.ContainsKey("_rels/.rels") || entries.ContainsKey("xl/workbook.xml") || entries.ContainsKey("xl/workbook.bin");

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\x03\x04"u8) || bytes.StartsWith("PK\x05\x06"u8);

    public byte[]? TryRead(string path, Limit size) => !entries.TryGetValue(path, out var entry) ? null : Guard(() =>
    {
        using var stream = Open(entry);
        var bytes = StudyFiles.ReadAll(stream, entry.Length, size, file);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException();
    });

    /// <summary>Checks every file against its checksum, without holding it in memory.</summary>
    public void Verify() => Guard(() =>
    {
        foreach (var entry in entries.Values)
        {
            using var stream = Open(entry);
            var checksum = new Crc32();
            checksum.Append(stream);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32) throw new InvalidDataException();
        }

        return true;
    });

    public IEnumerable<string> NamesIn(string folder) => StudyPath.NamesIn(Paths, folder);

    public bool Holds(IReadOnlyList<string> extensions) => WithAnyOf(extensions).Count > 0;

    /// <summary>The path of the file named after <c>#</c>, or else of the only one with any of the extensions.</summary>
    public string Choose(string? named, IReadOnlyList<string> extensions)
    {
        var usable = WithAnyOf(extensions);
        var wanted = named is null ? null : Spelling.Key(StudyPath.Normalise(named));
        var chosen = wanted is null
            ? usable
            : [.. Paths.Where(path => Spelling.Key(path) == wanted || Spelling.Key(Path.GetFileName(path)) == wanted)];
        if (chosen is [var only])
            return only;
        if (usable.Count == 0)
        {
            throw new InputException(
                file,
                null,
                "The archive holds nothing that can be read here.",
                $"Use a file of these kinds: {string.Join(", ", extensions)}.");
        }
        throw new InputException(
            file,
            null,
            chosen.Count == 0 ? $"The archive has no file {Spelling.Quote(named!)}." : "The archive holds several such files.",
            $"Add # and the name of one to the path: {Spelling.List(usable)}.");
    }

    public void Dispose() => archive.Dispose();

    public List<string> WithAnyOf(IReadOnlyList<string> extensions) =>
        [.. Paths.Where(path => extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))];

    private Stream Open(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new InputException(
                file, null, "The archive is protected by a password.", "Unzip it, and name the file itself.");
        }
        // Deflate shrinks nothing more than 1,032 times, so a larger claim is not worth allocating for.
        return entry.Length / 1032 > entry.CompressedLength ? throw new InvalidDataException() : entry.Open();
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw InputException.Damaged(file, "zip archive or workbook", "it cannot be unzipped");
        }
    }
}

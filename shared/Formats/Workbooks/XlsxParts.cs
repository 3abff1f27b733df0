using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace HivPipeline.Formats.Workbooks;

/// <summary>
/// The parts of an .xlsx file may lie wherever its relationships say (ECMA-376, part 2), but ExcelDataReader looks for them
/// only where Excel puts them.
/// </summary>
internal static class XlsxParts
{
    public const string Book = "xl/workbook.xml", Links = "xl/_rels/workbook.xml.rels";

    /// <summary>The workbook with its parts where Excel puts them; null if that is where they are.</summary>
    public static byte[]? Relocated(ZipFiles zip, string file)
    {
        var main = Elements(zip, "_rels/.rels").Find(link => KindOf(link) == "officeDocument");
        var book = new StudyPath(main is null ? Book : Resolve("", main), null);
        if (book.File.EndsWith(".bin", StringComparison.OrdinalIgnoreCase)) return null;
        if (Elements(zip, book.File) is not [{ Name.LocalName: "workbook" }, ..])
            throw InputException.UnknownFormat(file, "an Office file without worksheets");
        var links = Elements(zip, $"{book.Folder}_rels/{book.Name}.rels");

        var moves = new Dictionary<string, string> { [Book] = book.File };
        var inPlace = book.File == Book;
        foreach (var link in links.Where(link => KindOf(link) is "worksheet" or "sharedStrings" or "styles"))
        {
            var (kind, part) = (KindOf(link), Resolve(book.Folder, link));
            var target = kind == "worksheet" ? $"worksheets/sheet{moves.Count}.xml" : $"{kind}.xml";
            inPlace &= kind == "worksheet"
                ? part.StartsWith("xl/", StringComparison.Ordinal) && Value(link, "Target") is not ['.', ..]
                : part == $"xl/{target}";
            moves[$"xl/{target}"] = part;
            link.SetAttributeValue("Target", target);
        }
        if (inPlace) return null;

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            // Several links may lead to one part, so the copy has a limit of its own.
            var size = 0L;
            foreach (var (path, part) in moves)
            {
                var content = zip.TryRead(part, Limits.UnzippedBytes);
                if (content is null) continue;
                Limits.UnzippedBytes.Check(size += content.Length, file, StudyFiles.ShrinkRemedy);
                using var entry = archive.CreateEntry(path, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
            using var relationships = archive.CreateEntry(Links).Open();
            links[0].Save(relationships);
        }
        return bytes.ToArray();
    }

    /// <summary>The path that a relationship leads to, from the folder of the part that has it.</summary>
    public static string Resolve(string folder, XElement link) =>
        Uri.UnescapeDataString(Value(link, "Target") ?? "") is var target && target.StartsWith('/')
            ? StudyPath.Normalise(target[1..])
            : StudyPath.Normalise(folder + target);

    /// <summary>The root first; none if there is no such part.</summary>
    public static List<XElement> Elements(ZipFiles zip, string part)
    {
        if (zip.TryRead(part, Limits.UnzippedBytes) is not { } bytes)
            return [];
        using var xml = XmlReader.Create(new MemoryStream(bytes));
        return [.. XDocument.Load(xml).Descendants()];
    }

    public static string? Value(XElement? element, string attribute) =>
        element?.Attributes().FirstOrDefault(other => other.Name.LocalName == attribute)?.Value;

    private static string? KindOf(XElement link) => Value(link, "Type")?.Split('/')[^1];
}

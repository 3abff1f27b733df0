using System.Security.Cryptography;
using HivPipeline.Formats.Text;

namespace HivPipeline.Formats;

/// <summary>Reads whole files by the paths that users type.</summary>
internal static class StudyFiles
{
    public const string ShrinkRemedy = "Keep only the rows and columns that the study uses, or split the file.";

    /// <summary>A small text file, such as the study itself, in whichever encoding it has. Null after a problem.</summary>
    public static string? ReadText(this IStudyFiles files, string typed, Limit size, Problems problems)
    {
        try
        {
            var path = new StudyPath(StudyPath.Normalise(typed), null);
            return EncodedText.Detect(files.Read(path, size), null, path.File).ReadAll();
        }
        catch (InputException error)
        {
            // No key can say how to read the file that would hold it.
            problems.Add(error.Problem.Remedy == EncodedText.EncodingRemedy
                ? error.Problem with { Remedy = EncodedText.SaveRemedy }
                : error.Problem);
            return null;
        }
    }

    /// <summary>The files to send for a path that a study names: the file, and those that make up a shapefile with it.</summary>
    public static IReadOnlyList<string> WithSidecars(this IStudyFiles files, string typed)
    {
        var path = StudyPath.Parse(typed);
        string[] sidecars = Path.GetExtension(path.File).ToLowerInvariant() switch
        {
            ".shp" => [".dbf", ".prj", ".cpg"],
            ".dbf" => [".cpg"],
            _ => [],
        };
        return [path.File, .. sidecars.Select(extension => files.Sidecar(path, extension)).OfType<string>()];
    }

    /// <summary>The path of the file of the same name with another extension, in whichever case; null if there is none.</summary>
    public static string? Sidecar(this IStudyFiles files, StudyPath path, string extension)
    {
        var wanted = Path.ChangeExtension(path.Name, extension);
        var names = files.NamesIn(path.Folder).Where(name => Spelling.Key(name) == Spelling.Key(wanted)).ToList();
        return names.Count == 0 ? null : path.Folder + (names.Contains(wanted) ? wanted : names.Min(StringComparer.Ordinal));
    }

    /// <exception cref="InputException">The file is missing, cannot be read, or is past the limit.</exception>
    public static byte[] Read(this IStudyFiles files, StudyPath path, Limit size) =>
        files.TryRead(path.File, size) ?? throw new InputException(
            path.File,
            null,
            $"There is no such file.{Spelling.Suggest(path.Name, files.NamesIn(path.Folder))}",
            files is SubmittedFiles
                ? "Send the file with the study, under the path that the study gives it."
                : "Check the path, which is relative to the study file.");

    /// <summary>Reads a stream of a known length in one piece, and any other only as far as the limit.</summary>
    public static byte[] ReadAll(Stream stream, long? length, Limit size, string file)
    {
        size.Check(length ?? 0, file, ShrinkRemedy);
        if (length is { } known)
        {
            var bytes = GC.AllocateUninitializedArray<byte>((int)known);
            stream.ReadExactly(bytes);
            return bytes;
        }
        using var all = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            size.Check(all.Length + count, file, ShrinkRemedy);
            all.Write(block, 0, count);
        }
        return all.ToArray();
    }

    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}

namespace HivPipeline.Formats;

/// <summary>
/// The files that a study can read. Paths are normalised, and relative to the study file. See <see cref="StudyFiles"/>.
/// </summary>
internal interface IStudyFiles
{
    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is past the limit.</exception>
    byte[]? TryRead(string path, Limit size);

    /// <summary>The names of the files in a folder, which is empty or ends in a slash.</summary>
    IEnumerable<string> NamesIn(string folder);
}

/// <summary>A study on disk, which may name any file that its user can read.</summary>
internal sealed class FolderFiles(string root) : IStudyFiles
{
    public byte[]? TryRead(string path, Limit size)
    {
        var full = Path.Combine(root, path);
        if (!File.Exists(full))
            return null;
        try
        {
            // Excel keeps an open workbook locked against readers that do not share it.
            using var stream = new FileStream(full, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return StudyFiles.ReadAll(stream, stream.CanSeek ? stream.Length : null, size, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                null,
                "The file cannot be opened.",
                "Check that you may read it, and close any program that is writing it.");
        }
    }

    public IEnumerable<string> NamesIn(string folder)
    {
        var full = Path.Combine(root, folder, ".");
        return Directory.Exists(full)
            ? Directory.EnumerateFiles(full, "*", new EnumerationOptions()).Select(file => Path.GetFileName(file))
            : [];
    }
}

/// <summary>
/// The files sent with a submitted study. A path is only a key here, so nothing on the server's disk can be reached.
/// </summary>
internal sealed class SubmittedFiles : IStudyFiles
{
    private readonly Dictionary<string, byte[]> contents = [];

    public SubmittedFiles(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        foreach (var (path, bytes) in files)
            contents[Spelling.Clean(StudyPath.Normalise(path))] = bytes;
    }

    public byte[]? TryRead(string path, Limit size)
    {
        var bytes = contents.GetValueOrDefault(Spelling.Clean(path));
        size.Check(bytes?.Length ?? 0, path, StudyFiles.ShrinkRemedy);
        return bytes;
    }

    public IEnumerable<string> NamesIn(string folder) => StudyPath.NamesIn(contents.Keys, folder);
}

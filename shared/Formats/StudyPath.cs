namespace HivPipeline.Formats;

/// <summary>A file as a study names it.</summary>
/// <param name="File">With forward slashes, and without <c>.</c> or a <c>..</c> that can be resolved.</param>
/// <param name="Sheet">The worksheet, or the file of a zip archive, after <c>#</c>.</param>
internal sealed record StudyPath(string File, string? Sheet)
{
    private static readonly string[] Containers = [".xlsx#", ".xlsm#", ".xlsb#", ".xls#", ".zip#"];

    public string Folder => File[..(File.LastIndexOf('/') + 1)];

    public string Name => File[Folder.Length..];

    /// <summary>
    /// A <c>#</c> starts a sheet's name only after a workbook's or an archive's, since file names may hold one too.
    /// </summary>
    public static StudyPath Parse(string typed)
    {
        foreach (var ending in Containers)
        {
            var at = typed.IndexOf(ending, StringComparison.OrdinalIgnoreCase);
            if (at < 0)
                continue;
            var sheet = typed[(at + ending.Length)..].Trim();
            return new StudyPath(Normalise(typed[..(at + ending.Length - 1)]), sheet.Length == 0 ? null : sheet);
        }
        return new StudyPath(Normalise(typed), null);
    }

    public static bool IsYaml(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";

    public static string Normalise(string path)
    {
        path = path.Trim().Replace('\\', '/');
        var parts = new List<string>();
        foreach (var part in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == ".." && parts is [.., not ".."])
                parts.RemoveAt(parts.Count - 1);
            else if (part != ".")
                parts.Add(part);
        }
        // Two leading slashes name a Windows share.
        var root = path.StartsWith("//", StringComparison.Ordinal) ? "//" : path.StartsWith('/') ? "/" : "";
        return root + string.Join('/', parts);
    }

    /// <summary>The names of those of the paths that are in a folder.</summary>
    public static IEnumerable<string> NamesIn(IEnumerable<string> paths, string folder) =>
        paths.Select(path => new StudyPath(path, null)).Where(path => path.Folder == folder).Select(path => path.Name);

    public override string ToString() => Sheet is null ? File : $"{File}#{Sheet}";
}

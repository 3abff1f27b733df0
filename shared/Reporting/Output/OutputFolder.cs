using System.Security.Cryptography;
using System.Text;
using HivPipeline.Contracts.Runs;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Reporting.Output;

/// <summary>Replaces an earlier run's files in a folder, and touches nothing else in it or outside it.</summary>
internal static class OutputFolder
{
    /// <summary>
    /// The id itself when it is an ordinary name. Otherwise its unsafe characters are percent-encoded, so that it is one
    /// folder, and not that of any other id.
    /// </summary>
    public static string NameFor(string analysisId)
    {
        var name = new StringBuilder();
        var mayHoldDots = !analysisId.StartsWith('.') && !analysisId.EndsWith('.') && !OutputNames.IsTopLevel(analysisId);
        foreach (var c in analysisId)
        {
            var plain = c is '-' or '_' or ' ' or > '\u009f' || char.IsAsciiLetterOrDigit(c) || (c == '.' && mayHoldDots);
            name.Append(plain ? c.ToString() : $"%{(int)c:X2}");
        }
        return name.ToString();
    }

    /// <param name="inputHashes">The SHA-256 of the files that the run read, which are never deleted or overwritten.</param>
    public static void Replace(string folder, IReadOnlyList<OutputFile> files, IReadOnlySet<string> inputHashes)
    {
        var root = Path.GetFullPath(folder);
        foreach (var file in files)
        {
            var path = Path.Combine(root, file.Path);
            if (!StaysInside(root, file.Path))
                throw new IOException($"{path} would lead outside {root}. Choose another folder for --out.");
            if (IsInput(path, inputHashes))
                throw new IOException(
                    $"{path} is an input of this run, and would be overwritten. Choose another folder for --out.");
        }

        foreach (var earlier in RunRecord.OutputsListedIn(Path.Combine(root, OutputNames.Record)))
        {
            var path = Path.Combine(root, earlier);
            if (StaysInside(root, earlier) && File.Exists(path) && !IsInput(path, inputHashes))
                Remove(path, withEmptyFolder: earlier.Contains('/'));
        }

        // The first accounts for the others, so it must be whole before they are begun.
        OutputFile Written(OutputFile file)
        {
            Write(Path.Combine(root, file.Path), file);
            return file;
        }

        if (files is [var first, ..]) Written(first);
        OrderedParallel.Map(Math.Max(files.Count - 1, 0), i => Written(files[i + 1]), CancellationToken.None);
    }

    /// <summary>Whether a path has the form of one of our files, with no link on the way to it.</summary>
    private static bool StaysInside(string root, string relative) => relative.Split('/') switch
    {
        [var name] => OutputNames.IsTopLevel(name),
        [var analysis, var name] => IsOneName(analysis) && IsOneName(name) && Path.GetExtension(name) is ".csv" or ".geojson"
            && new DirectoryInfo(Path.Combine(root, analysis)).LinkTarget is null,
        _ => false,
    };

    private static bool IsOneName(string name) => name.Trim('.', ' ').Length > 0 && !name.AsSpan().ContainsAny("\\:\0");

    private static bool IsInput(string path, IReadOnlySet<string> inputHashes)
    {
        if (!File.Exists(path) || new FileInfo(path).LinkTarget is not null) return false;
        using var stream = File.OpenRead(path);
        return inputHashes.Contains(Convert.ToHexStringLower(SHA256.HashData(stream)));
    }

    private static void Remove(string path, bool withEmptyFolder)
    {
        File.Delete(path);
        var parent = Path.GetDirectoryName(path)!;
        if (withEmptyFolder && !Directory.EnumerateFileSystemEntries(parent).Any())
            Directory.Delete(parent);
    }

    // Renaming into place never shows half a table, and replaces a link instead of writing through it.
    private static void Write(string path, OutputFile file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var partial = $"{path}.{Path.GetRandomFileName()}.partial";
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite))
                file.Write(stream);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}

using System.IO.Compression;
using System.Text;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Formats.Tests;

/// <summary>Reads files held in memory, and the synthetic ones that Samples/make-samples.R wrote.</summary>
internal static class Reading
{
    public static byte[] Sample(string name) => File.ReadAllBytes(Repository.PathOf($"tests/Formats.Tests/Samples/{name}"));

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static SubmittedFiles FilesOf(params IEnumerable<(string Path, byte[] Bytes)> files) =>
        new(files.Select(file => KeyValuePair.Create(file.Path, file.Bytes)));

    public static byte[] Zip(params IEnumerable<(string Path, byte[] Bytes)> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, content) in files)
            {
                var entry = archive.CreateEntry(path, CompressionLevel.Fastest);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(46);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }
        return bytes.ToArray();
    }

    public static (string Path, byte[] Bytes)[] Unzip(byte[] bytes)
    {
        using var zip = new ZipFiles(bytes, "sample");
        return [.. zip.Paths.Select(path => (path, zip.TryRead(path, Limits.UnzippedBytes)))];
    }

    public static Table TryRead(
        byte[] bytes, Problems problems, string path = "t.csv", ReadOptions options = null, string expected = "")
    {
        var reader = new TableReader(FilesOf((StudyPath.Parse(path).File, bytes)));
        return reader.Read(
            path, options ?? ReadOptions.Detect, expected.Split(' ', StringSplitOptions.RemoveEmptyEntries), problems);
    }

    /// <param name="expected">The columns that a study would name, separated by spaces.</param>
    public static Table Read(byte[] bytes, string path = "t.csv", ReadOptions options = null, string expected = "") =>
        Accepted(problems => TryRead(bytes, problems, path, options, expected));

    public static Table Read(string text, string expected = "") => Read(Utf8(text), expected: expected);

    public static T Accepted<T>(Func<Problems, T> read)
    {
        var problems = new Problems();
        var result = read(problems);
        Assert.Empty(problems.ToList());
        return result;
    }

    /// <summary>The only problem that reading reports.</summary>
    public static Problem Refusal<T>(Func<Problems, T> read)
    {
        var problems = new Problems();
        read(problems);
        return Assert.Single(problems.ToList());
    }

    public static Problem Refusal(byte[] bytes, string path = "t.csv", string expected = "") =>
        Refusal(problems => TryRead(bytes, problems, path, expected: expected));

    public static Column Column(this Table table, string name) => Accepted(problems => table.Find(name, "key", problems));

    public static Cell[] Cells(this Table table, string name)
    {
        var column = table.Column(name);
        return [.. table.AllRows().Select(row => column[row])];
    }

    public static string[] Texts(this Table table, string name) =>
        [.. table.Cells(name).Select(cell => cell.IsBlank ? "" : cell.Text)];

    public static double[] Numbers(this Table table, string name, bool percent = false) =>
        Accepted(problems => table.Column(name).Numbers(table.AllRows(), problems, percent: percent));

    public static Problem NumbersRefusal(this Table table, string name) =>
        Refusal(problems => table.Column(name).Numbers(table.AllRows(), problems));

    public static bool?[] Answers(this Table table, string name)
    {
        var (column, answers) = (table.Column(name), table.Column(name).YesNo());
        return [.. table.AllRows().Select(row => answers[column.Codes[row]])];
    }
}

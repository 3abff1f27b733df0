namespace HivPipeline.Testing;

/// <summary>What each release offered and stored, as tests/Cli.Tests/Releases/README.md describes.</summary>
internal static class Release
{
    private static readonly string Root = Repository.PathOf("tests/Cli.Tests/Releases");

    public static IEnumerable<string> Names => Directory.GetDirectories(Root).Select(Path.GetFileName);

    public static TheoryData<string> All => [.. Names];

    public static string PathOf(string release, string file) => Path.Combine(Root, release, file);

    public static string[] Lines(string release, string file)
    {
        var lines = File.ReadAllLines(PathOf(release, file));
        Assert.NotEmpty(lines);
        return lines;
    }
}

namespace HivPipeline.Testing;

/// <summary>Finds files of the checkout from a test's output folder.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "HivPipeline.sln")) ? folder.FullName : FindRoot(folder.Parent);
}

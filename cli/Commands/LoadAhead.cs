using System.Runtime;

namespace HivPipeline.Cli.Commands;

/// <summary>
/// Most of a small run's time goes on loading code. So the runtime lists the methods that a command needs, and in later runs
/// another core loads them ahead of their use. A list is kept beside the program, names methods alone, and changes no result.
/// </summary>
internal static class LoadAhead
{
    // Writing a list costs much of what it saves, so one serves for a while, even for other studies.
    private static readonly TimeSpan Life = TimeSpan.FromDays(1);

    /// <summary>The kinds are spelt out, since asking for their names would load much before the other core could help.</summary>
    public static bool Serves(string name) =>
        name is "run" or "validate" or "survey" or "rr" or "rds" or "size" or "sweep" or "sae";

    /// <returns>The command's exit status.</returns>
    public static int Around(string[] args, Func<string[], int> command)
    {
        if (args is not [var name, ..] || !Serves(name) || Array.Exists(args, word => word is "--help" or "-h" or "-?"))
            return command(args);

        // The runtime rewrites the file that it read. Each process names its own, so that none reads half of one.
        var list = Path.Combine(AppContext.BaseDirectory, $"{name}.methods");
        var own = $"{list}.{Environment.ProcessId}";
        if (DateTime.UtcNow - File.GetLastWriteTimeUtc(list) < Life)
        {
            IfWritable(() => Follow(list, folder: own));
            return command(args);
        }

        Start(own);
        var status = command(args);
        ProfileOptimization.StartProfile(null);
        if (File.Exists(own))
            IfWritable(status == 0 ? () => File.Move(own, list, overwrite: true) : () => File.Delete(own));
        return status;
    }

    // It reads the file at once, and has nowhere to write once the folder has gone.
    private static void Follow(string list, string folder)
    {
        var copy = Path.Combine(Directory.CreateDirectory(folder).FullName, "copy");
        try
        {
            File.Copy(list, copy, overwrite: true);
            Start(copy);
        }
        finally
        {
            File.Delete(copy);
            Directory.Delete(folder);
        }
    }

    private static void Start(string file)
    {
        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(file)!);
        ProfileOptimization.StartProfile(Path.GetFileName(file));
    }

    private static void IfWritable(Action change)
    {
        try
        {
            change();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The command only starts more slowly.
        }
    }
}

using System.Runtime.InteropServices;
using HivPipeline.Cli.Output;

namespace HivPipeline.Cli.Commands;

/// <summary>hivpipe.exe, opened from Windows' Explorer and not typed.</summary>
internal static class DoubleClick
{
    /// <summary>Explorer gives the program a console of its own, whereas a shell shares one with it.</summary>
    public static bool Happened() =>
        OperatingSystem.IsWindows() && !Console.IsOutputRedirected && GetConsoleProcessList(new uint[2], 2) == 1;

    /// <summary>The window closes with the program, which would take its error out of sight.</summary>
    public static int KeepWindowAfter(int status)
    {
        if (status == ExitCode.Done) return status;
        Terminal.Say("Press Enter to close this window.");
        Console.ReadLine();
        return status;
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint length);
}

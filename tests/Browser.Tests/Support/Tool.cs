using System.Diagnostics;

namespace HivPipeline.Browser.Tests.Support;

internal static class Tool
{
    /// <summary>Starts hivpipe in a folder, with a database there and no other setting.</summary>
    public static Process Start(ScratchFolder folder, string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "hivpipe.dll"), .. arguments])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "HIVPIPE" or "OTEL").ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in variables.Append(("HIVPIPE_DATABASE", folder.PathOf("own.db"))))
            start.Environment[name] = value;
        return Process.Start(start);
    }

    /// <returns>Its standard output.</returns>
    public static async Task<string> RunAsync(ScratchFolder folder, params string[] arguments)
    {
        using var process = Start(folder, arguments);
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, printed[1]);
        return printed[0];
    }
}

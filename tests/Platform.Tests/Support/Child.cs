using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace HivPipeline.Platform.Tests.Support;

/// <summary>A process that a test has started, and all that it has printed.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder log = new();

    public Child(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        // The developer's own database, broker and collector must stay out of the tests.
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "HIVPIPE" or "OTEL").ToList())
            start.Environment.Remove(name);
        // These processes live for seconds, too briefly to repay profiling.
        start.Environment["DOTNET_TieredPGO"] = "0";
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(log, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Text(output);

    public string Log => Text(log);

    public static Child Hivpipe(IReadOnlyDictionary<string, string> environment, params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "hivpipe.dll"), .. arguments], environment);

    /// <summary>Runs hivpipe to its end.</summary>
    public static async Task<(int Status, string Output, string Log)> RunAsync(
        IReadOnlyDictionary<string, string> environment, params string[] arguments)
    {
        using var child = Hivpipe(environment, arguments);
        return (await child.ExitAsync(), child.Output, child.Log);
    }

    public static void Signal(string signal, int id)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {id}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return process.ExitCode;
    }

    public Task<int> StopAsync(string signal)
    {
        if (!HasExited)
            Signal(signal, Id);
        return ExitAsync();
    }

    public async Task<Match> PrintsAsync(string pattern)
    {
        var match = Match.Empty;
        await Eventually.Holds($"the process printed '{pattern}'", () =>
        {
            var ended = HasExited;
            if (ended)
                process.WaitForExit();
            match = Regex.Match(Output + Log, pattern);
            return match.Success || !ended ? match.Success : throw new InvalidOperationException($"It ended:\n{Output}{Log}");
        });
        return match;
    }

    /// <summary>The address that a server has chosen.</summary>
    public async Task<string> UrlAsync() => (await PrintsAsync(@"Listening on (https?://[\d.]+:\d+)")).Groups[1].Value;

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string line)
    {
        lock (text)
            text.Append(line is null ? "" : line + "\n");
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}

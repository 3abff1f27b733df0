using System.Diagnostics;

namespace HivPipeline.Cli.Tests.Support;

internal sealed record Ending(int Status, string Output, string Errors);

/// <summary>The real program, run in a scratch folder with a database of its own.</summary>
/// <param name="installedIn">The program's folder, if it is not that of the tests.</param>
internal sealed class Tool(string installedIn = null) : IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public string Database => Folder.PathOf("state/runs.db");

    private string Program => Path.Combine(installedIn ?? AppContext.BaseDirectory, "hivpipe.dll");

    public Task<Ending> Run(params string[] arguments) => Start("dotnet", [Program, .. arguments]);

    /// <summary>Runs the program, and fails the test unless it succeeds.</summary>
    public async Task<string> Output(params string[] arguments)
    {
        var ending = await Run(arguments);
        Assert.True(ending.Status == 0, ending.Errors);
        return ending.Output;
    }

    /// <summary>A script in which hivpipe and ./hivpipe are the program.</summary>
    public Task<Ending> Shell(string script) =>
        Start("bash", ["-euc", $"hivpipe() {{ dotnet '{Program}' \"$@\"; }}\n{script.Replace("./hivpipe ", "hivpipe ")}"]);

    public string Read(string file) => File.ReadAllText(Folder.PathOf(file));

    public void Dispose() => Folder.Dispose();

    private async Task<Ending> Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HIVPIPE_DATABASE"] = Database, ["HIVPIPE_BROKER"] = null, ["OTEL_EXPORTER_OTLP_ENDPOINT"] = null },
        };
        using var process = Process.Start(start);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Ending(process.ExitCode, await output, await errors);
    }
}

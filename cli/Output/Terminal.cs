using Spectre.Console;

namespace HivPipeline.Cli.Output;

/// <summary>Results go to standard output; everything else, to standard error.</summary>
internal static class Terminal
{
    // Wide enough that a table sent to a file or a pipe is never wrapped.
    private const int RedirectedWidth = 240;

    public static IAnsiConsole Results() => Create(Console.Out, Console.IsOutputRedirected);

    public static IAnsiConsole Messages() => Create(Console.Error, Console.IsErrorRedirected);

    public static void Say(string text) => Console.Error.WriteLine(string.Join('\n', text.Split('\n').Select(Printable)));

    /// <summary>Text from a file must not be able to move the cursor or retitle the window.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public static IAnsiConsole Create(TextWriter writer, bool redirected)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (redirected) console.Profile.Width = RedirectedWidth;
        return console;
    }
}

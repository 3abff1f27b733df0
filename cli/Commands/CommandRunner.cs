using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text;
using HivPipeline.Cli.Output;
using HivPipeline.Formats;
using HivPipeline.Storage;

namespace HivPipeline.Cli.Commands;

/// <summary>Runs the command that was typed, and turns each way it can end into a message and an exit status.</summary>
internal static class CommandRunner
{
    private const int Interrupted = 130;

    // Long enough for a server to finish the jobs in hand.
    private static readonly TimeSpan Drain = TimeSpan.FromMinutes(2);

    public static int Run(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // A value may start with @, so it never names a file of further arguments.
        var parsed = AllCommands.Root(args is [var first, ..] ? first : null).Parse(
            args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction) return RefuseUsage(parsed);
        try
        {
            return parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = Drain })
                .GetAwaiter().GetResult();
        }
        catch (InputException error)
        {
            return ProblemPrinter.Print([error.Problem]);
        }
        catch (Exception error) when (error is SetupException or RefusalException)
        {
            Terminal.Say($"error: {error.Message}");
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error is OutOfMemoryException || error.GetBaseException() is OutOfMemoryException)
        {
            Terminal.Say("error: hivpipe ran out of memory.\n"
                + "       Give it more, or keep in the files only the rows and columns that the study uses.");
            return ExitCode.OutOfMemory;
        }
        catch (OperationCanceledException)
        {
            Terminal.Say("Stopped.");
            return Interrupted;
        }
    }

    private static string Invocation(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{Invocation(parent)} {command.Name}" : "hivpipe";

    private static int RefuseUsage(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Select(each => each.Name).Concat(command.Options.Select(each => each.Name)).ToList();

        // An unknown flag is taken for an argument where one is still wanted, and its value is then what is left over.
        var unknown = parsed.Tokens.Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal) && word.Length > 2 && !known.Contains(word))
            .Select(word => word.Split('=')[0])
            .DefaultIfEmpty(parsed.UnmatchedTokens is [var first, ..] ? first : null)
            .OfType<string>()
            .ToList();
        var name = Invocation(command);
        var messages = unknown.Count > 0
            ? unknown.Select(word => $"{Spelling.Quote(word)} is not known to `{name}`.{Spelling.Suggest(word, known)}")
            : parsed.Errors.Select(error => error.Message);
        foreach (var message in messages)
            Terminal.Say($"error: {message}");
        Terminal.Say($"`{name} --help` says what it takes.");
        return ExitCode.BadInput;
    }
}

using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using HivPipeline.Cli.Output;
using HivPipeline.Contracts.Languages;
using HivPipeline.Hosting.Web;
using HivPipeline.Storage.Databases;
using HivPipeline.Storage.Inputs;
using Microsoft.Extensions.Logging;

namespace HivPipeline.Cli.Server.Commands;

/// <summary>The embedded server for one person: on a free loopback port, with the browser opened on it.</summary>
internal static class AppCommand
{
    public const string Name = "app";

    public static Command Create()
    {
        var noBrowser = new Option<bool>("--no-browser") { Description = "Print the address, and open nothing." };
        var language = LanguageOption.ForPages();
        var command = new Command(Name, "Open HivPipeline in your browser. It runs on this machine alone.")
        {
            noBrowser, language,
        };
        // Synchronous, as serve's is, so that the host handles the signal to stop.
        command.SetAction(given => Run(opens: !given.GetValue(noBrowser), given.GetValue(language)));
        return command.WithExamples("hivpipe app");
    }

    private static int Run(bool opens, Language? language)
    {
        var settings = new ServerSettings
        {
            Urls = ServerHost.AnyFreePort,
            Database = Environment.GetEnvironmentVariable(Database.Variable),
            Token = Environment.GetEnvironmentVariable(AccessToken.Variable),
            Keys = RowKeys.FromEnvironment(),
            LogLevel = LogLevel.Warning,
            Language = language,
        };
        using var instance = new AppInstance(settings.Database);
        if (instance.OtherAddress is { } running)
        {
            Terminal.Say("HivPipeline is already running.");
            Show(running, opens);
            return ExitCode.Done;
        }

        return ServeCommand.ServeAsync(settings, address =>
        {
            instance.Announce(address);
            Terminal.Say("HivPipeline is running on this machine alone. Keep this window open while you use it.");
            Terminal.Say("To stop it, close this window or press Ctrl+C. Your results are kept.");
            Show(address, opens);
        }).GetAwaiter().GetResult();
    }

    private static void Show(string address, bool opens)
    {
        Console.Out.WriteLine(address);
        try
        {
            if (opens) Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Say("No browser could be opened. Type that address into one.");
        }
    }
}

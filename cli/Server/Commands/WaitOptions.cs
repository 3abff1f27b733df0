using System.CommandLine;
using System.Diagnostics;
using HivPipeline.Cli.Output;
using HivPipeline.Cli.Server.Clients;
using HivPipeline.Contracts.Languages;
using HivPipeline.Contracts.Runs;

namespace HivPipeline.Cli.Server.Commands;

/// <summary><c>--wait</c>, <c>--out</c> and <c>--format</c>: a run on a server then ends as a local one does.</summary>
internal sealed class WaitOptions
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(5);

    private readonly Option<bool> wait =
        new("--wait") { Description = "Wait for the run to end, and print its results. --out implies it." };
    private readonly Option<string?> folder = RunPresenter.OutOption();
    private readonly Option<OutputFormat> format = FormatOption.Create();
    private readonly Option<Language?> language = LanguageOption.ForFiles();

    public WaitOptions(Command command)
    {
        command.Add(wait);
        command.Add(folder);
        command.Add(format);
        command.Add(language);
    }

    public OutputFormat Format(ParseResult given) => given.GetValue(format);

    public bool AreGiven(ParseResult given) => given.GetValue(wait) || given.GetValue(folder) is not null;

    /// <returns>The exit status.</returns>
    public int WaitAndPresent(ParseResult given, IRunClient client, string runId)
    {
        ProgressDisplay.Show(report => Follow(client, runId, report));
        var (run, previous) = DespiteOutages(() => client.Results(runId));
        return RunPresenter.Present(run, previous, Format(given), given.GetValue(folder), given.GetValue(language));
    }

    private static RunProgress Follow(IRunClient client, string runId, Action<RunProgress> report)
    {
        while (true)
        {
            var progress = DespiteOutages(() => client.Progress(runId));
            report(progress);
            if (progress.State != RunState.Running)
                return progress;
            Thread.Sleep(Poll);
        }
    }

    // A run outlives a restart of the server or of its database, and so should the wait for it.
    private static T DespiteOutages<T>(Func<T> ask)
    {
        var outage = Stopwatch.StartNew();
        for (var first = true; ; first = false)
        {
            try
            {
                return ask();
            }
            catch (ServerAwayException away) when (outage.Elapsed < LongestOutage)
            {
                if (first)
                    Terminal.Say($"warning: {away.Message} Trying again for {LongestOutage.TotalMinutes} minutes.");
                Thread.Sleep(Poll);
            }
        }
    }
}
